/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>

#include "config/ini.h"
#include "load.h"

#define KNOB2 "[encoder knob]\ndevice = /dev/gpiochip0\n"

#define ST7789_3 "[display d]\nmodel = st7789\ndevice = sim\n"
#define TFT3 "[display d]\nmodel = framebuffer\ndevice = /dev/fb1\n"
#include "scene/fonts.h"

struct refusal {
	const char *file;
	unsigned line;
	const char *words;
};

static void expect_refusal(const struct refusal *refusal, bool simulate)
{
	struct config *config = NULL;
	struct error error = { "accepted" };
	char place[32];
	int result = config_parse("lcdmux.conf", refusal->file, strlen(refusal->file), simulate,
				  &config, &error);

	if (result == 0 && fonts_open(&(struct fonts){ 0 }, config, &error) < 0) {
		config_free(config);
		config = NULL;
		result = -EINVAL;
	}
	snprintf(place, sizeof(place), "lcdmux.conf:%u: ", refusal->line);
	if (result != -EINVAL || config || strncmp(error.text, place, strlen(place)) != 0 ||
	    !strstr(error.text, refusal->words)) {
		fail_msg("expected %s... %s\ngot %s\nfor %s", place, refusal->words, error.text,
			 refusal->file);
	}
}

static void expect_refusals(const struct refusal *refusals, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		expect_refusal(&refusals[i], false);
		expect_refusal(&refusals[i], true);
	}
}

static void syntax(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ "model = hd44780", 1, "outside any section" },
		{ "\r\n\r\n[daemon", 3, "add ]" },
		{ "[daemon] socket = x", 1, "a line of its own" },
		{ "[daemon]\npage_time: 5s", 2, "expected key = value" },
		{ "[daemon]\n= 5s", 2, "expected key = value" },
		{ "[daemon]\npage_time # = 5s", 2, "expected key = value" },
		{ "[daemon]\npage_time =", 2, "has no value" },
		{ PCF4 "start_text = \"Hello", 5, "not closed; add \"" },
		{ PCF4 "start_text = \"Hello\\\"", 5, "not closed" },
		{ PCF4 "address = \"0x27\" 0x3f", 5, "follows the closing quote" },
		{ PCF4 "start_text = Room #5", 5, "put the value in quotes" },
		{ PCF4 "start_text = C# build", 5, "put the value in quotes" },
		{ PCF4 "start_text = #general", 5, "put the value in quotes" },
		{ PCF4 "start_text = C:\\\nrefresh = off", 5, "\\\\ for a backslash" },
		{ PCF4 "start_text = \xcf\xf0\xe8\xe2\xe5\xf2", 5, "save the file as UTF-8" },
		{ PCF4 "start_text = \033[2J", 5, "control character U+001B" },
		{ PCF4 "Device = sim", 5, "\"device\" is already set on line 4" },
		{ PCF4 "adress = 0x27", 5,
		  "unknown key \"adress\" in [display front]; did you mean \"address\"?" },
		{ PCF4 "start-text = x", 5, "did you mean \"start_text\"?" },
		{ SPI5 "rst = 25", 6, "did you mean \"reset\"?" },
		{ SPI5 "a0 = 25", 6, "did you mean \"dc\"?" },
		{ PCF4 "a0 = 1", 5, "did you mean \"rs\"?" },
		{ SPI5 "contrast = 40%", 6, "did you mean \"start_contrast\"?" },
		{ OLED3 "contrast = 40%", 4, "did you mean \"start_backlight\"?" },
		{ OLED3 "cs = 8", 4, "use model, size, font, column_offset," },
		{ "[display d]\ndriver = ssd1306\n", 2, "did you mean \"model\"?" },
		{ SPI5 "backlight = 40%", 6, "use start_backlight" },
		{ DOTS3 "size = 128x32", 4, "always 128x64 dots" },
		{ TFT3 "foreground = #ffb000", 4, "# starts a comment" },
		{ "[display d]\nmodel = ssd1306\ndevice = /dev/fb1", 3, "model = framebuffer" },
		{ "[display d]\nmodel = framebuffer\ndevice = /dev/dri/card0", 3, "/dev/fb1" },
		{ PCF4 "colour = blue", 5, "backlight_timeout or night" },
		{ "[dispaly a]", 1, "did you mean \"display\"?" },
		{ "[server]", 1, "use [daemon], [display NAME]" },
		{ "[]", 1, "unknown section" },
		{ "[display]", 1, "write [display NAME]" },
		{ "[daemon main]", 1, "write [daemon]" },
		{ "[daemon]\n[Daemon]", 2, "already on line 1" },
		{ PCF4 "[display Front]", 5, "[display front] is already on line 1" },
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void modules(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ "[display a]\ndevice = sim", 1, "has no model" },
		{ "[display a]\nmodel = MT-16S2H", 1, "has no device" },
		{ "[display a]\nmodel = 1602", 2, "MT-12864K, ssd1306, ssd1315" },
		{ GENERIC3, 1, "has no size" },
		{ GENERIC3 "split = no", 1, "has no size" },
		{ GENERIC3 "size = 16", 4, "COLSxROWS" },
		{ GENERIC3 "size = 16x2x", 4, "COLSxROWS" },
		{ GENERIC3 "size = 4x20", 4, "did you mean 20x4?" },
		{ GENERIC3 "size = 41x2", 4, "8 to 40 columns" },
		{ GENERIC3 "size = 20x3", 4, "1, 2 or 4 rows" },
		{ GENERIC3 "size = 16x2\nfont = 5x10", 5, "only with one row" },
		{ GENERIC3 "size = 16x1\nfont = 5x10\nsplit = yes", 6, "font = 5x8" },
		{ GENERIC3 "size = 15x1\nsplit = yes", 5, "no two halves" },
		{ GENERIC3 "size = 16x1\nsplit = tomato", 5, "yes or no" },
		{ PCF4 "size = 16x2", 5, "MT-20S4A is always 20x4" },
		{ PCF4 "split = yes", 5, "modules of one row" },
		{ PCF4 "rom = a00", 5, "MELT's ROM" },
		{ PCF4 "rom = japanese", 5, "a00, a02, russian" },
		{ PCF4 "font = big", 5, "5x8 or 5x10" },
		{ PCF4 "start_backlight = half", 5, "use off or on" },
		{ PCF4 "exit_backlight = half", 5, "use off or on" },
		{ PCF4 "start_contrast = 2", 5, "does not apply" },
		{ PCF4 "exec_time = 60", 5, "with its unit, from 1us to 10ms" },
		{ PCF4 "refresh = 10s please", 5, "from 10ms to 24h, or off" },
		{ PCF4 "refresh = on", 5, "or off" },
		{ PCF4 "refresh = -1s", 5, "or off" },
		{ GPIO7 "start_backlight = off", 8, "add backlight =" },
		{ GPIO7 "backlight_timeout = 1m", 8, "add backlight =" },
		{ DOTS3 "rotate = 45", 4, "0, 90, 180 or 270" },
		{ PCF4 "rotate = 180", 5, "unbroken glass" },
		{ "[display d]\nmodel = MT-12S2\ndevice = sim\ndrift = 1m", 4, "unbroken glass" },
		{ DOTS3 "zoom = 2", 4, "for a frame buffer" },
		{ TFT3 "foreground = 0xfb0", 4, "0xffb000" },
		{ TFT3 "background = white", 4, "the same colour" },
		{ TFT3 "size = 320x4", 4, "8 to 2048 pixels" },
		{ TFT3 "backlight = 4", 4, "/sys/class/backlight" },
		{ TFT3 "[display e]\nmodel = framebuffer\ndevice = /dev/fb1", 6, "already used" },
		{ GPIO7 "backlight = 1, 2, 3, 4", 8, "1 to 3 pins" },
		{ DOTS3 "start_contrast = 4", 4, "from 0 to 3" },
		{ DOTS3 "rom = melt", 4, "for character modules" },
		{ DOTS3 "exec_time = 60us", 4, "for character modules" },
		{ DOTS3 "font = big", 4, "add a [font big] section" },
		{ DOTS3 "readback = yes", 4, "cannot be read" },
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void connections(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ "[display a]\nmodel = MT-16S2H\ndevice = /dev/i2c-1", 3, "add bus =" },
		{ "[display a]\nmodel = MT-16S2H\nbus = spi", 3, "gpio, pcf8574, mcp23008" },
		{ "[display a]\nmodel = MT-12S2\nbus = pcf8574", 3, "eight data lines" },
		{ "[display a]\nmodel = MT-12S2\ndevice = /dev/i2c-1", 3, "/dev/gpiochip0" },
		{ "[display a]\nmodel = MT-12864K\ndevice = 1", 3, "/dev/i2c-1" },
		{ "[display a]\nmodel = MT-12864K\ndevice = /dev/i2c-1 0x3c", 3,
		  "nothing after it" },
		{ PCF4 "wiring = adafruit", 3, "means bus = mcp23008" },
		{ PCF4 "wiring = blue", 5, "common, lcm1602" },
		{ PCF4 "address = 27", 5, "did you mean 0x27?" },
		{ PCF4 "address = 3f", 5, "did you mean 0x3f?" },
		{ PCF4 "address = 0x4e", 5, "did you mean 0x27?" },
		{ PCF4 "address = 0x27abc", 5, "0x20 to 0x27" },
		{ PCF4 "address = 0x127", 5, "0x20 to 0x27" },
		{ PCF4 "control_address = 0x3b", 5, "no control register" },
		{ PCF4 "i2c_hz = 100", 5, "from 1000" },
		{ GPIO7 "address = 0x27", 8, "not on I2C" },
		{ DOTS3 "bus = pcf8574", 4, "speaks I2C itself" },
		{ DOTS3 "backlight = 3", 4, "dims its own light" },
		{ DOTS3 "address = 0x3d", 4, "0x3c or 0x3e" },
		{ DOTS3 "control_address = 0x3c", 4, "0x3b or 0x3a" },
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void panels(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ OLED3 "size = 21x8", 4, "in dots: 128x64, 128x32, 96x16, 72x40, 64x48 or 64x32" },
		{ OLED3 "size = 0.96", 4, "in dots: 128x64" },
		{ OLED3 "size = 32x128", 4, "128x32, and add rotate = 90" },
		{ SPI5 "size = 128x32", 6, "in dots: 128x64" },
		{ OLED3 "multiplex = 32", 4, "leaves only 64" },
		{ SPI5 "column_offset = 5", 6, "use 0 to 4" },
		{ OLED3 "column_offset = 2", 4, "needs model = sh1106" },
		{ OLED3 "size = 64x48\ncolumn_offset = 65", 5, "only 128 columns" },
		{ OLED3 "size = 64x48\nmultiplex = 32", 5, "use 48 to 64" },
		{ OLED3 "com_pins = 12", 4, "use sequential, alternative, 0x02" },
		{ SPI5 "com_pins = 0x02", 6, "it is for OLEDs" },
		{ SPI5 "bias = 9", 6, "use 1/7 or 1/9" },
		{ OLED3 "ratio = 3", 4, "it is for LCDs on SPI" },
		{ DOTS3 "column_offset = 1", 4, "does not apply" },
		{ DOTS3 "row_offset = 1", 4, "does not apply" },
		{ OLED3 "row_offset = 64", 4, "from 0 to 63" },
		{ ST7789_3 "row_offset = 81", 4, "use 0 to 80" },
		{ ST7789_3 "column_offset = 1", 4, "this size leaves only 0" },
		{ ST7789_3 "size = 320x240", 4, "before turning, 240x320, and add rotate" },
		{ ST7789_3 "size = 120x120", 4, "in pixels: 240x240, 135x240" },
		{ ST7789_3 "color_order = grb", 4, "use rgb or bgr" },
		{ ST7789_3 "spi_mode = 2", 4, "use 0 or 3" },
		{ ST7789_3 "background = white", 4, "the same colour" },
		{ ST7789_3 "bias = 1/9", 4, "without colours" },
		{ SPI5 "inverted = yes", 6, "it is for colour TFTs" },
		{ OLED3 "mirror = yes", 4, "use no, x or y" },
		{ OLED3 "reference = on", 4, "use internal or external" },
		{ SPI5 "reference = internal", 6, "it is for ssd1306 and ssd1315" },
		{ OLED3 "address = 0x78", 4, "did you mean 0x3c?" },
		{ OLED3 "address = 0x3e", 4, "use 0x3c or 0x3d" },
		{ OLED3 "start_contrast = 2", 4, "start_backlight sets an OLED's brightness" },
		{ OLED3 "backlight = 4", 4, "its own light" },
		{ OLED3 "readback = yes", 4, "cannot be read" },
		{ OLED3 "bus = pcf8574", 4, "use i2c or spi" },
		{ OLED3 "bus = spi", 3, "use an SPI device" },
		{ OLED3 "dc = 24", 4, "not on SPI" },
		{ OLED3 "reset = 4", 4, "gpio = /dev/gpiochip0" },
		{ OLED3 "gpio = 24, 25", 4, "name the chip" },
		{ "[display a]\nmodel = uc1701\ndevice = /dev/i2c-1", 3, "use an SPI device" },
		{ "[display a]\nmodel = MT-12864K\ndevice = /dev/spidev0.0", 3,
		  "use an I2C adapter" },
		{ SPI3, 1, "add dc = " },
		{ SPI3 "rs = 24", 4, "no parallel bus" },
		{ SPI3 "dc = 24", 4, "gpio = /dev/gpiochip0" },
		{ SPI5 "bus = i2c", 6, "use spi" },
		{ SPI5 "address = 0x3c", 6, "not on I2C" },
		{ SPI5 "spi_hz = 8", 6, "from 100000 to 80000000" },
		{ SPI5 "reset = 24", 6, "already used by dc on line 5" },
		{ SPI5 "backlight_timeout = 1m", 6, "add backlight = its pin" },
		{ OLED3 DOTS3, 4, "address 0x3c on /dev/i2c-1 is already used by [display oled]" },
		{ SPI5 "[display b]\nmodel = sh1106\ndevice = /dev/spidev0.0\ngpio = x\ndc = 5", 8,
		  "the chip select on /dev/spidev0.0 is already used" },
		{ SPI5 "[key Up]\ndevice = /dev/gpiochip0\nline = 24", 8,
		  "pin 24 on /dev/gpiochip0" },
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void pins(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ CHIP4, 1, "add rs =" },
		{ CHIP4 "rs = 1", 1, "add e =" },
		{ CHIP4 "rs = 1\ne = 2", 1, "add data =" },
		{ CHIP4 "rs = 25abc", 5, "offset or its name" },
		{ CHIP4 "rs = -1", 5, "offset or its name" },
		{ CHIP4 "rs = 4294967321", 5, "offset or its name" },
		{ CHIP4 "rs = 25 junk", 5, "give one pin" },
		{ CHIP4 "rs = ,", 5, "give one pin" },
		{ CHIP4 "e = 1, 2", 5, "one controller" },
		{ CHIP4 "data = 1, 2, 3", 5, "four pins" },
		{ CHIP4 "data = 1 2 3 4 5 6 7 8 9", 5, "four pins" },
		{ CHIP4 "rs = 1\ne = 2\ndata = 3, 4, 5, 3", 7, "pin 3 is already used by data" },
		{ GPIO7 "backlight = !25", 8, "pin 25 is already used by rs on line 5" },
		{ GPIO7 "backlight = on", 8, "give the pin" },
		{ GPIO7 "readback = yes", 8, "add rw =" },
		{ PCF4 "rs = 8", 5, "0 to 7" },
		{ PCF4 "rs = GPIO4", 5, "0 to 7" },
		{ PCF4 "e = 3", 5, "add backlight = none" },
		{ GENERIC3 "size = 40x4\ne = 1", 5, "give two pins" },
		{ "[display a]\nmodel = hd44780\nsize = 40x4\nwiring = common\ndevice = /dev/i2c-1",
		  1, "e = 2, 1" },
		{ "[display a]\nmodel = MT-12S2\ndevice = sim\ndata = 1 2 3 4", 4, "eight pins" },
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void sharing(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ PCF4 "[display b]\nmodel = MT-16S2H\nwiring = common\ndevice = /dev/i2c-1", 5,
		  "address 0x27 on /dev/i2c-1 is already used by [display front]" },
		{ DOTS3 PCF4 "address = 0x3b", 8, "address 0x3b" },
		{ DOTS3 PCF4 "address = 0x3c", 8, "address 0x3c" },
		{ DOTS3 PCF4 "address = 0x3d", 8, "address 0x3d" },
		{ DOTS3 "i2c_hz = 400000\n" PCF4 "i2c_hz = 100000", 9, "has one clock" },
		{ GPIO7 "[display b]\nmodel = MT-16S2H\nbus = gpio\ndevice = /dev/gpiochip0\n"
			"rs = 1\ne = 22\ndata = 3 4 5 6",
		  13, "pin 22 on /dev/gpiochip0 is already used by [display rack] on line 7" },
		{ BUTTON3 GPIO7 "backlight = 5", 11, "already used by [key Up] on line 3" },
		{ BUTTON3 "[key b]\ndevice = /dev/gpiochip0\nline = 5", 6,
		  "already used by [key Up]" },
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void other_sections(UNUSED void **state)
{
	static const struct refusal refusals[] = {
		{ "[daemon]\nsocket_group = no such group", 2, "groupadd" },
		{ "[daemon]\npage_time = off", 2, "with its unit" },
		{ "[font a]\nsize = 8", 1, "has no file" },
		{ "[font a]\nfile = absent.bdf\nsize = 257", 3, "from 1 to 256" },
		{ "[font a]\nfile = absent.bdf", 2, "[font a]" },
		{ "[lcdproc]", 1, "nothing to draw on" },
		{ PCF4 "[lcdproc]\nlisten = a.invalid:13666", 6, "numeric address" },
		{ PCF4 "[lcdproc]\nlisten = 127.0.0.1:65536", 6, "numeric address" },
		{ PCF4 "[lcdproc]\nlisten = ::1", 6, "[::1]:13666" },
		{ PCF4 "[lcdproc]\nlisten = [::1]x", 6, "[::1]:13666" },
		{ PCF4 "[lcdproc]\nencoding = klingon", 6, "iconv -l" },
		{ PCF4 "[lcdproc]\nencoding = utf-16", 6, "keeps ASCII" },
		{ PCF4 DOTS3 "[lcdproc]\ndisplay = back", 9, "use front or graph" },
		{ "[key a]\nline = 5", 1, "no GPIO chip" },
		{ "[key a]\nbias = pull-up", 2, "a button with a line" },
		{ KEYPAD2, 2, "has only a device" },
		{ KEYPAD2 "line = 5", 2, "no GPIO chip" },
		{ BUTTON3 "code = KEY_UP", 4, "not both" },
		{ BUTTON3 "action = reboot", 4, "next_page or previous_page" },
		{ BUTTON3 "display = front", 4, "add a [display front] section" },
		{ "[key a]\ndevice = /dev/i2c-1\nline = 5", 2, "is an I2C adapter" },
		{ "[key a]\nhold = b", 2, "nothing to hold down" },
		{ PCF4 "[key a]\nbutton = up", 6, "wiring = adafruit-plate" },
		{ PCF4 PLATE4 "[key a]\nbutton = up\ndisplay = front", 10,
		  "wiring = adafruit-plate" },
		{ PLATE4 BUTTON3 "button = up", 8, "has no device" },
		{ PLATE4 "[key a]\nbutton = enter", 6, "select, right" },
		{ PLATE4 "[key Up]\n[key a]\nbutton = up", 7, "already used by [key Up]" },
		{ "[display a]\nmodel = MT-12S2\nwiring = adafruit-plate", 3, "needs eight" },
		{ PLATE4 "backlight = 4", 5, "one of the plate's buttons" },
		{ BUTTON3 "hold_time = 1s", 4, "goes with hold" },
		{ BUTTON3 "hold = a\tb", 4, "no tab" },
		{ BUTTON3 "gives = a\tb", 4, "no tab" },
		{ "[key a]\ndevice = chip\nline = 20, 21", 3, "[encoder NAME]" },
		{ "[encoder]", 1, "write [encoder NAME]" },
		{ "[encoder k]\nlines = 20, 21", 1, "has no device" },
		{ KNOB2, 1, "has no lines" },
		{ KNOB2 "line = 20, 21", 3, "did you mean \"lines\"" },
		{ KNOB2 "lines = 20", 3, "two different lines" },
		{ KNOB2 "lines = 20, 20", 3, "two different lines" },
		{ KNOB2 "lines = 20, 21, 26", 3, "goes in a [key NAME]" },
		{ KNOB2 "lines = !20, 21", 3, "exchange the lines" },
		{ KNOB2 "lines = 20, 21\nsteps = 3", 4, "1, 2 or 4" },
		{ KNOB2 "lines = 20, 21\nanticlockwise = a\tb", 4, "no tab" },
		{ KNOB2 "lines = 20, 21\ndisplay = front", 4, "add a [display front] section" },
		{ BUTTON3 KNOB2 "lines = 4, 5", 6, "already used by [key Up]" },
		{ "[encoder k]\ndevice = /dev/input/event0\nlines = 4, 5", 2, "no GPIO chip" },
		{ "[encoder k]\ndevice = /dev/i2c-1\nlines = 4, 5", 2, "is an I2C adapter" },
		{ "[daemon]\nclient_keys = root", 2, "yes or no" },
#ifdef HAVE_EVDEV
		{ "[key a]\ndevice = /dev/i2c-1\ncode = 28", 2, "is an I2C adapter" },
		{ KEYPAD2 "code = REL_X+\nhold = b", 4, "cannot be held" },
		{ "[key a]\ncode = KEY_UP", 1, "no input device" },
		{ KEYPAD2 "code = ENTER", 3, "KEY_ENTER" },
		{ KEYPAD2 "code = 768", 3, "KEY_ENTER" },
		{ KEYPAD2 "code = KEY_UP+", 3, "KEY_ENTER" },
		{ KEYPAD2 "code = ABS_X", 3, "relative_axis=1" },
		{ KEYPAD2 "code = abs_x+", 3, "[encoder]" },
		{ KEYPAD2 "code = rel_x", 3, "REL_X+ or REL_X-" },
		{ KEYPAD2 "code = KEY_ENTER\n[key b]\ndevice = /dev/input/event0\ncode = 28", 6,
		  "already used by [key Ok]" },
#else
		{ KEYPAD2 "code = KEY_ENTER", 3, "built without libevdev" },
#endif
	};

	expect_refusals(refusals, ARRAY_SIZE(refusals));
}

static void limits(UNUSED void **state)
{
	char file[4096];
	size_t used = 0;

	snprintf(file, sizeof(file), PCF4 "start_text = %0987d", 0);
	config_free(load(file));
	snprintf(file, sizeof(file), PCF4 "start_text = %0988d", 0);
	expect_refusal(&(struct refusal){ file, 5, "too long" }, false);
	snprintf(file, sizeof(file), "[key %064d]", 0);
	config_free(load(file));
	snprintf(file, sizeof(file), "[key %065d]", 0);
	expect_refusal(&(struct refusal){ file, 1, "at most 64 bytes" }, false);
	snprintf(file, sizeof(file), "[daemon]\nsocket = %0108d", 0);
	expect_refusal(&(struct refusal){ file, 2, "107 bytes" }, false);
	snprintf(file, sizeof(file), "[key a]\ndevice = %0256d", 0);
	expect_refusal(&(struct refusal){ file, 2, "255 bytes" }, false);

	for (int i = 0; i < CONFIG_MAX_DISPLAYS; i++) {
		used += sprintf(file + used, "[display %d]\nmodel = MT-12S2\ndevice = sim\n", i);
	}
	config_free(load(file));
	sprintf(file + used, PCF4);
	expect_refusal(&(struct refusal){ file, 3 * CONFIG_MAX_DISPLAYS + 1, "keep to 16" }, false);
}

static void a_file_of_endless_sections_or_keys(UNUSED void **state)
{
	static char file[32768];
	size_t used = 0;

	for (int i = 0; i <= INI_MAX_SECTIONS; i++) {
		used += sprintf(file + used, "[key %d]\n", i);
	}
	expect_refusal(&(struct refusal){ file, INI_MAX_SECTIONS + 1, "too many sections" }, false);
	used = sprintf(file, "[daemon]\n");
	for (int i = 0; i <= INI_MAX_ENTRIES; i++) {
		used += sprintf(file + used, "k%d = 1\n", i);
	}
	expect_refusal(&(struct refusal){ file, INI_MAX_ENTRIES + 2, "too many keys" }, false);
}

static void files_that_are_no_configuration(UNUSED void **state)
{
	struct config *config;
	struct error error;

	assert_int_equal(config_load("conf/absent.conf", false, &config, &error), -ENOENT);
	assert_int_equal(config_load("conf", false, &config, &error), -EISDIR);
	assert_string_equal(error.text, "cannot read conf: Is a directory");
	assert_int_equal(config_load("/dev/zero", false, &config, &error), -EFBIG);
	assert_int_equal(config_parse("a", "[daemon]\n\0[x]", 13, false, &config, &error), -EINVAL);
	assert_string_equal(error.text, "a: this is not a text file; save it as UTF-8");
	assert_int_equal(config_parse("a", "\xff\xfe#\0#", 5, false, &config, &error), -EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(syntax),
		cmocka_unit_test(modules),
		cmocka_unit_test(connections),
		cmocka_unit_test(panels),
		cmocka_unit_test(pins),
		cmocka_unit_test(sharing),
		cmocka_unit_test(other_sections),
		cmocka_unit_test(limits),
		cmocka_unit_test(a_file_of_endless_sections_or_keys),
		cmocka_unit_test(files_that_are_no_configuration),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
