# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for lcdctl, lcdmon and lcdwrap. All comes from their --help, and names from the daemon.

# Offers those of the lines on standard input that start with what is typed. They may be another
# client's text, so they never pass through compgen -W, which would expand them.
_lcdmux_offer() {
	local word
	while IFS= read -r word; do
		if [[ $word == "$typed"* ]]; then
			COMPREPLY+=("$(printf %q "$word")")
		fi
	done
	if [[ ${COMPREPLY[0]-} == *= ]]; then
		compopt -o nospace 2>/dev/null
	fi
}

_lcdmux_files() {
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$typed")
}

# _lcdmux_names QUERY KEY: offers the values of a key in the daemon's reply.
_lcdmux_names() {
	_lcdmux_offer < <(lcdctl "${socket[@]}" "$1" 2>/dev/null |
		sed -n "s/^\(.* \)\?$2=\([^\" ]\+\).*/\2/p" | sort -u)
}

# _lcdmux_options TOOL COMMAND: a line for each, such as "x=" or "dir=right|up".
_lcdmux_options() {
	if [[ $1 == *lcdmon ]]; then
		"$1" --help | awk -v metric="$2" '$1 == metric; /^Options/, /^$/'
		lcdctl text --help | tail -n +2
		lcdctl bar --help | tail -n +2
	elif [[ $1 == *lcdwrap ]]; then
		"$1" --help | sed -n '/^Options/,/^$/p'
		lcdctl bitmap --help | tail -n +2
	else
		"$1" "$2" --help 2>/dev/null | tail -n +2
	fi | grep -o '[A-Za-z_][A-Za-z0-9_]*=[a-z0-9|]*'
}

# _lcdmux_value TOOL COMMAND KEY, where the key may be the name of an argument.
_lcdmux_value() {
	case $2:$3 in
	*:display) _lcdmux_names displays name ;;
	*:page | page:NAME) _lcdmux_names widgets page ;;
	*:row) _lcdmux_names widgets row ;;
	*:ID) _lcdmux_names widgets id ;;
	*:path | *:FILE) _lcdmux_files ;;
	*) _lcdmux_offer < <(_lcdmux_options "$1" "$2" |
		awk -F= -v key="$3" '$1 == key && /\|/ { print $2 }' | tr '|' '\n') ;;
	esac
}

# _lcdmux_argument TOOL COMMAND N: the Nth word after the command.
_lcdmux_argument() {
	local usage=() name
	[[ $1 == *lcdmon ]] || read -ra usage < <("$1" "$2" --help 2>/dev/null)
	name=${usage[$3 + 3]-}
	[[ ${usage[4]-} != *... ]] || name=${usage[4]}

	[[ $name == "[key"* || ! $name ]] || _lcdmux_value "$1" "$2" "${name//[].[]/}"
	if [[ $name == "["* || $name == *... || ! $name ]]; then
		_lcdmux_offer < <(_lcdmux_options "$1" "$2" | grep -o '^[a-z_]*=' | sort -u)
	fi
}

# _lcdmux_wrapped TOOL WORD...: after lcdwrap's flags come options, the command, and its files.
_lcdmux_wrapped() {
	local word before=
	for word in "${@:2}"; do
		if [[ $word != [a-z]*=* && $word != -- && $before != *= ]]; then
			_lcdmux_files
			return
		fi
		before=$word
	done
	if [[ $typed == */* ]]; then
		_lcdmux_files
		return
	fi
	_lcdmux_offer < <(_lcdmux_options "$1" "" | grep -o '^[a-z0-9_]*=' | sort -u
		[[ ! $typed ]] || compgen -c -- "$typed" | sort -u)
}

_lcdmux() {
	local typed=$2 words=() socket=() word i
	COMPREPLY=()

	# Bash splits key=value in three; join them again.
	for word in "${COMP_WORDS[@]:1:COMP_CWORD}"; do
		if [[ ${#words[@]} -gt 0 && ($word == = || ${words[-1]} == *= && $word && $3 == =) ]]; then
			words[-1]+=$word
		else
			words+=("$word")
		fi
	done
	local last=$((${#words[@]} - 1))
	[[ $typed != = ]] || typed=

	for ((i = 0; i < last; i++)); do
		case ${words[i]} in
		-s | --socket) socket=(--socket "${words[++i]}") ;;
		-[dkur] | --display | --keep | --user | --root) ((++i)) ;;
		-*) ;;
		*) break ;;
		esac
	done

	if [[ ${words[last]} == [a-z]*=* ]]; then
		_lcdmux_value "$1" "${words[i]}" "${words[last]%%=*}"
	elif [[ $1 == *lcdwrap && $typed != -* ]] && ((i <= last)); then
		_lcdmux_wrapped "$1" "${words[@]:i:last-i}"
	elif [[ $1 == *lcdwrap ]] && ((i < last)); then
		return
	elif ((i < last)); then
		_lcdmux_argument "$1" "${words[i]}" $((last - i))
	elif ((i > last)); then
		case $3 in
		-d | --display) _lcdmux_names displays name ;;
		-k | --keep) _lcdmux_names widgets owner ;;
		-u | --user) _lcdmux_offer < <(compgen -u) ;;
		*) _lcdmux_files ;;
		esac
	elif [[ $typed == -* ]]; then
		_lcdmux_offer < <("$1" --help | grep -o -e '--[a-z]\+')
	else
		_lcdmux_offer < <("$1" --help | sed -n '/^\(Commands\|Metrics\):/,/^$/s/^  \([a-z]*\) .*/\1/p')
	fi
}

complete -F _lcdmux lcdctl lcdmon lcdwrap
