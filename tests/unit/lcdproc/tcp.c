/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/tcp.h"

#include <arpa/inet.h>

#include "../unit.h"

static bool is_loopback(const char *host)
{
	struct sockaddr_storage address = { .ss_family = AF_INET };

	if (inet_pton(AF_INET, host, &((struct sockaddr_in *)&address)->sin_addr) != 1) {
		address.ss_family = AF_INET6;
		assert_int_equal(
			inet_pton(AF_INET6, host, &((struct sockaddr_in6 *)&address)->sin6_addr),
			1);
	}
	return tcp_is_loopback(&address);
}

static void loopback_is_known_in_every_form(void **state UNUSED)
{
	assert_true(is_loopback("127.0.0.1"));
	assert_true(is_loopback("127.200.0.9"));
	assert_true(is_loopback("::1"));
	assert_true(is_loopback("::ffff:127.0.0.1"));
}

static void wildcards_and_other_hosts_are_not_loopback(void **state UNUSED)
{
	assert_false(is_loopback("0.0.0.0"));
	assert_false(is_loopback("192.0.2.127"));
	assert_false(is_loopback("::"));
	assert_false(is_loopback("::ffff:0.0.0.0"));
	assert_false(is_loopback("2001:db8::7f00:1"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(loopback_is_known_in_every_form),
		cmocka_unit_test(wildcards_and_other_hosts_are_not_loopback),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
