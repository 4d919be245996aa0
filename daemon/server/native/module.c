/* SPDX-License-Identifier: MIT */
/* The verb that tells what a program expects on an I2C bus. */
#include "common/names.h"
#include "common/sim/model.h"
#include "config/expected.h"
#include "server/native/session.h"
#include "server/native/verbs.h"

static void put_characters(struct evbuffer *out, const struct module_config *module)
{
	evbuffer_add_printf(out, " cols=%d rows=%d split=%s rom=%s bus=%s", module->geometry.cols,
			    module->geometry.rows, module->split ? "yes" : "no",
			    rom_names[module->rom], parallel_bus_names[module->bus]);
	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		const struct pin *pin = &module->pins[signal];

		if (pin->wired) {
			evbuffer_add_printf(out, " %s=%s%u", signal_names[signal],
					    pin->inverted ? "!" : "", pin->number);
		}
	}
}

static void put_panel(struct evbuffer *out, const struct module_config *module)
{
	const struct panel *panel = &module->panel;

	evbuffer_add_printf(out, " width=%d height=%d column_offset=%u row_offset=%u", panel->width,
			    panel->height, panel->column_offset, panel->row_offset);
	evbuffer_add_printf(out, " multiplex=%u com_pins=%u rotate=%u", panel->multiplex,
			    panel->com_pins, module->rotate);
	if (module->mirror) {
		evbuffer_add_printf(out, " mirror=%s%s", module->mirror & MIRROR_X ? "x" : "",
				    module->mirror & MIRROR_Y ? "y" : "");
	}
}

int run_module(struct session *session, const struct request *request, struct error *error)
{
	const char *values[MAX_WORDS];
	struct module_config module;

	for (size_t i = 0; module_keys[i]; i++) {
		values[i] = request_option(request, module_keys[i]);
	}
	int result = expected_module(&request->scene->config->module, values, &module, error);

	if (result < 0) {
		return result;
	}
	evbuffer_add_printf(session->out, "= controller=%s address=%u",
			    module.model->controller->sim_model->name, module.address);
	if (!module.simulated) {
		words_put_field(session->out, "device", module.device);
	}
	if (module.i2c_hz) {
		evbuffer_add_printf(session->out, " i2c_hz=%u", module.i2c_hz);
	}
	(module.geometry.dots ? put_panel : put_characters)(session->out, &module);
	evbuffer_add_printf(session->out, "\n");
	return 0;
}
