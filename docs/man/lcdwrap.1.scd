lcdwrap(1)

# NAME

lcdwrap - run a program for an I2C display unchanged, and show its picture through lcdmuxd

# SYNOPSIS

*lcdwrap* [_flag_...] [_key_=_value_...] [*--*] _command_...

# DESCRIPTION

lcdwrap runs a program that drives a display on _/dev/i2c-N_ by itself: with luma, RPLCD, Adafruit's
library, smbus, u8g2 or a driver of its own. What it sends to the display's address goes to a model
of the chip, and the model's glass becomes a widget. So it shares the display with other programs,
its picture heals, and only what changed goes over the real bus. With a simulated display it needs
no hardware, and *lcdctl watch* shows it.

The chip is an HD44780 or a WS0010 behind a PCF8574, an MCP23008 or an MCP23017; or an SSD1306,
SSD1309, SSD1315 or SH1106. Characters go through the ROM to text, with the program's own glyphs,
and show on any display. An OLED's picture is a bitmap, and is not scaled to fit.

Every other address and adapter is the real one, so the program still reads its sensors. Where the
adapter is missing, or the user may not open it, the program finds one on which only the chip
answers. Probes and *i2cdetect* find the chip. Nothing shows until the program switches it on.

Children and threads share the chip. lcdwrap stays until the last process that the program started
has ended, so the program may go into the background. It carries on across a restart of the daemon,
and never makes the program wait for it.

The tests run luma, smbus, i2c-tools and LCDd this way. RPLCD, Adafruit's libraries, u8g2 and the
script for Argon's case have only been imitated, and with musl lcdwrap has only been compiled.

# THE PROGRAM'S MODULE

These say what the program believes it has. Their values are those of *lcdmux.conf*(5), and *lcdctl
module* prints what follows from them.

*model*, *size*, *rom*, *split*
	By default as the display. Where that is none of the chips above, give *model*.

*device*, *address*
	By default the display's, if it is on I2C and has the same kind of chip there. Otherwise, and
	on the simulator, the chip is on every _/dev/i2c-N_; its usual address is 0x27 for a PCF8574
	and 0x3c for an OLED.

*wiring*, *bus*, *rs*, *rw*, *e*, *data*, *backlight*
	The backpack. With none of these it is the display's, or else the common one. LCDd's own
	default is *wiring=lcdd*.

*rotate*, *mirror*, *column_offset*, *row_offset*, *multiplex*, *com_pins*
	How the glass is mounted and bonded; by default as the display's, if that has the same size. A
	picture that comes out upside down, as one for Argon's case does, needs *rotate=180*.

*i2c_hz*
	Each message takes as long as it would at this clock, so a loop that relied on the bus does
	not spin. By default it is the display's *i2c_hz*, or else 400000 for an OLED and 100000 for a
	backpack. The chip is never busy, so waits that are too short do no harm.

# THE WIDGET

All other options go to the widget, as in *lcdctl*(1). With no *page*, *row*, *x*, *y*, *w* or *h*
it has a page of its own, such as _stats.py[4711]_, which takes turns with the others. Plain
*lcdmon* has no page, and so lies under this one for good; *lcdmon page=system* takes turns with it.

While the widget is in view, the display follows the program's cursor, and goes dark when its
backlight does. On an OLED a contrast below half dims it. A program that switches its display off
puts the real one to sleep if it has a page, and otherwise only goes blank. Under an alert, and on
other pages, the program has no such effect.

No program says where a frame ends, so lcdwrap guesses. It shows the picture at once when an OLED has
been written from its first byte to its last, or when the program starts to overwrite what it has just
drawn. Otherwise it waits for 20 ms without a change, or 400 ms while a row that was cleared is still
empty. What looks like the start of a whole frame may wait longer, but nothing waits over a second.

# FLAGS

*-s*, *--socket* _path_
	The daemon's socket, in place of *$LCDMUX_SOCKET*.

*-d*, *--display* _name_
	The display, in place of the first.

*-k*, *--keep* _name_
	The last picture stays when the program ends, under this name, and the next run replaces it.
	Each run starts with a chip that has just been powered. luma clears its display at exit,
	unless the device has *persist = True*.

*-u*, *--user* _user_
	For root: the user whose name *--keep* gives.

*-h*, *--help*, *-V*, *--version*
	Print a summary or the version.

# OUT OF REACH

lcdwrap works by a library in *LD_PRELOAD*. It refuses a command, or the interpreter on its *#!*
line, that would not load it or would go past it: one that is linked statically, written in Go,
built for another word size, or set-user-ID. It cannot refuse what the command starts later, and
such a program reaches the real chip behind the daemon's back. So does one that is started:

- by *sudo* inside the command. Write *sudo lcdwrap*, also in a crontab or a unit;
- with an emptied environment, in a container, or by another daemon.

These are not seen at all:

- a display on SPI or on GPIO lines. For luma, the Python package *lcdmux* has a device;
- clients of pigpiod, and programs that drive the bus through _/dev/mem_;
- system calls made without the C library, and *fwrite*(3) on the adapter, which fails;
- a reset line on GPIO. The program pulses the real one, so leave it out of the program.

A program that looks for a Raspberry Pi, as Blinka, RPi.GPIO and wiringPi do, still needs one. An
adapter that is missing is not in the listing of _/dev_. A program gets one chip; of two nested
lcdwraps the inner one holds.

# SIGNALS

SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2 and SIGALRM are passed to the program, or once it
has ended to what it left running. If a signal ends the program, those get SIGTERM. So does the
program if lcdwrap is killed.

# EXIT STATUS

The program's; if a signal killed it, lcdwrap dies of the same. The program is not started, and the
status is 1, if it or an option is refused; 2 for wrong words; 3 without a daemon; 126 if it cannot
be run; and 127 if it is not found.

# EXAMPLES

```
lcdwrap python3 stats.py &
lcdwrap model=hd44780 size=16x2 y=2 ./weather.py
lcdwrap wiring=lcdd LCDd -f
```

On a laptop:

```
printf '[display oled]\\nmodel = ssd1306\\ndevice = sim\\n' >oled.conf
lcdmuxd --config oled.conf &
lcdwrap python3 stats.py &
lcdctl watch
```

# SEE ALSO

*lcdctl*(1), *lcdmux.conf*(5), *lcdmuxd*(8)
