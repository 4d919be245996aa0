# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Debian's own interpreter is the one that sees Debian's Python packages.
export PYTHON=/usr/bin/python3

# shellcheck disable=SC2034 # for the scripts that source this
HOST_SUITE=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

BUILD_PACKAGES=(
	gcc libc6-dev meson ninja-build pkg-config python3 scdoc
	libevent-dev libiniparser-dev libgpiod-dev libi2c-dev libutf8proc-dev
	libfreetype-dev libpng-dev libjpeg-dev libgif-dev libevdev-dev libsystemd-dev
)

say() {
	printf '== %s\n' "$*" >&2
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# need PACKAGE...: installs those that are missing.
need() {
	local package missing=()
	for package; do
		if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
			missing+=("$package")
		fi
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "Installing ${missing[*]}"
	as_root apt-get -qq -o DPkg::Lock::Timeout=300 update
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 \
		install --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack PROGRAM PACKAGE...: unpacks them under build/peers, unless the program is there.
# Installing them would start a service.
unpack() {
	[ ! -x "build/peers/usr/sbin/$1" ] || return 0
	shift
	say "Unpacking $1"
	mkdir -p build/peers
	(
		cd build/peers
		apt-get -qq download "$@" 2>/dev/null ||
			{ as_root apt-get -qq update && apt-get -qq download "$@"; } || exit
		for deb in ./*.deb; do
			dpkg-deb -x "$deb" . || exit
		done
	)
}

unpack_lcdproc() {
	unpack LCDd lcdproc lcdproc-extra-drivers
}

# The libraries that it needs differ from one release to the next.
unpack_mosquitto() {
	local libraries
	unpack mosquitto mosquitto || return
	mapfile -t libraries < <(dpkg-deb -f build/peers/mosquitto_*.deb Depends |
		grep -oP '(^|, )\Klib[^ ,]+')
	need "${libraries[@]}"
}

# build NAME [MESON OPTION...]: configures and compiles build/NAME.
build() {
	local dir=build/$1 log
	shift
	need "${BUILD_PACKAGES[@]}"
	say "Building $dir"
	if [ ! -f "$dir/build.ninja" ] && ! log=$(meson setup "$dir" "$@" 2>&1); then
		printf '%s\n' "$log" >&2
		return 1
	fi
	if ! log=$(ninja -C "$dir" 2>&1); then
		printf '%s\n' "$log" >&2
		return 1
	fi
}
