// SPDX-License-Identifier: MIT
/*
 * A GPIO chip, two I2C adapters and an SPI controller that lead to QEMU's debug port, and so to a
 * file on the host that outlives the machine; and a backlight. Debian's kernel has no gpio-sim.
 */
#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "record.h"

#define DEBUG_PORT 0xe9
#define FIRST_BUTTON_LINE 61
#define SPIDEVS 4
#define BUTTON_EXPANDER 0x22

/* A chip gives back what it was last given: a driver that starts asks where the pins stand. */
struct i2c_chip {
	int adapter;
	u8 address;
	u8 ports; /* of an MCP230xx, which stays on one register or pair of them; otherwise 0 */
	u8 selected;
	u8 registers[256];
};

static struct i2c_chip i2c_chips[] = {
	{ 1, 0x20, .ports = 1 },
	{ 1, 0x21, .ports = 2 },
	{ 1, 0x27, .registers = { 0xff } },
	{ 1, 0x3b },
	{ 1, 0x3c },
	{ 1, 0x3d },
	{ 2, BUTTON_EXPANDER, .registers = { 0xff } },
	{ 2, 0x27, .registers = { 0xff } },
	{ 2, 0x3b },
	{ 2, 0x3c },
	{ 2, 0x3d },
};

static DEFINE_SPINLOCK(port_lock);
static DEFINE_SPINLOCK(lines_lock);
static unsigned long line_levels;
static unsigned long driven_lines;

static u8 pressed;
static u8 expander_pressed;
module_param(expander_pressed, byte, 0600);
MODULE_PARM_DESC(expander_pressed, "Each bit pulls a pin of the PCF8574 for buttons low");

static bool stalled;
module_param(stalled, bool, 0600);
MODULE_PARM_DESC(stalled, "I2C transfers do not return");

static void emit(struct record record, const u8 *bytes)
{
	spin_lock(&port_lock);
	record.time_ns = ktime_get_ns();
	outsb(DEBUG_PORT, &record, sizeof(record));
	outsb(DEBUG_PORT, bytes, record.length);
	spin_unlock(&port_lock);
}

static void change_lines(unsigned long mask, unsigned long levels, unsigned long driven)
{
	spin_lock(&lines_lock);
	line_levels = (line_levels & ~mask) | (levels & mask);
	driven_lines = (driven_lines & ~mask) | (driven & mask);
	emit((struct record){ .kind = RECORD_GPIO, .levels = line_levels, .driven = driven_lines },
	     NULL);
	spin_unlock(&lines_lock);
}

static void set_lines(struct gpio_chip *chip, unsigned long *mask, unsigned long *levels)
{
	change_lines(*mask, *levels, ~0UL);
}

static void set_line(struct gpio_chip *chip, unsigned int offset, int level)
{
	change_lines(BIT(offset), level ? ~0UL : 0, ~0UL);
}

static int make_output(struct gpio_chip *chip, unsigned int offset, int level)
{
	set_line(chip, offset, level);
	return 0;
}

static int make_input(struct gpio_chip *chip, unsigned int offset)
{
	change_lines(BIT(offset), 0, 0);
	return 0;
}

static int get_line(struct gpio_chip *chip, unsigned int offset)
{
	if (offset >= FIRST_BUTTON_LINE) {
		return !(pressed & BIT(offset - FIRST_BUTTON_LINE));
	}
	return test_bit(offset, &line_levels);
}

static void leave_irq(struct irq_data *data)
{
}

static const struct irq_chip irq_chip = {
	.name = KBUILD_MODNAME,
	.irq_mask = leave_irq,
	.irq_unmask = leave_irq,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static struct gpio_chip chip = {
	.label = KBUILD_MODNAME,
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = RECORD_LINE_COUNT,
	.direction_input = make_input,
	.direction_output = make_output,
	.get = get_line,
	.set = set_line,
	.set_multiple = set_lines,
	.irq = { .handler = handle_simple_irq, .threaded = true },
};

static int set_pressed(const char *text, const struct kernel_param *param)
{
	u8 before = pressed;
	int result = param_set_byte(text, param);

	for (unsigned int line = FIRST_BUTTON_LINE; line < RECORD_LINE_COUNT; line++) {
		unsigned int irq = irq_find_mapping(chip.irq.domain, line);

		if (irq && (before ^ pressed) & BIT(line - FIRST_BUTTON_LINE)) {
			handle_nested_irq(irq);
		}
	}
	return result;
}

module_param_call(pressed, set_pressed, param_get_byte, &pressed, 0600);
MODULE_PARM_DESC(pressed, "Each bit pulls one of the last three lines low");

static struct i2c_chip *find_chip(int adapter, u16 address)
{
	for (size_t i = 0; i < ARRAY_SIZE(i2c_chips); i++) {
		if (i2c_chips[i].adapter == adapter && i2c_chips[i].address == address) {
			return &i2c_chips[i];
		}
	}
	return NULL;
}

static void exchange(struct i2c_chip *target, u8 *bytes, size_t length, bool read)
{
	for (size_t i = 0; i < length; i++) {
		if (!read && target->ports && i == 0) {
			target->selected = bytes[0];
			continue;
		}
		if (read) {
			u8 low = target->address == BUTTON_EXPANDER ? expander_pressed : 0;

			bytes[i] = target->registers[target->selected] & ~low;
		} else {
			target->registers[target->selected] = bytes[i];
		}
		target->selected ^= target->ports == 2;
	}
}

/* It takes the wire's time, on which the driver relies for the controller's waits. */
static int send_message(struct i2c_adapter *adapter, struct i2c_msg *message)
{
	struct i2c_chip *target = find_chip(adapter->nr, message->addr);
	bool read = message->flags & I2C_M_RD;

	if (!target) {
		return -ENXIO;
	}
	exchange(target, message->buf, message->len, read);
	emit((struct record){ .kind = read ? RECORD_I2C_READ : RECORD_I2C_WRITE,
			      .adapter = adapter->nr,
			      .address = message->addr,
			      .length = message->len },
	     message->buf);
	fsleep(DIV_ROUND_UP((9 * (message->len + 1) + 2) * USEC_PER_SEC, RECORD_I2C_HZ));
	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int result = 0;

	while (READ_ONCE(stalled)) {
		if (fatal_signal_pending(current)) {
			return -EINTR;
		}
		msleep(100);
	}
	for (int i = 0; i < count && result == 0; i++) {
		result = send_message(adapter, &messages[i]);
	}
	return result < 0 ? result : count;
}

/* The second adapter owns up to SMBus alone, which the kernel turns into messages. */
static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_EMUL | (adapter->nr == 1 ? I2C_FUNC_I2C : 0);
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter adapters[] = {
	{ .owner = THIS_MODULE, .algo = &algorithm, .nr = 1, .name = "recorder I2C" },
	{ .owner = THIS_MODULE, .algo = &algorithm, .nr = 2, .name = "recorder SMBus" },
};

static int send_spi(struct spi_controller *controller, struct spi_device *device,
		    struct spi_transfer *transfer)
{
	emit((struct record){ .kind = RECORD_SPI,
			      .hz = transfer->speed_hz,
			      .mode = device->mode & SPI_MODE_X_MASK,
			      .address = device->chip_select,
			      .length = transfer->len },
	     transfer->tx_buf);
	fsleep(8UL * transfer->len * USEC_PER_SEC / transfer->speed_hz);
	return 0;
}

/* What an overlay would say. The clock is slow, so that a test can act in the middle of a frame. */
static int add_fbtft_panel(struct spi_controller *controller)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("buswidth", 8),  PROPERTY_ENTRY_U32("width", 96),
		PROPERTY_ENTRY_U32("height", 48),   PROPERTY_ENTRY_U32("txbuflen", 256),
		PROPERTY_ENTRY_U32("backlight", 1), {},
	};
	static const struct software_node node = { .properties = properties };
	static struct gpiod_lookup_table lines = {
		.dev_id = "spi0." __stringify(SPIDEVS),
		.table = { GPIO_LOOKUP(KBUILD_MODNAME, 50, "dc", GPIO_ACTIVE_HIGH),
			   GPIO_LOOKUP(KBUILD_MODNAME, 51, "led", GPIO_ACTIVE_HIGH),
			   {} },
	};
	struct spi_board_info info = { .modalias = "fb_st7789v",
				       .swnode = &node,
				       .chip_select = SPIDEVS,
				       .max_speed_hz = 100000 };

	gpiod_add_lookup_table(&lines);
	return spi_new_device(controller, &info) ? 0 : -ENODEV;
}

static int add_spi(struct device *parent)
{
	struct spi_controller *controller = spi_alloc_master(parent, 0);
	int result;

	if (!controller) {
		return -ENOMEM;
	}
	controller->bus_num = 0;
	controller->num_chipselect = SPIDEVS + 1;
	controller->mode_bits = SPI_MODE_X_MASK;
	controller->transfer_one = send_spi;
	result = spi_register_controller(controller);
	for (u16 select = 0; select < SPIDEVS && result == 0; select++) {
		/* A name that spidev takes, with a mode and a clock that no module here does. */
		struct spi_board_info info = { .modalias = "dh2228fv",
					       .chip_select = select,
					       .mode = SPI_MODE_1,
					       .max_speed_hz = 125000000 };

		result = spi_new_device(controller, &info) ? 0 : -ENODEV;
	}
	return result ?: add_fbtft_panel(controller);
}

/* The backlight class keeps the levels, and the test reads them back there. */
static int accept_levels(struct backlight_device *backlight)
{
	return 0;
}

static int add_backlight(struct device *parent)
{
	static const struct backlight_ops ops = { .update_status = accept_levels };
	struct backlight_properties properties = { .type = BACKLIGHT_RAW, .max_brightness = 255 };

	return PTR_ERR_OR_ZERO(
		backlight_device_register(KBUILD_MODNAME, parent, NULL, &ops, &properties));
}

/* It is never unloaded, and a failure ends the test, so nothing is undone. */
static int __init recorder_init(void)
{
	static const char *names[RECORD_LINE_COUNT];
	struct platform_device *parent =
		platform_device_register_simple(KBUILD_MODNAME, PLATFORM_DEVID_NONE, NULL, 0);
	int result = IS_ERR(parent) ? PTR_ERR(parent) : add_spi(&parent->dev);

	for (unsigned int i = 0; i < RECORD_LINE_COUNT; i++) {
		names[i] = kasprintf(GFP_KERNEL, RECORD_LINE_NAME, i);
	}
	chip.names = names;
	gpio_irq_chip_set_chip(&chip.irq, &irq_chip);
	result = result ?: add_backlight(&parent->dev);
	result = result ?: gpiochip_add_data(&chip, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(adapters) && result == 0; i++) {
		result = i2c_add_numbered_adapter(&adapters[i]);
	}
	return result;
}

module_init(recorder_init);
MODULE_DESCRIPTION("Records GPIO, I2C and SPI traffic for the tests of lcdmux");
MODULE_LICENSE("Dual MIT/GPL");
