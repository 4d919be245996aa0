/* SPDX-License-Identifier: MIT */
#include <iconv.h>
#include <stdio.h>

#include "load.h"

#define HEADER "[display Front]\n"
#define MODULE "model = MT-16S2H\nsize = 16x2\n"
#define WIRING                                                                                     \
	"bus = pcf8574\ndevice = /dev/i2c-1\naddress = 0x3f\nreadback = yes\nexec_time = 60us\n"
#define TEXT "start_text = Котёл\n"
#define CLEAN HEADER MODULE WIRING TEXT

static void expect_clean_meaning(const void *bytes, size_t size)
{
	struct config *clean = load(CLEAN);
	struct config *config = load_bytes(bytes, size, false);

	assert_int_equal(config->display_count, 1);
	assert_string_equal(config->displays->name, "Front");
	assert_string_equal(config->displays->start_text, "Котёл");
	assert_memory_equal(&config->displays->module, &clean->displays->module,
			    sizeof(struct module_config));
	config_free(config);
	config_free(clean);
}

static void ways_to_write_it(UNUSED void **state)
{
	static const char *const files[] = {
		"\ufeff" CLEAN,
		HEADER MODULE WIRING "start_text = Котёл",
		CLEAN "\x1a",
		"[display Front]\r\nmodel = MT-16S2H\r\n" WIRING "start_text = Котёл\r\n",
		"[display Front]\rmodel = MT-16S2H\r" WIRING "start_text = Котёл\r",
		"[DISPLAY Front]\nMODEL = mt-16s2h\nBus = PCF8574A\nDevice = /dev/i2c-1\n"
		"ADDRESS = 0X3F\nReadback = TRUE\nexec_time = 60US\n" TEXT,
		" [ display \t Front ] ; the door's [display]\n" MODULE WIRING TEXT,
		"[display \"Front\"]#\n" MODULE WIRING TEXT,
		"# \xc4\xe8\xf1\xef\xeb\xe5\xe9\n[display Front] ; \xe4\xe0\n"
		"model = MT-16S2H ; \xed\xe5\xf2\n" WIRING TEXT,
		HEADER "# C:\\lcd\\\nmodel = MT-16S2H ; or\\\n" WIRING TEXT,
		HEADER "model = \"MT-16S2H\" # \"x\"\nsize='16x2';x\n" WIRING
		       "start_text = \"Котёл\"\n",
		HEADER "\tmodel\t=\tMT-16S2H\t\n\n\nsize=16 X 2#x\n" WIRING TEXT,
		HEADER "\u00a0model\u00a0=\u00a0MT-16S2H\u200b\n" WIRING
		       "start_text =\u00a0Котёл\u00a0\n",
		HEADER "model = МТ–16S2Н\nsize = 16х2\n" WIRING TEXT,
		HEADER "model = мт—16s2н\nsize = 16×2\n" WIRING TEXT,
		HEADER TEXT "exec_time = 60 µs\nreadback = on\naddress = 63\ndevice = /dev/i2c-1\n"
			    "bus = pcf8574\n" MODULE,
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		expect_clean_meaning(files[i], strlen(files[i]));
	}
}

static void wide_encodings(UNUSED void **state)
{
	static const char *const encodings[] = { "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" };

	for (size_t i = 0; i < ARRAY_SIZE(encodings); i++) {
		char text[] = "\ufeff" CLEAN;
		char wide[4 * sizeof(text)];
		char *in = text;
		char *out = wide;
		size_t left = strlen(text);
		size_t room = sizeof(wide);
		iconv_t converter = iconv_open(encodings[i], "UTF-8");

		assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
		iconv_close(converter);
		expect_clean_meaning(wide, out - wide);
		if (strstr(encodings[i], "16")) {
			expect_clean_meaning(wide + 2, out - wide - 2);
		}
	}
}

static void a_comment_may_be_of_any_length(UNUSED void **state)
{
	char file[8192];

	snprintf(file, sizeof(file), "#%3000s\n" HEADER WIRING TEXT "model = MT-16S2H #%3000s", "x",
		 "x");
	expect_clean_meaning(file, strlen(file));
}

static void texts(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "Good\\nbye", "Good\nbye" },
		{ "\"Good\\nbye\"", "Good\nbye" },
		{ "\"a; b # c\" ; comment", "a; b # c" },
		{ "'a; b # c'", "a; b # c" },
		{ "Hello # comment", "Hello" },
		{ "\"  centred  \"", "  centred  " },
		{ "\"say \\\"hi\\\"\"", "say \"hi\"" },
		{ "'say \"hi\"'", "say \"hi\"" },
		{ "'it\\'s'", "it's" },
		{ "\"it's\"", "it's" },
		{ "3.5\" it's", "3.5\" it's" },
		{ "C:\\\\", "C:\\" },
		{ "\"C:\\\\new\\\\\"", "C:\\new\\" },
		{ "[a] = b", "[a] = b" },
		{ "МТ–16S2Н 100%s", "МТ–16S2Н 100%s" },
		{ "\"\"", "" },
		{ "'' # comment", "" },
		{ "", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char file[256];

		snprintf(file, sizeof(file), PCF4 "exit_text = %s\nrefresh = 1s\n", cases[i][0]);

		struct config *config = load(file);

		assert_string_equal(config->displays->exit_text, cases[i][1]);
		assert_int_equal(config->displays->module.refresh_ms, 1000);
		config_free(config);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(ways_to_write_it),
		cmocka_unit_test(wide_encodings),
		cmocka_unit_test(a_comment_may_be_of_any_length),
		cmocka_unit_test(texts),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
