# SPDX-License-Identifier: MIT
"""The library as it is shipped, and against the real daemon."""

import json
import os
import re
import subprocess

import pytest

from harness import BUILD, PATIENCE, ROOT, SIM_20X4, Daemon, wait_until_equal

LIBRARY = BUILD / "client/lib/liblcdmux.so"
HEADER = ROOT / "client/lib/include/lcdmux.h"
FLOOD = BUILD / "tests/unit/client/flood"


def output(*args, **options):
    return subprocess.check_output(args, text=True, timeout=PATIENCE, **options)


def symbols(which):
    lines = output("nm", "--dynamic", which, LIBRARY).splitlines()
    return {line.split()[-1] for line in lines if line.split()[-2] != "A"}


def test_the_header_s_functions_are_exported_with_a_version_and_nothing_else_is():
    code = re.sub(r"/\*.*?\*/", "", HEADER.read_text(), flags=re.S)
    declared = set(re.findall(r"\b(lcdmux_\w+)\(", code))
    assert "lcdmux_text" in declared
    later = {"lcdmux_choose": 2, "lcdmux_choose_words": 3, "lcdmux_flush": 3, "lcdmux_post": 3}
    versioned = {f"{name}@@LCDMUX_{later.get(name, 1)}" for name in declared}
    assert symbols("--defined-only") == versioned


def test_it_needs_libc_alone():
    dynamic = output("readelf", "--dynamic", LIBRARY)
    needed = re.findall(r"NEEDED.*\[(.+?)\.so", dynamic)
    assert [name for name in needed if not re.search("san|^ld-", name)] == ["libc"]
    assert "[liblcdmux.so.1]" in dynamic


def test_it_has_no_means_to_print_exit_or_signal():
    banned = r"(__)?(v?[fd]?printf|f?puts|f?write|perror|syslog|_?exit|abort|raise|kill)(_chk)?"
    used = {name.split("@")[0] for name in symbols("--undefined-only")}
    assert "send" in used
    assert not [name for name in used if re.fullmatch(banned, name)]


def test_the_manual_names_every_function():
    manual = (ROOT / "docs/man/lcdmux.3.scd").read_text()
    names = {name.split("@")[0] for name in symbols("--defined-only")}
    assert names <= set(re.findall(r"lcdmux_\w+", manual))


def test_the_example_builds_against_the_installed_files(folder, daemon, client, spawn):
    output("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder / "root")
    (pc,) = folder.rglob("lcdmux.pc")
    env = {
        **daemon.client_env,
        "PKG_CONFIG_LIBDIR": str(pc.parent),
        "PKG_CONFIG_SYSROOT_DIR": str(folder / "root"),
        "PKG_CONFIG_ALLOW_SYSTEM_CFLAGS": "1",
        "PKG_CONFIG_ALLOW_SYSTEM_LIBS": "1",
        "LD_LIBRARY_PATH": str(pc.parents[1]),
    }
    flags = output("pkg-config", "--cflags", "--libs", "lcdmux", env=env).split()
    source = ROOT / "client/examples/hello.c"
    units = json.loads((BUILD / "compile_commands.json").read_text())
    (built,) = (unit["command"] for unit in units if unit["file"].endswith("examples/hello.c"))
    compiler = built.split(" -")[0].split() + re.findall(r"-fsanitize=\S+", built)
    strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
    output(*compiler, *strict, source, "-o", folder / "hello", *flags)
    spawn([folder / "hello", "installed"], env=env)
    wait_until_equal(lambda: client.rows()[2].strip(), "installed")


@pytest.fixture
def comma_locale(folder):
    source = folder / "comma.def"
    source.write_text(
        'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n'
    )
    subprocess.run(["localedef", "-c", "-i", source, folder / "comma"], capture_output=True)
    env = {k: v for k, v in os.environ.items() if not k.startswith(("LC_", "LANG"))}
    return {**env, "LOCPATH": str(folder), "LC_NUMERIC": "comma"}


def test_a_flood_from_before_the_daemon_s_start_is_answered_in_order(folder, spawn, comma_locale):
    daemon = Daemon(folder, SIM_20X4)
    env = {**comma_locale, "LCDMUX_SOCKET": str(daemon.socket)}
    flood = spawn([FLOOD], env=env, stdout=subprocess.PIPE, text=True)
    try:
        client = daemon.start().connect()
        assert flood.communicate(timeout=PATIENCE)[0] == "200000,0\n"
        assert client.rows()[0] == "█" * 10 + " " * 10
    finally:
        daemon.finish()
