lcdmux.conf(5)

# NAME

lcdmux.conf - the displays, fonts and keys of lcdmuxd

# DESCRIPTION

*lcdmuxd*(8) reads _/etc/lcdmux.conf_ at start and on SIGHUP. *lcdmuxd --check*
reads it without touching a display. A file with no display is valid.

```
[display front]
model = MT-20S4A
bus = pcf8574
device = /dev/i2c-1
```

An unknown or repeated key, a key that does not apply to the model or the bus,
a bad value, and a pin or address that is used twice are errors. Each is
reported with its file, line and remedy.

_/usr/share/doc/lcdmux/docs/hardware.md_ describes the modules and their wiring.
On this page, an OLED is one of dots, and not a *ws0010*.

# SYNTAX

The file holds *[sections]* and *key = value* lines, in any order. A comment
runs from *#* or *;* to the end of the line. Put a value in single or double
quotes to keep those two characters in it, or blanks at its ends.

Letter case does not matter, except in paths, labels, line names, groups and
texts. The NAME of a section keeps its case, and is at most 64 bytes.

The file is UTF-8, UTF-16 or UTF-32, with any line ends; comments may be in any
code page. Where a number or a word from this page is expected, Cyrillic letters
and dashes count as the ASCII that they look like, so a model or a size can be
pasted from a datasheet.

_Number_
	Decimal, or hex after *0x*.

_Switch_
	*yes*, *on*, *true* or *1*; *no*, *off*, *false* or *0*.

_Time_
	A number and a unit: *60us*, *500ms*, *1.5s*, *5m*, *2h*.

_Text_
	*\\n* starts a row. *\\\\* is a backslash, and *\\"* and *\\'* are quotes.

_Pin_
	On GPIO, a line's offset, or its name as *gpioinfo* shows it. On an
	expander, 0 to 7 or *P0* to *P7* (PCF8574) or *GP0* to *GP7* (MCP23008); on
	an MCP23017, 0 to 15 or *GPA0* to *GPB7*. A *!* before a pin inverts it.
	Commas or blanks separate pins.

A file holds at most 16 displays, 16 fonts, 64 keys, 16 encoders and 256 KiB, and
a line at most 1000 bytes before its comment.

# [daemon]

*socket* = _path_
	Where clients connect. *lcdmuxd*(8) gives the default and what overrides it.

*socket_group* = _name_ or _number_
	The group whose members may connect.

*page_time* = _time_
	How long a page shows, unless it asks for another time. Default *5s*.

*client_keys* = *yes* or *no*
	With *no*, only root may press keys by a request, as *lcdctl key* and
	*lcdctl watch* do. Use it if a menu does something, such as shutting down,
	that not everybody who draws should be able to do. Default *yes*.

# [display NAME]

Clients draw on the first display unless they name another.

## The module

*model* = _name_
	Required: *hd44780*, *ws0010*, *MT-16S2H* or *MT-20S4A* for characters;
	*ssd1306*, *ssd1315*, *ssd1309* or *sh1106* for an OLED; *st7565*, *st7567*,
	*uc1701* or *MT-12864B* for an LCD on SPI; *st7789*, *st7735* or *ili9341*
	for a colour TFT on SPI; *MT-12S2*, *MT-12864K* or *framebuffer*.

*size* = _COLS_*x*_ROWS_
	Required for *hd44780* and *ws0010*: 8 to 40 columns, and 1, 2 or 4 rows.
	Four rows of more than 20 columns are two controllers.

	An OLED's is in dots, before any turning: *128x64*, the default, *128x32*,
	*96x16*, *72x40*, *64x48* or *64x32*.

	A TFT's is in pixels, before any turning, and one of those in the table
	under *TFTs*.

*rom* = *a00*, *a02*, *russian*, *winstar*, *melt*, *melt0* or *melt1*
	The character ROM; *lcdctl test rom* shows which is fitted. The default is
	*a00*, and on MELT's character modules *melt*, which uses both of their ROM
	pages. A *ws0010* holds both *a00* and *winstar*, and this key selects one;
	there *russian* means *winstar*.

*split* = _switch_
	The one row is wired as two halves. Default *yes* at 16x1 with the 5x8
	font, otherwise *no*.

*font* = *5x8*, *5x10*, *proportional* or _NAME_
	*5x10* is for a character module with one row that is not split. A dot
	display takes *proportional*, which is the built-in font without its blank
	columns, or the name of a *[font]* section. Default *5x8*.

*rotate* = *0*, *90*, *180* or *270*
	Turns the picture clockwise, on any dot display but MT-12S2. Clients see
	the turned size. Default *0*.

*mirror* = *x*, *y* or *no*
	On the same displays, for a glass that is bonded backwards. *x* exchanges
	left and right, and *y* top and bottom, as they are without *rotate*.
	Default *no*.

*drift* = _time_ or *off*
	On the same displays, against burn-in: the picture moves by one dot this
	often, round a square of four places. Its last column and its last row are
	each off the glass half of the time. It rests while the display is dark, and
	*dump* does not show it. Default *off*.

## OLEDs and LCDs on SPI

These override the model's figures, for odd panels. *lcdctl test geometry* tells
when to change them.

*column_offset* = _number_
	The first column of the controller's RAM that the glass shows. The default
	is 28 at 72x40, 32 at a width of 64, and otherwise 0; on *sh1106*, 2 more,
	except at 64x32. An *ssd1306* or *ssd1315* has no column beyond the 128th.

*row_offset* = _number_
	Moves the picture up by 0 to 63 rows, and round again at 64. It is an
	OLED's display offset, and an LCD's start line. The default is 0, but on
	*sh1106* 16 at 128x32 and 12 at 72x40, less the rows that *multiplex* adds.

*com_pins* = *sequential*, *alternative*, or *0x02*, *0x12*, *0x22* or *0x32*
	How an OLED's rows are bonded. The default is *sequential* (0x02) at 96x16
	and, except on *sh1106*, at 128x32; otherwise *alternative* (0x12).

*multiplex* = _number_
	How many rows an OLED's controller scans; by default, its height. Some
	64x32 panels need 48.

*reference* = *internal* or *external*
	What sets the current of an *ssd1306* or *ssd1315*: the chip, or a resistor
	on the board. A board without one is very dim with *external*. The default
	is *internal* on *ssd1315* and at 72x40, and otherwise *external*.

*bias* = *1/7* or *1/9*
	An LCD's bias. Default *1/7* on *st7567*, otherwise *1/9*.

*ratio* = *0* to *7*
	The ratio of an LCD's regulator, which is a coarse contrast. The default is
	2 on *st7567*, 3 on *uc1701*, and otherwise 7.

## TFTs

A size brings these defaults, and a model's first size is its default. Here
*column_offset* and *row_offset* are where the glass begins in the controller's
RAM, before any turning. *lcdctl test colors* tells when to change them.

[< *model*
:[ *size*
:[ *column_offset*
:[ *row_offset*
:[ *color_order*
:[ *inverted*
|  st7789
:  240x240
:  0
:  0
:  rgb
:  yes
|  st7789
:  135x240
:  52
:  40
:  rgb
:  yes
|  st7789
:  172x320
:  34
:  0
:  rgb
:  yes
|  st7789
:  240x280
:  0
:  20
:  rgb
:  yes
|  st7789
:  240x320
:  0
:  0
:  rgb
:  yes
|  st7735
:  128x160
:  0
:  0
:  rgb
:  no
|  st7735
:  128x128
:  2
:  1
:  bgr
:  no
|  st7735
:  80x160
:  26
:  1
:  bgr
:  yes
|  ili9341
:  240x320
:  0
:  0
:  bgr
:  no

*color_order* = *rgb* or *bgr*
	With the wrong one, red and blue are exchanged.

*inverted* = _switch_
	The glass needs the controller's inversion. With the wrong setting the
	picture is a negative.

## A frame buffer

The model *framebuffer* draws on a *device* such as _/dev/fb1_ that has 1 bit a
pixel, or true colour in 16 or 32. The size is the device's own. *size*, in
pixels, stands for it in the simulator and until the device appears, and is
320x240 by default. Power or backlight off makes it black, and blanks it.

## Pixels, on a TFT or a frame buffer

*zoom* = _number_
	How many pixels wide and high each dot is. On a TFT the default is 2 where a
	side has 240 pixels or more, and otherwise 1. On a frame buffer it is the
	least that leaves at most 256 dots each way. A display never has more: where
	more would fit, 256 lie in the middle.

*foreground* = _colour_
	For widgets without a colour of their own. As *0xffb000* or *"#ffb000"*, or
	*black*, *white*, *grey*, *red*, *green*, *blue*, *yellow*, *cyan*, *magenta*
	or *amber*. Default *white*.

*background* = _colour_
	Default *black*. With one bit a pixel, the brighter of the two is lit.

## The connection

*device* = _path_, _label_ or *sim*
	Required: an I2C adapter such as _/dev/i2c-1_, an SPI device such as
	_/dev/spidev0.0_, a frame buffer, or a GPIO chip by its path or by the label
	that *gpiodetect* shows. *sim* is a simulated module, which needs no bus and
	no pins.

*bus* = *gpio*, *pcf8574*, *mcp23008*, *mcp23017*, *i2c* or *spi*
	A character module needs one of the first four, unless *wiring* implies it.
	MT-12S2 takes *gpio*, its default, or *mcp23017*. An OLED takes *i2c* or
	*spi*, which *device* or *dc* implies. The other models need none.

*address* = _number_
	On I2C. The default is 0x27 for a PCF8574, 0x20 for an MCP23008 or MCP23017,
	and 0x3c for an OLED or an MT-12864K, which takes the next address too.

*control_address* = _number_
	The control register of MT-12864K: 0x3b, the default, or 0x3a.

*i2c_hz* = _number_
	The clock that the adapter runs at; this key does not change it. By default
	it is read from the device tree, or else taken to lie between 100000 and
	400000.

*i2c_max_bytes* = _number_
	The longest message to send, 2 to 8192 bytes. By default the daemon finds
	the adapter's limit, and logs it.

*spi_hz* = _number_
	The SPI clock. The default is 8000000 on *ssd1306*, *ssd1315* and *ssd1309*,
	which take up to 10 MHz; 32000000 on *st7789*, which takes 62.5; the rated
	15000000 on *st7735* and 10000000 on *ili9341*; and otherwise 4000000.

*spi_mode* = *0* or *3*
	A board without a chip select pin needs *3*. Default *0*.

*gpio* = _path_ or _label_
	For an OLED, a TFT or an LCD on SPI, the GPIO chip that has the lines *dc*,
	*reset* and *backlight*.

*dc* = _pin_
	Required on SPI: the line that tells data from commands, also called A0.

*reset* = _pin_ or *none*
	The module's reset, on SPI or I2C. It is pulsed at each start.

*wiring* = _preset_
	The pins of a known backpack. The first of each bus is its default.

[< *Preset*
:[ *Bus*
:[ *rs*
:[ *rw*
:[ *e*
:[ *data*
:[ *backlight*
|  common, ywrobot, dfrobot, sainsmart
:  pcf8574
:  0
:  1
:  2
:  4-7
:  3
|  lcm1602
:  pcf8574
:  0
:  1
:  2
:  4-7
:  !3
|  mjkdz, gy-i2clcd
:  pcf8574
:  6
:  5
:  4
:  0-3
:  !7
|  lcdxio, lcdd
:  pcf8574
:  4
:  5
:  6
:  0-3
:  !7
|  adafruit, adafruit292
:  mcp23008
:  1
:  none
:  2
:  3-6
:  7
|  widehk, wide.hk
:  mcp23008
:  4
:  5
:  7
:  0-3
:  6
|  jeelabs
:  mcp23008
:  4
:  none
:  6
:  0-3
:  7
|  8bit
:  mcp23017
:  8
:  9
:  10, 12
:  0-7
:  11
|  adafruit-plate, piplate
:  mcp23017
:  15
:  14
:  13
:  12-9
:  !6, !7, !8

The next five keys override single pins of the preset. With *rs*, *e* and *data*
all given and no *wiring*, no preset applies. On GPIO those three are required.

*rs* = _pin_
	Register select, called A0 on MELT's modules.

*rw* = _pin_ or *none*
	*none* when R/W is tied to ground.

*e* = _pin_
	Enable. Two controllers take two pins, the upper rows' first.

*data* = _pins_
	Four, for D4 to D7, or eight, for D0 to D7. MT-12S2 needs eight.

*backlight* = _pins_, _folder_ or *none*
	The pin that switches the backlight, or up to three that are switched
	together. Or a folder under _/sys/class/backlight_, such as a PWM's or a
	TFT's, which can dim; any percentage above 0 leaves it lit.

*readback* = _switch_
	Allows reading the module, and needs *rw*. Default *no*, because *a 5 V
	module that is read drives 5 V into the data lines*, which can destroy a
	3.3 V pin.

## Timing

*exec_time* = _time_
	A character module's wait after each byte, up to 10ms. Default *40us* on
	MELT's modules, *60us* on *hd44780* and *50us* on *ws0010*. Raise it for a
	slow clone.

*clear_time* = _time_
	Its wait after Clear and Home, up to 100ms. Default *5ms*, and *8ms* on
	*ws0010*.

*refresh* = _time_ or *off*
	How often the module is repaired in the background. Default *10s*. In the last tenth of that
	time, a frame is followed by the repair at once.

## Start, rest and exit

*start_text* = _text_
	Shown before any client draws.

*start_backlight* = *off*, *half*, *on* or _percentage_
	The backlight until a client sets it. Default *on*. *half* needs one that
	dims, and *40%* gives the nearest level that there is. On an OLED, here and
	below, the backlight is the brightness of the glass. On it and on *ws0010*,
	*off* is sleep.

*start_contrast* = *0* to *3*, or _percentage_
	The contrast until a client sets it, where no resistor does. Default *1*,
	but 35% on *st7565*, 90% on *st7567*, 63% on *uc1701* and 76% on MT-12864B.

*backlight_timeout* = _time_ or *off*
	The backlight goes out after this long without a key press. A press lights
	it again, and so does an alert or a widget with *wake=yes*. Default *off*.

*night* = _HH:MM_-_HH:MM_ or *off*
	Between these local times, as in *22:00-07:00*, the backlight is at *night_backlight*. A key
	or *wake=yes* lights it as above, for *backlight_timeout* or else for 30 s. It follows a step
	of the clock and daylight saving at once, and a new time zone at a reload. Default *off*.

*night_backlight* = *off*, *half*, *on* or _percentage_
	The backlight at night, unless a client has set it lower. Default *off*.

*exit_text* = _text_
	Left on the glass when the daemon stops. By default the glass is cleared.

*exit_backlight* = *off*, *half*, *on* or _percentage_
	The backlight that is left then. By default it stays as it is, so an OLED
	that sleeps shows *exit_text* only with this key.

# [font NAME]

A font for dot displays, which a display or a widget picks by its name. It
needs a build with FreeType.

*file* = _path_
	Required: a BDF, PCF or TTF file. A relative path starts from the folder
	of the configuration.

*size* = _number_
	The height in dots, up to 256. A scalable font needs it, and a bitmap font
	has its own.

*line_height* = _number_
	Dots from one line to the next, up to 256, in place of the font's own.

# [key NAME]

A press goes to a widget that wants the key of this name, or else to clients.
Menus are worked with *Up*, *Down*, *Enter* and *Escape*.

A key is a *line* of GPIO, a *code* of an input device, or a *button* of
Adafruit's plate. With none of these it only gives an *action* to its name, for
an encoder, a *hold* or *lcdctl key*. A device that is missing or goes away is
logged once, and used as soon as it is back.

*device* = _path_ or _label_
	With *line*, a GPIO chip. With *code*, an input device; the names under
	_/dev/input/by-path_ stay the same from one boot to the next.

*line* = _pin_
	A button on a GPIO line. Write *!* before it when a press pulls it low.

	A chip that has no interrupt for the line, such as a PCF8574 behind the
	kernel's driver, is read every 25 ms, and the log says so.

*bias* = *pull-up*, *pull-down* or *none*
	The line's resistor. By default it holds the line at its released level.

	Some kernel drivers silently ignore this, such as that of the MCP23008 and
	the MCP23017, and the line then floats: fit a resistor, or set
	*bias-pull-up* in the device tree. A PCF8574 always pulls up.

*debounce* = _time_ or *off*
	How long the line must be steady before a change counts. Default *20ms*.

*code* = _name_ or _number_
	A key of an input device as *evtest* shows it, such as *KEY_ENTER*, *BTN_0*
	or *28*. It repeats while held if the device does. For a knob that the
	kernel decodes, give an axis and a direction, such as *REL_X+* or *REL_X-*;
	each step is a press. The Raspberry Pi's overlay needs *relative_axis=1* for
	that. It needs a build with libevdev.

*button* = *up*, *down*, *left*, *right* or *select*
	A button of the first display with *wiring = adafruit-plate*, or of the one
	in *display*. Buttons that no section names are the keys *Up*, *Down*, *Left*,
	*Right* and *Enter*; a section of such a name with no *device* applies to its
	button.

*gives* = _NAME_
	The key that a press counts as, so that several devices can work one menu.
	By default, the section's own name. The *action* and *display* of
	*[key* _NAME_*]* hold here too, unless this section has its own.

*action* = *next_page*, *previous_page* or *none*
	What a press does that no widget takes. Default *none*.

*display* = _NAME_
	The display that the key belongs to. By default, all of them.

*hold* = _NAME_
	The key that a long press gives instead, so that one button can be both
	*Down* and *Enter*. A short press then counts when the key is let go, and
	nothing repeats. _NAME_ needs a section only to have an *action*.

*hold_time* = _time_
	How long a long press is. Default *600ms*.

# [encoder NAME]

A knob on two GPIO lines, which needs no overlay. Each click is a press of a key,
with the *action* and *display* that *[key]* gives that key. Bounce, and half a
turn that goes back, give nothing. The knob's own button is a *[key]*.

*device* = _path_ or _label_
	Required: the GPIO chip. One that has no interrupt is read every 2 ms, which
	keeps its bus busy, and can miss clicks of a very fast spin.

*lines* = _pin_, _pin_
	Required. Clockwise is the first line leading, so exchange them if the knob
	goes the wrong way.

*steps* = *4*, *2* or *1*
	The edges from one click to the next, on both lines together. Default *4*;
	use *2* if only every second click counts.

*clockwise* = _NAME_
	The key that it gives. Default *Down*, which moves down a menu, and lowers
	the value in *lcdctl number*.

*anticlockwise* = _NAME_
	Likewise. Default *Up*.

*bias* = *pull-up*, *pull-down* or *none*
	As for a key. Default *pull-up*, for a knob whose middle pin is on ground.

*display* = _NAME_
	As for a key.

# [lcdproc]

With this section, even an empty one, the daemon also serves LCDproc's clients.

*listen* = _address_*:*_port_
	A numeric IPv4 address, an IPv6 address in brackets, or *localhost*. Default
	*127.0.0.1:13666*, which also gives the default port. The protocol has no
	authentication: whoever can connect can draw and read the keys.

*display* = _NAME_
	Where those clients draw. By default, the first display.

*encoding* = *auto*, *raw* or _name_
	The encoding of their text. A _name_ is *utf8*, *latin1*, or any that
	*iconv -l* lists and that keeps ASCII as it is, such as *cp1251*. Default
	*auto*. _/usr/share/doc/lcdmux/docs/lcdproc.md_ says which to choose.

*client_backlight* = *yes* or *no*
	With *no*, these clients' commands for the backlight succeed and do nothing.
	Default *yes*.

*heartbeat* = *yes* or *no*
	With *no*, no screen has the beating heart in its corner. Default *yes*.

# SEE ALSO

*lcdmuxd*(8), *lcdctl*(1), *lcdmon*(1)
