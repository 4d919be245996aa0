#!/bin/sh
# SPDX-License-Identifier: MIT
# install-once.sh FILE PATH: for meson install, which would itself overwrite the user's file.
set -eu

target=${DESTDIR:-}$2
if [ -e "$target" ] || [ -L "$target" ]; then
	echo "Keeping $target"
else
	echo "Installing $1 to $target"
	install -D -m 644 "$1" "$target"
fi
