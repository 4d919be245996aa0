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
#define ENCODER_DEBOUNCE_MS 5
#define DEFAULT_STEPS 4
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

static int check_key_name(const struct value *value)
{
	if (strlen(value->written) >= CONFIG_NAME_SIZE || strchr(value->written, '\t')) {
		return value_refuse(value, "use a key's name, of at most %d bytes and with no tab",
				    CONFIG_NAME_SIZE - 1);
	}
	return 0;
}

static int parse_name(const struct value *value)
{
	snprintf(value->field, CONFIG_NAME_SIZE, "%s", value->written);
	return check_key_name(value);
}

/* The key that it names is added when all sections have been read. */
static int parse_hold(const struct value *value)
{
	((struct key_config *)value->target)->hold_ms = DEFAULT_HOLD_MS;
	return check_key_name(value);
}

static int parse_line(const struct value *value)
{
	struct key_config *key = value->target;
	int count = pins_parse(value, BUS_GPIO, key->lines, 1);

	key->source = KEY_SOURCE_GPIO;
	key->bias = key->lines[0].inverted ? BIAS_PULL_UP : BIAS_PULL_DOWN;
	key->debounce_ms = DEFAULT_DEBOUNCE_MS;
	if (count >= 0 && count != 1) {
		return value_refuse(value, "give one line; a knob's two go in an [encoder NAME]");
	}
	return count;
}

static int parse_lines(const struct value *value)
{
	struct key_config *key = value->target;
	int count = pins_parse(value, BUS_GPIO, key->lines, KEY_MAX_LINES);

	if (count >= 0 && (count != KEY_MAX_LINES || pin_equal(&key->lines[0], &key->lines[1]))) {
		return value_refuse(value, "give two different lines, such as 20, 21; the knob's "
					   "button goes in a [key NAME]");
	}
	if (count >= 0 && key->lines[0].inverted != key->lines[1].inverted) {
		return value_refuse(value,
				    "leave out the !; to reverse the knob, exchange the lines");
	}
	return count;
}

static int parse_steps(const struct value *value)
{
	struct key_config *key = value->target;
	int index = value_choose(value, (const char *const[]){ "1", "2", "4", NULL });

	key->steps = BIT(MAX(index, 0));
	/* With more steps, a bounce is only a step back and forth. */
	key->debounce_ms = key->steps == 1 ? ENCODER_DEBOUNCE_MS : 0;
	return index;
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
	if (strncmp(name, "ABS_", 4) == 0) {
		return value_refuse(value,
				    "that is a position, not a step: add relative_axis=1 to the "
				    "overlay and use REL_X+, or drop the overlay for an [encoder]");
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

static const struct directive key_directives[] = {
	{ "device", value_device, .offset = FIELD(device) },
	{ "line", .parse = parse_line },
	{ "bias", parse_bias, FIELD(bias), unless_gpio, .choices = bias_names },
	{ "debounce", value_time_ms, FIELD(debounce_ms), unless_gpio, DIRECTIVE_OR_OFF, .min = 1,
	  .max = 10000 },
	{ "code", parse_code, .why_not = if_gpio },
	{ "button", value_choice, FIELD(button), if_device, .choices = button_names },
	{ "gives", parse_name, FIELD(name), .flags = DIRECTIVE_LITERAL },
	{ "action", value_choice, FIELD(action), .choices = action_names },
	{ "display", value_display, .offset = FIELD(display) },
	{ "hold", parse_hold, .why_not = if_encoder, .flags = DIRECTIVE_LITERAL },
	{ "hold_time", value_time_ms, FIELD(hold_ms), unless_hold, .min = 10, .max = HOUR_MS },
	{ 0 },
};

static const struct directive encoder_directives[] = {
	{ "device", value_device, FIELD(device), .flags = DIRECTIVE_REQUIRED },
	{ "lines", parse_lines, .flags = DIRECTIVE_REQUIRED },
	{ "steps", .parse = parse_steps },
	{ "clockwise", parse_name, FIELD(name), .flags = DIRECTIVE_LITERAL },
	{ "anticlockwise", check_key_name, .flags = DIRECTIVE_LITERAL },
	{ "bias", parse_bias, FIELD(bias), .choices = bias_names },
	{ "display", value_display, .offset = FIELD(display) },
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
	if (key->lines[0].wired && (!*key->device || is_input)) {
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
		is_button = strcmp(key->section, button_keys[button]) == 0;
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

static struct key_config *add_key(struct config *config, const char *name,
				  const struct display_config *display)
{
	struct key_config *key = &config->keys[config->key_count++];

	snprintf(key->name, sizeof(key->name), "%s", name);
	key->display = display;
	return key;
}

static struct key_config *add_section(struct loader *loader, const struct section *section,
				      const char *name)
{
	loader->key_sections[loader->config->key_count] = section;

	struct key_config *key = add_key(loader->config, name, NULL);

	snprintf(key->section, sizeof(key->section), "%s", section->name);
	return key;
}

static int read_section(struct loader *loader, const struct section *section,
			const struct directive *directives, struct key_config *key)
{
	struct config *config = loader->config;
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

int section_read_key(struct loader *loader, const struct section *section)
{
	struct key_config *key = add_section(loader, section, section->name);

	return read_section(loader, section, key_directives, key);
}

int section_read_encoder(struct loader *loader, const struct section *section)
{
	struct key_config *key = add_section(loader, section, "Down");

	key->source = KEY_SOURCE_ENCODER;
	key->steps = DEFAULT_STEPS;
	key->bias = BIAS_PULL_UP;
	return read_section(loader, section, encoder_directives, key);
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

/* A press that counts as another key has that key's action and display, unless it has its own. */
static void inherit(const struct config *config, struct key_config *key, bool has_action)
{
	for (const struct key_config *other = config->keys;
	     other < config->keys + config->key_count; other++) {
		if (!other->steps && strcmp(other->section, key->name) == 0 &&
		    strcmp(other->name, key->name) == 0) {
			key->action = has_action ? key->action : other->action;
			key->display = key->display ? key->display : other->display;
		}
	}
}

void sections_add_implied_keys(struct loader *loader)
{
	struct config *config = loader->config;
	size_t sections = config->key_count;

	for (size_t i = 0; i < sections; i++) {
		struct key_config *key = &config->keys[i];
		const struct section *section = loader->key_sections[i];
		const struct entry *hold = section_find(section, "hold");
		const struct entry *back = section_find(section, "anticlockwise");

		/* Each way of a knob finds its own display; a long press is on the short one's. */
		if (key->steps) {
			key->anticlockwise =
				add_key(config, back ? back->value : "Up", key->display);
		}
		inherit(config, key, section_find(section, "action"));
		if (hold) {
			key->hold = add_key(config, hold->value, key->display);
		}
	}
	for (size_t i = 0; i < config->display_count; i++) {
		add_buttons(config, &config->displays[i]);
	}
	for (size_t i = sections; i < config->key_count; i++) {
		inherit(config, &config->keys[i], false);
	}
}
