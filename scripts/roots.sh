# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Debian systems under build/roots, for what must not happen to the host. They belong to root.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# Whatever is mounted or started in here goes away with the command, however that ends.
isolated() {
	as_root unshare --mount --propagation=private --pid --kill-child --mount-proc "$@"
}

refresh_apt() {
	as_root apt-get -qq -o DPkg::Lock::Timeout=300 update
}

debian_mirror() {
	# shellcheck disable=SC2016 # apt expands it
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

remove_root() {
	as_root rm -rf --one-file-system "build/roots/$1" "build/roots/$1.recipe"
}

# make_root NAME SUITE [MMDEBSTRAP OPTION...]: keeps one that the same arguments made.
make_root() {
	local name=$1 suite=$2 root=build/roots/$1 recipe=$* mirror log
	shift 2
	[ "$(cat "$root.recipe" 2>/dev/null)" != "$recipe" ] || return 0
	need mmdebstrap debian-archive-keyring mount
	[ -n "$(debian_mirror)" ] || refresh_apt
	mirror=$(debian_mirror)
	if [ -z "$mirror" ]; then
		echo "apt knows no Debian mirror; this test needs a Debian host" >&2
		return 1
	fi
	say "Making $root"
	remove_root "$name"
	mkdir -p build/roots
	{
		apt-config dump | grep -i '^Acquire::https\?::' || true
		echo 'Acquire::Retries "5"; APT::Sandbox::User "root"; APT::Install-Recommends "false";'
	} >build/roots/apt.conf
	if ! log=$(isolated mmdebstrap --mode=root --variant=apt --aptopt=build/roots/apt.conf "$@" \
		"$suite" "$root" "deb $mirror $suite main" 2>&1); then
		printf '%s\n' "$log" >&2
		return 1
	fi
	echo "$recipe" >"$root.recipe"
}

# in_root NAME COMMAND...: runs it in /src, which is the checkout, read-only, with a build folder
# of the root's own.
in_root() {
	# shellcheck disable=SC2016 # the inner shell expands them
	isolated sh -euc '
		root=$1
		shift
		mkdir -p "$root/src" "$root/build"
		cp --remove-destination /etc/hosts /etc/resolv.conf "$root/etc"
		printf "#!/bin/sh\nexit 101\n" | install /dev/stdin "$root/usr/sbin/policy-rc.d"
		mount --bind -o ro . "$root/src"
		mount --bind "$root/build" "$root/src/build"
		mount --rbind /dev "$root/dev"
		mount -t proc proc "$root/proc"
		mount -t sysfs -o ro sysfs "$root/sys"
		exec chroot "$root" env -i -C /src HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
			PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin \
			http_proxy="${http_proxy:-}" https_proxy="${https_proxy:-}" sh -c "\"\$@\"; exit" - "$@"
	' - "build/roots/$1" "${@:2}"
}

# fresh_system NAME SUITE: a root with systemd and udev, as on a board that has never seen lcdmux.
fresh_system() {
	make_root "system-$2" "$2" --include=systemd-sysv,udev,kmod,passwd
	remove_root "$1"
	as_root cp -a "build/roots/system-$2" "build/roots/$1"
	in_root "$1" apt-get -qq update
}

# Debian 13 with a compiler. The scripts that run in it install the rest.
make_trixie() {
	make_root trixie trixie --include=build-essential
}
