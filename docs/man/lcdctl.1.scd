lcdctl(1)

# NAME

lcdctl - draw on the displays of lcdmuxd

# SYNOPSIS

*lcdctl* [_flag_...] _command_ [_argument_...] [_key_=_value_...]

# DESCRIPTION

Every verb of the lcdmux protocol is a command with the same words. *lcdctl --help* lists them, and
*lcdctl* _command_ *--help* the options of one. _/usr/share/doc/lcdmux/docs/protocol.md_ describes
the verbs, options and replies; this page has the commands that lcdctl adds.

Each word of the command line is one word of the request, so the shell's quoting is the only
quoting, and an argument that looks like an option stays an argument. A backslash is a
backslash: for a new row or a private-use character, use bash's $'\\n' and $'\\uE000', or *batch*.

```
lcdctl text title "Boiler 62°C" align=center w=20
lcdctl bar level 62 y=1 ttl=1m
lcdctl set backlight=off
```

What lcdctl draws is kept under the name "lcdctl", and stays until it is replaced, removed or
cleared, or its *ttl* is over. A command that draws returns once the glass shows the result. On an
offline display it fails, but the widget is there when the module comes back.

A widget that has no room, lies outside the display or is wholly covered gets a warning with the
remedy, as do lines of a tall font that cut into each other. The exit status stays 0. One that waits
for its turn gets none. *menu* and *number* also warn of a dark display, and then go on waiting.

Each call is a connection of its own, so *use*, *keep* and *begin* have no lasting effect: use
*--display*, *--keep* and *batch* instead. *dump* prints its rows unquoted. *subscribe* takes
several topics, and prints events until the daemon goes.

# FLAGS

Flags come before the command. Only *--help* may also follow it, as the one word there.

*-s*, *--socket* _path_
	The daemon's socket. lcdctl waits a second for one that is not there yet. There is no TCP;
	from another machine, use *ssh* _host_ *lcdctl stream*.

*-d*, *--display* _name_
	The display, as *display=* after any command. Without it, commands that draw take the first
	and those that list take all.

*-k*, *--keep* _name_
	The kept name that owns what is drawn. Give a script its own, and its *clear* leaves the
	widgets of others alone.

*-u*, *--user* _user_
	For root: act on this user's kept name.

*-j*, *--json*
	Print JSON: an array of objects for a list, a line for each event or frame of *subscribe*,
	*watch* and *stream*, and one object for any other result. A refusal is an object with "error"
	and "message". Counts and positions in cells are numbers, and yes and no are booleans.

*-h*, *--help*, *-V*, *--version*
	Print a summary or the version.

# COMMANDS

*print* [*--*] [_word_...] [_options_]
	Shows the words, joined by blanks, or else the first 4 KiB of standard input, cleaned as by
	*tail*. It takes the options of *text*, which begin at the first later word in the form
	_key_=_value_. The widget is named after its place, row and page, as in "print-0-1" or
	"print-0-0:row@page", and replaces the one printed there before, options and all.

	With a pipe or a file as standard input, options may come first: *date | lcdctl print y=1*.
	After *--* the first word is always text, and so are words that look like flags.

*alert* _word_... [*ttl=5s*] [_options_]
	Covers the display with the text, centred and wrapped, and wakes the backlight. Text too long
	for the display scrolls. The newest lies on top, and *lcdctl remove alert* ends it early.

*tail* [_options_]
	Adds each line of standard input to a *log* named after its place. Colour codes and other
	escape sequences are dropped, a carriage return starts its line again, and a line is cut at
	1 KiB. If the daemon goes, tail waits ten seconds for it to come back.

*follow* *text*|*big*|*bar*|*bars*|*graph*|*log* _id_ [_options_]
	Makes each line of standard input the widget's new value, cleaned as by *tail*, except that a
	carriage return ends a line too. It never holds up its input, even while the daemon is stopped.
	It sends at most every 20 ms, or 5 ms for *bars*: the newest value, or for a graph or a log as
	many of the newest as a display can show. If the daemon goes, follow waits for as long as the
	input lasts, and ten seconds more.

	A line that is no number, such as "nan", leaves a gap in a graph, and leaves a bar as it was. It
	gets one warning; "-" gets none, and a blank line is skipped. With *ttl*, a feed that falls silent
	takes its stale value off the display.

	For *bars* a line is up to 256 numbers between blanks or semicolons, which is what cava writes
	with "method = raw" and "data_format = ascii". Without *max*, the first number over 100 that
	ends in a semicolon sets *max=1000*, which is cava's own range. cava's binary format is refused,
	since it does not mark where a frame ends.

*menu* [_item_...] [*title=*_text_] [*selected=*_index_] [*ttl=*_time_] [_options_]
	Covers the display with a menu, waits for *Enter*, and prints the chosen item exactly as it
	was given. Without items it takes the lines of standard input that are not empty, up to about
	20 KiB. A word that starts like one of its options is an item only after *--*.

	*Escape*, or no key for the time of *ttl*, prints nothing and gives status 1. The menu is not
	kept, and goes with the process. For one that stays, use *batch* and *subscribe menus*.

*number* _start_ [*min=*_n_] [*max=*_n_] [*step=1*] [*unit=*_text_] [*title=*_text_] [*ttl=*_time_]
	Covers the display with a number that *Up* raises and *Down* lowers, and prints it at *Enter*,
	without its unit. It stops at *min* and *max*, and so does a _start_ beyond them; with both, a
	bar shows the level where there is room. It ends as *menu* does.

	Steps add up exactly. The result has as many decimals as the most precise of _start_, *min*,
	*max* and *step* is written with: up to nine, in at most 15 digits. Its separator is always a
	point.

*wait* [_key_...]
	Waits for one of these keys, or for any, and prints its name. It does not hear a key that a
	widget takes; *subscribe keys* also hears those that the kept name's widgets take by *keys=*.

*image* _file_ [*dither=no*] [*invert=yes*] [*play=once*|*loop*] [_options_]
	Shows a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM of up to 8192 pixels a side
	and 16 megapixels; "-" is standard input. Dark pixels become dots, or with *invert=yes* light
	ones, and transparent ones never do. A JPEG is set upright as its Exif data says.

	Where the dots give light, as on an OLED, lcdctl chooses by the picture unless *invert* is given.
	If one shade fills the picture's border, that stays dark and what stands out from it is lit.
	Otherwise the light pixels are lit in a photograph, and in an icon that has no dark ones.

	The image keeps its shape. It shrinks to fit the display; or one line in a *row*; or eight cells
	on a character module. With *w* or *h* it grows or shrinks to fit that box, and is centred there.

	Of an animated GIF the first frame shows. With *play*, lcdctl stays and shows each frame for its
	time, once or until it is ended, and the last one shown is kept. As in a browser, a time under
	20 ms counts as 100 ms. A display too slow for the pace skips frames. If the daemon goes, a loop
	waits for it, and *once* does for ten seconds. A loop of more than about a thousand frames of
	128x64 (1 MiB) is read again each time, and so cannot come from a pipe.

*batch*
	Applies protocol lines from standard input in one frame, or none of them if one is refused.
	Lines that start with "#" are skipped. A carriage return ends a line too, except inside quotes.

*stream*
	Sends each protocol line of standard input as it comes, on one connection. Lines are read as by
	*batch*, and *begin* and *commit* work. It prints replies that have data as their commands do,
	and after *subscribe* events. A refused line is reported with its number, the rest go on, and
	the status at the end of the input is 1.

	If the daemon goes, stream waits for as long as the input lasts, and ten seconds more. It loses
	no line, so a writer is held up once the pipe is full. On the new connection it repeats *hello*,
	*use*, *keep*, the subscriptions and an open batch.

*watch* [*frames=*_count_] [*keys=no*]
	Shows the displays live, across restarts of the daemon, until interrupted or for that many
	frames. Dots are half blocks, or Braille where the terminal is too small. Colours are exact where
	*COLORTERM* is *truecolor*. Without a terminal it prints each frame below the last.

	In a terminal the arrow keys, Enter and Escape press *Up*, *Down*, *Left*, *Right*, *Enter*
	and *Escape* on the displays that it shows, unless *keys=no*.

*screenshot* _file_ [*scale=6*] [*glass=green*|*blue*|*amber*|*white*]
	Saves a PNG that looks like the module, with _scale_ pixels to a dot; "-" is standard output.
	Where dots give light, *glass* is their colour. By default that is white, or on a colour display
	their own.

*status*
	Lists the displays, their health and why one is asleep; each widget with its owner, whether
	it shows and why not; where each row is; and who holds settings, pages and glyphs.
	For what lcdctl sent, CLIENT is the name and number of the process that ran it.

*test* [*geometry*|*colors*|*rom*|*dots*|*backlight*] [*time=*_time_]
	Shows pages for checking a module, and says what each should look like and what a defect
	would. *geometry* shows a wrong controller, size or offset, and names the key to change.
	*colors* does the same for a TFT's order of colours, inversion and offsets.
	*rom* tells which character ROM is fitted. The next page comes at Enter, or after _time_, which
	without a terminal is 3s.

PNG and screenshots need a build with libpng, JPEG one with libjpeg, and GIF one with giflib.

# NUMBERS

For *bar*, *graph*, *follow*, *min* and *max*, lcdctl skips blanks and quotes around a number and a
unit after it: " 19%", "+45.0°C". It reads a decimal comma, and thousands where the form leaves no
doubt: "0,91", "1,234.5", "1.234.567". It refuses "1,234", and text with a second number in it. A
lone point is always a decimal point. The lines of *batch* and *stream* keep to the protocol's strict form.

# ENVIRONMENT

*LCDMUX_SOCKET*, *XDG_RUNTIME_DIR*
	Where the socket is; see _protocol.md_.

*LC_ALL*, *LC_CTYPE*, *LANG*
	The encoding of arguments, input and output, even if that locale is not installed. The C
	locale counts as UTF-8. Input with a byte-order mark is UTF-8, UTF-16 or UTF-32, as the mark
	says. Control characters in the output are printed as "?".

*NO_COLOR*
	Makes *watch* draw boxes in place of the backlight.

# EXIT STATUS

*0*
	Done, and shown.

*1*
	Refused, the display is offline, a file could not be read or written, or nothing was chosen
	from a menu.

*2*
	Wrong usage.

*3*
	No daemon.

# EXAMPLES

```
uptime | lcdctl print wrap=yes
journalctl -f -o cat | lcdctl tail row=log
lcdctl --keep backup print Backup done row=backup ttl=12h
song=$(ls | lcdctl menu title=Play ttl=1m) && mpv -- "$song"
lcdctl image spinner.gif play=loop row=busy ttl=1s &
sudo lcdctl --user pi clear
```

Those for *follow*, *stream* and *number* are in _/usr/share/doc/lcdmux/docs/recipes.md_.

# SEE ALSO

*lcdmon*(1), *lcdmux*(3), *lcdmux.conf*(5), *lcdmuxd*(8)
