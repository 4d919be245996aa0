lcdmuxd(8)

# NAME

lcdmuxd - let many programs share small LCD modules

# SYNOPSIS

*lcdmuxd* [*--config* _FILE_] [*--socket* _PATH_] [*--simulate*] [*--check*]

*lcdmuxd* *--probe* _DEVICE_ [*--address* _N_]

*lcdmuxd* *--import* _FILE_

# DESCRIPTION

*lcdmuxd* owns the displays and keys named in *lcdmux.conf*(5), and touches no other
pin or device. Programs such as *lcdctl*(1) and *lcdmon*(1) draw through a Unix
socket.

It stays in the foreground and logs to standard error. It needs no privilege
beyond access to its devices. A module that is missing or fails is logged and
retried while clients carry on.

# OPTIONS

*-c*, *--config* _FILE_
	Read _FILE_ instead of _/etc/lcdmux.conf_.

*-s*, *--socket* _PATH_
	Listen on _PATH_.

*--simulate*
	Put a simulated module in the place of each real one, and open no device.
	Without *--config*, offer an MT-20S4A, an MT-16S2H, an MT-12S2 and an
	MT-12864K, named *20x4*, *16x2*, *12x2* and *128x64*.

*--check*
	Check the configuration, list its displays and exit. No device is opened.

*--probe* _DEVICE_
	Look on an I2C adapter at the addresses where modules live, 0x20 to 0x27
	and 0x38 to 0x3f, and print a configuration section for each that answers.
	A lone chip at 0x3c or 0x3d is offered as an OLED, with a guess at its
	controller. No data is written to any chip.

*--address* _N_
	With *--probe*: the chip at _N_ is a display and may be written to. Its
	expander is identified, Adafruit's plate is recognised, a backpack at 0x3c or
	0x3d is told from an OLED, and a greeting is shown on its glass. Stop the
	daemon first.

*--import* _FILE_
	Print the configuration that the LCDd.conf _FILE_ stands for, and change
	no file. See _/usr/share/doc/lcdmux/docs/lcdproc.md_.

*-h*, *--help*
	Print a summary of the options.

*-V*, *--version*
	Print the version.

# THE SOCKET

The first of these applies:

. the socket that systemd passes
. *--socket*
. *$LCDMUX_SOCKET*
. the key *socket* of the configuration
. _lcdmux.sock_ in *$XDG_RUNTIME_DIR*, if that is set
. _/run/lcdmux/lcdmux.sock_

Its mode is 0660, and its group is *socket_group* of the configuration: members
may draw. The daemon's user must be able to make files in its folder. A second
daemon on the same socket refuses to start, and a socket that a dead daemon left
is replaced.

# SIGNALS

*SIGHUP*
	Read the configuration again. Clients stay connected. If the file has an
	error, it is logged and the old configuration stays in force.

*SIGTERM*, *SIGINT*
	Save the kept widgets, leave *exit_text* and *exit_backlight* on each
	module, and exit.

# SYSTEMD

_lcdmuxd.socket_
	Holds _/run/lcdmux/lcdmux.sock_ for the group *lcd*, so that a client that
	connects during a restart waits instead of failing. Its *ListenStream=* and
	*SocketGroup=* take the place of the keys *socket* and *socket_group*. A
	connection starts the service, so stop both units to keep it stopped.

_lcdmuxd.service_
	Runs the daemon as the user *lcdmux*, in the groups *gpio*, *i2c*, *spi*,
	*video* and *input*. It can open no other kind of device, has no network but
	loopback, and cannot see home folders, so fonts must lie elsewhere. A udev
	rule lets *video* dim the backlights in _/sys/class/backlight_.

	*systemctl reload* fails if the configuration has an error. systemd restarts
	the daemon if it crashes, or if a call to a display's device hangs;
	*WatchdogSec=* sets how soon. A module that merely does not answer causes no
	restart.

_lcdmon.service_
	Runs a dashboard; see *lcdmon*(1). It is not enabled by default.

To serve LCDproc's clients on other machines, set *listen* in the configuration,
allow their addresses with *systemctl edit lcdmuxd*, and restart the service:

```
[Service]
IPAddressAllow=192.168.1.0/24
```

# FILES

_/etc/lcdmux.conf_
	The configuration.

_SOCKET.lock_
	Held while a daemon serves _SOCKET_.

_SOCKET.kept_
	The widgets that outlive their clients; see _reliability.md_ in the manual.

_/usr/share/doc/lcdmux_
	The manual in _docs_, and configurations to copy in _examples_. A build from
	source has them under its own prefix.

# EXIT STATUS

*0*
	The daemon was told to stop, the configuration is valid, the probe found
	something, or the file was imported.

*1*
	The configuration or the socket cannot be used, the probe found nothing, or
	the file cannot be imported.

*2*
	Wrong usage.

# SEE ALSO

*lcdmux.conf*(5), *lcdctl*(1), *lcdmon*(1)
