#!/bin/sh
# SPDX-License-Identifier: MIT
# A dashboard for a 20x4, from processes that know nothing of each other.
set -e

# The labels are kept by the daemon, and the monitors' widgets go with their processes.
lcdctl --keep dashboard batch <<EOF
text title Server
text cpu CPU y=1
text mem Mem y=2
EOF
trap 'kill $monitors || true; lcdctl --keep dashboard clear' EXIT
trap exit INT TERM

monitors=
for widget in "clock x=12" "cpu as=bar x=4 y=1 w=16" "mem as=bar x=4 y=2 w=16" "uptime y=3"; do
	# shellcheck disable=SC2086
	lcdmon $widget &
	monitors="$monitors $!"
done
wait
