#!/bin/sh
# SPDX-License-Identifier: MIT
# A dashboard for any display, from processes that know nothing of each other.
set -e

# The heading is kept by the daemon, and the monitors' widgets go with their processes.
lcdctl --keep dashboard print Server
trap 'kill $monitors || true; lcdctl --keep dashboard clear' EXIT
trap exit INT TERM

monitors=
for widget in "clock x=-8" "cpu as=meter row=cpu" "mem as=meter row=mem" "uptime row=uptime"; do
	# shellcheck disable=SC2086
	lcdmon $widget &
	monitors="$monitors $!"
done
wait
