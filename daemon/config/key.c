/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"
#include "config/pin.h"
#include "config/sections.h"

#ifdef HAVE_EVDEV
#include <ctype.h>
#include <libevdev/libevdev.h>
#endif

#define DEFAULT_DEBOUNCE_MS 20
#define DEFAULT_HOLD_MS 600

#define FIELD(member) offsetof(struct key_config, member)

static const char *const action_names[] = { "none", "next_page", "previous_page", NULL };
static const char *const bias_names[] = { "none", "pull-up", "pull-down", NULL };

/* By their pins: what the plate calls its buttons, and the keys that they are by default. */
static const char *const button_names[] = { "select", "right", "down", "up", "left", NULL };
static const char *const button_keys[PLATE_BUTTONS] = { "Enter", "Right", "Down", "Up", "Left" };

static const char *unless_gpio(const void *target)
{
	const struct key_config *key = target;

	return key->source == KEY_SOURCE_GPIO ? NULL : "it is for a button with a line";
}

static const char *if_gpio(const void *target)
{
	return unless_gpio(target) ? NULL : "a key has a line or a code, not both";
}

static const char *if_device(const void *target)
{
	const struct key_config *key = target;

	return key->source != KEY_SOURCE_NONE || *key->device
		       ? "a plate's button has no device, line or code"
		       : NULL;
}

static const char *if_encoder(const void *target)
{
	return ((const struct key_config *)target)->direction
		       ? "a step of an encoder cannot be held"
		       : NULL;
}

static const char *unless_hold(const void *target)
{
	return ((const struct key_config *)target)->hold_ms ? NULL : "it goes with hold";
}

/* The key that it names is added when all sections have been read. */
static int parse_hold(const struct value *value)
{
	struct key_config *key = value->target;

	if (strlen(value->written) >= CONFIG_NAME_SIZE || strchr(value->written, '\t')) {
		return value_refuse(value, "use a key's name, of at most %d bytes and with no tab",
				    CONFIG_NAME_SIZE - 1);
	}
	key->hold_ms = DEFAULT_HOLD_MS;
	return 0;
}

static int parse_line(const struct value *value)
{
	struct key_config *key = value->target;
	int count = pins_parse(value, BUS_GPIO, &key->line, 1);

	key->source = KEY_SOURCE_GPIO;
	key->bias = key->line.inverted ? BIAS_PULL_UP : BIAS_PULL_DOWN;
	key->debounce_ms = DEFAULT_DEBOUNCE_MS;
	return count < 0 || count == 1 ? count : value_refuse(value, "give one line");
}

/* libgpiod's tools write pull-up, and the other keys here suggest pull_up. */
static int parse_bias(const struct value *value)
{
	struct value dashed = *value;
	char word[16];

	snprintf(word, sizeof(word), "%s", value->word);
	if (strchr(word, '_')) {
		*strchr(word, '_') = '-';
	}
	dashed.word = word;
	return value_choice(&dashed);
}

#ifdef HAVE_EVDEV
static int parse_code(const struct value *value)
{
	struct key_config *key = value->target;
	char name[INI_MAX_LINE + 1] = "";
	size_t length = 0;
	int64_t code;

	key->source = KEY_SOURCE_EVDEV;
	key->event_type = EV_KEY;
	if (parse_int(value->word, 1, KEY_MAX, &code) == 0) {
		key->event_code = code;
		return 0;
	}
	for (; value->word[length]; length++) {
		name[length] = toupper((uint8_t)value->word[length]);
	}
	if (length && strchr("+-", name[length - 1])) {
		key->direction = name[length - 1] == '+' ? 1 : -1;
		key->event_type = EV_REL;
		name[length - 1] = '\0';
	}
	code = libevdev_event_code_from_name(key->event_type, name);
	if (code >= 0) {
		key->event_code = code;
		return 0;
	}
	if (libevdev_event_code_from_name(EV_REL, name) >= 0) {
		return value_refuse(value, "say which way it turns: %s+ or %s-", name, name);
	}
	return value_refuse(value, "use what evtest shows, such as KEY_ENTER, BTN_0, REL_X+ or 28");
}
#else
static int parse_code(const struct value *value)
{
	return value_refuse(value, "this lcdmuxd was built without libevdev, so rebuild it with "
				   "-Devdev=enabled or use a GPIO line");
}
#endif

static const struct directive directives[] = {
	{ "device", value_device, .offset = FIELD(device) },
	{ "line", .parse = parse_line },
	{ "bias", parse_bias, FIELD(bias), unless_gpio, .choices = bias_names },
	{ "debounce", value_time_ms, FIELD(debounce_ms), unless_gpio, DIRECTIVE_OR_OFF, .min = 1,
	  .max = 10000 },
	{ "code", parse_code, .why_not = if_gpio },
	{ "button", value_choice, FIELD(button), if_device, .choices = button_names },
	{ "action", value_choice, FIELD(action), .choices = action_names },
	{ "display", value_display, .offset = FIELD(display) },
	{ "hold", parse_hold, .why_not = if_encoder, .flags = DIRECTIVE_LITERAL },
	{ "hold_time", value_time_ms, FIELD(hold_ms), unless_hold, .min = 10, .max = HOUR_MS },
	{ 0 },
};

static int check_device(const struct key_config *key, const struct section *section,
			struct mistake *mistake)
{
	unsigned line = section_line(section, "device");
	bool is_input = strncmp(key->device, "/dev/input/", 11) == 0;

	if (strncmp(key->device, "/dev/i2c", 8) == 0) {
		return mistake_at(
			mistake, line,
			"%s is an I2C adapter, which has no keys; use wiring = adafruit-plate "
			"in its display, or the GPIO chip of the kernel's driver for the expander",
			key->device);
	}
	if (key->source == KEY_SOURCE_NONE && *key->device) {
		return mistake_at(mistake, line,
				  "%s has only a device; add line = for a GPIO button, or "
				  "code = for an input device",
				  section->title);
	}
	if (key->source == KEY_SOURCE_GPIO && (!*key->device || is_input)) {
		return mistake_at(mistake, line,
				  "%s has a line but no GPIO chip; set device to one, "
				  "such as /dev/gpiochip0",
				  section->title);
	}
	if (key->source == KEY_SOURCE_EVDEV &&
	    (*key->device != '/' || strncmp(key->device, "/dev/gpiochip", 13) == 0)) {
		return mistake_at(mistake, line,
				  "%s has a code but no input device; set device to one, "
				  "such as /dev/input/event0",
				  section->title);
	}
	return 0;
}

/* A section without a device is the button that it names, or that has its name by default. */
static int find_plate(const struct config *config, struct key_config *key,
		      const struct section *section, struct mistake *mistake)
{
	const struct display_config *plate = key->display;
	bool is_button = section_find(section, "button");

	for (size_t i = 0; !plate && i < config->display_count; i++) {
		plate = config->displays[i].module.buttons ? &config->displays[i] : NULL;
	}
	for (unsigned button = 0; !is_button && button < PLATE_BUTTONS; button++) {
		is_button = strcmp(key->name, button_keys[button]) == 0;
		key->button = button;
	}
	if (is_button && plate && plate->module.buttons) {
		key->source = KEY_SOURCE_PLATE;
		key->display = plate;
	} else if (section_find(section, "button")) {
		return mistake_at(mistake, section_line(section, "button"),
				  "%s needs a display with wiring = adafruit-plate",
				  section->title);
	} else if (key->hold_ms) {
		return mistake_at(mistake, section_line(section, "hold"),
				  "%s has nothing to hold down; give it a line, a code or a button",
				  section->title);
	}
	return 0;
}

int section_read_key(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;
	struct key_config *key = &config->keys[config->key_count];

	loader->key_sections[config->key_count++] = section;
	snprintf(key->name, sizeof(key->name), "%s", section->name);

	int result = directives_apply(directives, section, key, config, &loader->mistake);

	if (result == 0 && strcmp(key->device, DEVICE_SIM) == 0) {
		key->source = KEY_SOURCE_NONE;
		return 0;
	}
	if (result == 0 && key->source == KEY_SOURCE_NONE && !*key->device) {
		return find_plate(config, key, section, &loader->mistake);
	}
	return result < 0 ? result : check_device(key, section, &loader->mistake);
}

static struct key_config *add_key(struct config *config, const char *name,
				  const struct display_config *display)
{
	struct key_config *key = &config->keys[config->key_count++];

	snprintf(key->name, sizeof(key->name), "%s", name);
	key->display = display;
	return key;
}

const struct key_config *config_find_button(const struct config *config,
					    const struct display_config *display, unsigned button)
{
	for (const struct key_config *key = config->keys; key < config->keys + config->key_count;
	     key++) {
		if (key->source == KEY_SOURCE_PLATE && key->display == display &&
		    key->button == button) {
			return key;
		}
	}
	return NULL;
}

static void add_buttons(struct config *config, const struct display_config *display)
{
	for (unsigned button = 0; display->module.buttons && button < PLATE_BUTTONS; button++) {
		if (!config_find_button(config, display, button)) {
			struct key_config *key = add_key(config, button_keys[button], display);

			key->source = KEY_SOURCE_PLATE;
			key->button = button;
		}
	}
}

void sections_add_implied_keys(struct loader *loader)
{
	struct config *config = loader->config;

	for (size_t i = 0, count = config->key_count; i < count; i++) {
		const struct entry *hold = section_find(loader->key_sections[i], "hold");

		if (hold) {
			config->keys[i].hold =
				add_key(config, hold->value, config->keys[i].display);
		}
	}
	for (size_t i = 0; i < config->display_count; i++) {
		add_buttons(config, &config->displays[i]);
	}
}
