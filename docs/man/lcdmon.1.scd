lcdmon(1)

# NAME

lcdmon - show the state of the system on the displays of lcdmuxd

# SYNOPSIS

*lcdmon* [_flag_...] [_metric_ | _template_] [_key_=_value_...]

*lcdmon* [_flag_...] *--config* _file_ [*--check*]

# DESCRIPTION

With a _metric_ or a _template_, lcdmon keeps one widget up to date, and with *--config* all those
of a file. With neither it lays out the usual dashboard, for the size and the font of the display:
the machine's name, the time, the temperature and the main gauges. These are rows, so they take
turns with each other and with the rows of other programs. The line with the address stays put: it is
the last, or the first of two. Where there are colours, the disk turns amber at 80% and red at
90%, the memory at 85% and 95%, and the temperature at 70°C and 80°C.

The widgets go when lcdmon ends. Their *ttl* is two updates and two seconds, so they also go when it
hangs. A metric that cannot be read shows as "--", or as a gap in a graph, and the cause goes to
standard error once. So does a warning about a widget that cannot be seen when it is first drawn, as
in *lcdctl*(1). lcdmon carries on across restarts of the daemon, with the values that it has, and a
dashboard waits for a display if none is configured.

A text or a meter with no *w* or *h* stops short of its neighbours, whichever program drew those, as
with the protocol's *overlap=no*. In a dashboard file, so does a chart or a picture. A text too wide
for its place ends in "…", unless it scrolls.

# METRICS

*clock* [*format=*_format_]
	The local time, as by *date*(1) and in its language: %H:%M:%S, or in big digits %H:%M.

*host*
	The machine's name, without its domain.

*ip* [*interface=*_name_] [*family=4*|*6*]
	The address that the kernel would send to the Internet from, or "no address". With no route
	there, it is that of any link with a cable or a signal, except bridges such as docker0 and
	virbr0 that lead only to containers and guests. IPv4 goes before IPv6, and a 169.254 address
	comes last. An fe80 address shows only when both options ask for it.

*uptime*
	The time since boot; in big digits, hours and minutes.

*cpu*
	The percentage of time that the processors were busy since the last update. With *as=bars*
	each processor has a bar of its own.

*load*
	The load average over a minute. A bar is full at one for each processor.

*mem* [*amount=used*|*free*|*total*]
	The percentage of memory that is not available to programs. What ZFS can give back from its
	cache counts as available. With *amount* it is a size, as *df -h* writes one: 3.8G. A chart
	stays a percentage, which for *free* is of what is free.

*swap* [*amount=*...]
	The percentage of swap space in use.

*disk* [*path=*_path_ [*timeout=*_time_]] [*amount=*...]
	The percentage in use of the file system that holds _path_, by default /, or that is mounted
	from the device _path_. A drive that is not mounted shows "--", and not the figure of the file
	system beneath: lcdmon knows a mount point from _/etc/fstab_, or from having seen it in use.

	A _path_ is measured in a process of its own, so a network file system that hangs delays no
	other widget. Only *--check* and the start of a lone *disk* wait for it.

*temp* [*sensor=*_name_] [*unit=C*|*F*]
	The temperature, from the processor's sensor or else the first. A wrong _name_ gets a list
	of the sensors, such as "hwmon1/temp2 (coretemp, Core 0)". Any of those names will do, and
	so will "coretemp/temp2", which unlike the number of a hwmon is the same at each boot. A name
	that fits several chips gets a warning. A bar is full at 100°C.

	A drive's sensor also goes by the drive's name, such as sda or nvme0n1, and *sensor=drives*
	is the hottest drive. SATA drives need the kernel's module drivetemp, and reading one may keep
	it from spinning down unless *every* is longer than the drive's idle time.

*fan* [*sensor=*_name_]
	Turns a minute, of the first fan that turns. Sensors are named as for *temp*. A bar is full
	at the highest speed so far.

*net* [*interface=*_name_] [*traffic=both*|*in*|*out*]
	Bytes a second, on the interface of the default route or without one on all. K is a thousand,
	and big digits count those. A bar is full at the highest rate so far.

*wifi* [*interface=*_name_]
	The wireless network's name and signal, from 0% at -100 dBm to 100% at -50 dBm; or "no
	network". An access point shows only the name, and so does a link whose driver tells no signal.
	This has been tried on a stand-in for nl80211, and not on a radio.

*run* _command_
	What _command_ prints, run by /bin/sh with no input. See below.

*file* _path_
	What the file holds. See below.

*text* _text_
	A fixed text, such as a heading.

*image* _file_ [*dither=no*] [*invert=yes*|*no*]
	A picture, as in *lcdctl*(1). It is read once, and again at a reload; one that cannot be read
	is tried each minute. In a dashboard file, a relative path starts from that file's folder.

## Commands and files

Each is run or read at every update, in a process of its own, so a slow one delays no other widget.
The next run waits for the one before. The first KiB of the output is shown, without escape
sequences and control characters.

A command fails if its exit status is not 0, at its timeout, or once it has printed more than
64 KiB. Whatever it started is killed when it ends, and when lcdmon does.

*timeout=*_time_
	By default 10s. It is added to the time between updates that the *ttl* allows for.

*factor=*_number_
	With this or *decimals*, or for a chart, the first line must be a number, in any form that
	*lcdctl*(1) takes. It is multiplied, and shown with three digits unless *decimals* is given.

*unit=*_text_
	Goes after the value.

# TEMPLATES

A first word with "{" in it is a template. Each field in braces is a metric with its own options,
and gives the value with its unit and no label; of several lines, the first. "{{" and "}}" are
braces. A field also takes *every*, and *w* and *align* to keep a width in characters.

```
lcdmon "CPU {cpu w=4 align=right} {temp}"
lcdmon "{disk path=/srv} {run 'who | wc -l' every=1m} users"
```

# OPTIONS

*as=text*|*bar*|*meter*|*graph*|*big*|*bars*
	The form, by default text. A meter is label, bar and value on one row. *clock*, *host*, *ip*,
	*uptime* and templates are text or big only, and *bars* is only for *cpu*.

*every=*_time_
	The time between updates, by default 1s. They fall on round local times, so *every=1m* updates on
	the minute. A change of the clock or the time zone is followed within a minute.

	What changes slowly has another default: 2s for *mem* and *swap*, and 5s for *host*, *uptime*,
	*load* and *disk*. It stays 1s for a graph, and with *ttl*, *expire*, *wake* or *value*.

*decimals=*_count_
	For any metric that is a number.

*warn=*_number_, *alarm=*_number_
	From these values on the widget is amber, and red; without colours it blinks from *alarm* on. A
	text goes by its first number, and *amount* by the percentage.

*when=*_command_
	Shows the widget only while _command_ exits with 0. That runs as for *run*, by the widget's
	*every* and *timeout*, and once for all widgets that say the same. While the widget is hidden
	its own command does not run, and a graph loses its history.

*label=*_text_
	What goes before the value, in place of the metric's own; it may be empty. A bar or a graph
	has none unless it is given, and then a graph shows its newest value too.

Any other option, such as *row*, goes to the widget; see _/usr/share/doc/lcdmux/docs/protocol.md_. A
dashboard takes *every*, *page*, *prio*, *ttl*, *display*, *font*, *scale* and *when*, which hold for
each of its widgets that takes them and does not say otherwise.

# THE DASHBOARD FILE

Each line holds the words of one call, without "lcdmon" and flags. A word that starts with "#" ends
the line.

```
host
clock format=%H:%M x=-6 align=right
cpu as=meter row=1
run 'mpc current' row=2 scroll=loop    # the song
display=oled                           # the usual layout, there
```

Quotes and backslashes work as in a shell, but nothing is expanded, and between double quotes \\n and
\\u{_hex_} are as in the protocol. The file is in the locale's encoding, or in the one that its
byte-order mark names, with any line ends. A file with no calls gives the usual layout.

SIGHUP reads the file again. If it has a mistake, lcdmon names the line and keeps what it shows. A
graph keeps its history for as long as it measures the same.
There are examples in _/usr/share/doc/lcdmux/examples/lcdmon_: status screens with icons, a player
that becomes a clock, and more.

# FLAGS

*-c*, *--config* _file_
	The dashboard file.

*--default-config* _file_
	The same, but only while _file_ exists, and if no metric, template or *--config* is given.

*--check*
	Reports each mistake and exits, drawing and running nothing. A metric that cannot be read
	gets a warning. The values of widget options are checked only if a daemon answers.

*-s*, *--socket* _path_, *-d*, *--display* _name_, *-h*, *--help*, *-V*, *--version*
	As for *lcdctl*(1).

*-r*, *--root* _folder_
	Finds /proc, /sys and the paths of *disk* and *file* under _folder_, such as the host's root
	mounted in a container. The name, the addresses and the routes stay those of lcdmon's own
	namespaces.

# THE SERVICE

_lcdmon.service_ shows _/etc/lcdmon.conf_ if that exists, and else the usual layout; *systemctl
reload lcdmon* checks the file and reads it again. For other arguments, add
*Environment="OPTIONS=..."* as described below.

It runs as a user of its own, and so do its commands. They see every process and can read what
anybody can, except devices and /tmp, and reach no network but this machine. They cannot gain
privileges, so *sudo* fails. To allow more, add lines under *[Service]* with *systemctl edit lcdmon*:

[[ *For*
:< *Add*
|  Other machines
:  IPAddressAllow=any
|  vcgencmd
:  PrivateDevices=no and SupplementaryGroups=video
|  docker
:  SupplementaryGroups=docker, which is as good as root

# EXIT STATUS

lcdmon ends by itself only at its start: with 1 if a lone metric or the dashboard file cannot be
read or a widget is refused, 2 for wrong words, and 3 without a daemon. A command or a file that
fails never ends it.

# EXAMPLES

```
lcdmon cpu as=meter row=cpu &
lcdmon clock as=big &
lcdmon net as=graph label=Net row=net &
lcdmon file /sys/bus/w1/devices/28-0000/temperature factor=0.001 unit=°C row=out &
lcdmon page=system &
```

More are in _/usr/share/doc/lcdmux/docs/recipes.md_.

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8)
