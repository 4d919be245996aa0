# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for lcdctl and lcdmon. Commands and flags come from --help, names from the daemon.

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

_lcdmux_words() {
	_lcdmux_offer < <(printf '%s\n' "$@")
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

_lcdmux_value() {
	case $1 in
	display) _lcdmux_names displays name ;;
	page) _lcdmux_names widgets page ;;
	align) _lcdmux_words left center right ;;
	valign) _lcdmux_words top middle bottom ;;
	scroll) _lcdmux_words loop bounce ;;
	dir) _lcdmux_words right up ;;
	backlight) _lcdmux_words off half on ;;
	contrast) _lcdmux_words 0 1 2 3 ;;
	power) _lcdmux_words on off ;;
	cursor) _lcdmux_words off line block blink ;;
	glass) _lcdmux_words green blue amber white ;;
	as) _lcdmux_words text bar graph big ;;
	traffic) _lcdmux_words both in out ;;
	path) _lcdmux_files ;;
	blink | wake | reset | wrap | invert | border | show | dither) _lcdmux_words yes no ;;
	esac
}

# _lcdmux_argument COMMAND N: the Nth word after the command.
_lcdmux_argument() {
	local widget=({x,y,w,h,prio,ttl,page,display,blink,wake}"=")
	local lines=("${widget[@]}" {align,wrap,font,scale,invert}"=")
	local monitor=("${widget[@]}" {as,every,label,align,min,max}"=")

	case $1:$2 in
	image:1 | screenshot:1) _lcdmux_files ;;
	remove:1 | text:1 | bar:1 | graph:1 | big:1 | log:1 | bitmap:1) _lcdmux_names widgets id ;;
	page:1) _lcdmux_names widgets page ;;
	dump:1) _lcdmux_words dots display= ;;
	test:1) _lcdmux_words geometry rom dots backlight time= ;;
	fault:1) _lcdmux_words garble mode strobe brownout unplug plug ;;
	subscribe:*) _lcdmux_words frames pages keys state ;;
	alert:1 | text:2 | bar:2 | graph:2 | big:2 | log:2 | bitmap:[23] | glyph:* | key:1) ;;
	print:* | alert:* | text:*) _lcdmux_words "${lines[@]}" valign= scroll= step= ;;
	tail:* | log:*) _lcdmux_words "${lines[@]}" ;;
	bar:*) _lcdmux_words "${widget[@]}" min= max= dir= border= ;;
	graph:*) _lcdmux_words "${widget[@]}" min= max= ;;
	big:*) _lcdmux_words "${widget[@]}" align= ;;
	bitmap:*) _lcdmux_words "${widget[@]}" ;;
	image:*) _lcdmux_words "${widget[@]}" dither= invert= ;;
	page:*) _lcdmux_words time= prio= show= display= ;;
	set:*) _lcdmux_words {backlight,contrast,power,invert,cursor,cursor_x,cursor_y,display}"=" ;;
	screenshot:*) _lcdmux_words scale= glass= display= ;;
	watch:*) _lcdmux_words frames= display= ;;
	test:*) _lcdmux_words time= display= ;;
	clock:*) _lcdmux_words "${monitor[@]}" format= ;;
	temp:*) _lcdmux_words "${monitor[@]}" sensor= ;;
	disk:*) _lcdmux_words "${monitor[@]}" path= ;;
	net:*) _lcdmux_words "${monitor[@]}" interface= traffic= ;;
	ip:*) _lcdmux_words "${monitor[@]}" interface= ;;
	cpu:* | load:* | mem:* | uptime:*) _lcdmux_words "${monitor[@]}" ;;
	*) _lcdmux_words display= ;;
	esac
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
		_lcdmux_value "${words[last]%%=*}"
	elif ((i < last)); then
		_lcdmux_argument "${words[i]}" $((last - i))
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

complete -F _lcdmux lcdctl lcdmon
