lcdmon(1)

# NAME

lcdmon - show the state of the system on the displays of lcdmuxd

# SYNOPSIS

*lcdmon* [_flag_...] [_metric_] [_key_=_value_...]

# DESCRIPTION

With a _metric_, lcdmon keeps one widget up to date. Without one it lays out a dashboard for the
size of the display, and waits for a display if none is configured. On a machine without a sensor
the load, marked "L" where room is short, takes the place of the temperature.

The widgets go when lcdmon ends. Their *ttl* is two updates and two seconds, so they also go when it
hangs. A metric that can no longer be read shows as "--". lcdmon carries on across restarts of the
daemon.

# METRICS

*clock* [*format=*_format_]
	The local time, as by *strftime*(3): %H:%M:%S, or in big digits %H:%M.

*cpu*
	The percentage of time that the processors were busy since the last update.

*load*
	The load average over a minute. A bar is full at one for each processor.

*mem*
	The percentage of memory that is not available to programs.

*temp* [*sensor=*_name_]
	Degrees Celsius, from the processor's sensor or else the first. _name_ is the type of a
	thermal zone, or the name or label of a hwmon sensor; a wrong one gets a list of them. A bar
	is full at 100.

*disk* [*path=*_path_]
	The percentage in use of the file system that holds _path_, by default /.

*net* [*interface=*_name_] [*traffic=both*|*in*|*out*]
	Bytes a second, on the interface of the default route or without one on all. Big digits
	count thousands. A bar is full at the highest rate so far.

*ip* [*interface=*_name_]
	The IPv4 address in the subnet of that interface, by default the one with the default route.

*uptime*
	The time since boot; in big digits, hours and minutes.

# OPTIONS

*as=text*|*bar*|*graph*|*big*
	The kind of widget, by default text. *clock*, *ip* and *uptime* have no bar or graph.

*every=*_time_
	The time between updates, by default 1s.

*label=*_text_
	What goes before the value in a text, in place of the metric's own; it may be empty.

Any other option goes to the widget; see _/usr/share/doc/lcdmux/docs/protocol.md_. The dashboard
takes *every*, *page*, *prio*, *ttl* and *display*.

# FLAGS

*-s*, *--socket* _path_, *-d*, *--display* _name_, *-h*, *--help*, *-V*, *--version*
	As for *lcdctl*(1).

*-r*, *--root* _folder_
	Finds /proc, /sys and the *path* of *disk* under _folder_, such as the host's root mounted in
	a container.

# EXIT STATUS

lcdmon ends by itself only at its start: with 1 if the metric cannot be read or the widget is
refused, 2 for wrong usage, and 3 without a daemon.

# EXAMPLES

```
lcdmon clock as=big &
lcdmon cpu as=graph y=2 w=12 &
lcdmon temp x=14 y=3 every=5s &
lcdmon page=system &
```

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8)
