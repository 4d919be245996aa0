# SPDX-License-Identifier: MIT
"""Runs each recipe of docs/recipes.md as it is printed, with stand-ins for other programs."""

import os
import pwd
import re
import signal
import subprocess
import sys

import pytest

from harness import LCDCTL, LCDMON, PATIENCE, ROOT, SIM_20X4, SIM_128X64
from harness import find_program, require, wait_for, wait_until_equal, zone_at
from monitored import expect_row, put
from python_package import python_env
from streams import read_until


def recipe(title):
    """The blocks of code under a heading."""
    page = (ROOT / "docs/recipes.md").read_text(encoding="utf-8")
    section = page.split(f"\n## {title}\n")[1].split("\n## ")[0]
    return re.findall(r"^```\w*\n(.*?)^```", section, re.MULTILINE | re.DOTALL)


def cron_jobs(table):
    """The hour and the command of each line. To cron a bare % would be a new line."""
    assert not re.search(r"(?<!\\)%", table)
    lines = (line.split(None, 5) for line in table.splitlines())
    return [(int(words[1]), words[5].replace("\\%", "%")) for words in lines]


class Shell:
    def __init__(self, daemon, spawn):
        self.folder = daemon.folder
        path = [self.folder / "bin", LCDCTL.parent, LCDMON.parent, os.environ["PATH"]]
        self.env = {**daemon.client_env, "PATH": ":".join(map(str, path))}
        self.spawn = spawn
        self.started = []

    def stand_in(self, name, script):
        put(self.folder, f"bin/{name}", f"#!/bin/sh\n{script}\n")
        (self.folder / "bin" / name).chmod(0o755)

    def start(self, command, **options):
        options.update(env=self.env, cwd=self.folder, start_new_session=True)
        self.started.append(self.spawn(["sh", "-ec", command], **options))
        return self.started[-1]

    def run(self, command):
        assert self.start(command, stdin=subprocess.DEVNULL).wait(PATIENCE) == 0

    def finish(self):
        for process in self.started:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def shell(daemon, spawn):
    shell = Shell(daemon, spawn)
    yield shell
    shell.finish()


def test_the_address_at_boot(daemon, client, shell, namespace):
    config, commands = recipe("The address at boot")
    put(shell.folder, "lcdmon.conf", config)
    shell.stand_in("sudo", 'exec "$@"')
    shell.stand_in("systemctl", f"""
        [ "$*" = "enable --now lcdmon" ] &&
            exec {" ".join(namespace.enter)} lcdmon --default-config lcdmon.conf
    """)
    namespace.rename("attic")
    shell.start(commands)
    expect_row(client, "no address", row=1)
    namespace.link("eth0", "192.168.1.50/24")
    expect_row(client, "192.168.1.50", row=1)
    assert re.fullmatch(r"attic {10}\d\d:\d\d", client.rows()[0])


def test_now_playing_from_mpd(client, shell):
    shell.stand_in("mpc", '[ "$*" = current ] && cat song')
    put(shell.folder, "song", "Кино - Кукушка\n")
    shell.start(*recipe("Now playing from MPD"))
    expect_row(client, "♪ Кино - Кукушка")
    put(shell.folder, "song", "Nina Simone - Feeling Good\n")
    wait_for(lambda: "Feeling Good" in client.rows()[0])
    (shell.folder / "song").unlink()
    expect_row(client, "♪ --")


TONE = """
import math, struct, time
wave = [int(20000 * math.sin(2 * math.pi * n / 441)) for n in range(882)]
with open("sound", "wb", buffering=0) as sound:
    while sound.write(b"".join(struct.pack("<2h", level, level) for level in wave)):
        time.sleep(0.02)
"""


def test_a_spectrum_from_cava(client, shell, spawn):
    """A tone of 100 Hz fills a bar on the left, and none on the right."""
    find_program("cava")
    config, command = recipe("A spectrum from cava")
    os.mkfifo(shell.folder / "sound")
    put(shell.folder, "lcd.conf", f"{config}[input]\nmethod = fifo\nsource = sound\n")
    shell.env.update(HOME=str(shell.folder), XDG_CONFIG_HOME=str(shell.folder))
    shell.start(command, stdin=subprocess.DEVNULL)
    spawn([sys.executable, "-c", TONE], cwd=shell.folder)

    def shows_the_tone():
        top, bottom, *rest = client.rows()
        return "█" in bottom[:5] and not (top[8:] + "".join(rest)).strip()

    wait_for(shows_the_tone, "the tone")


def test_an_mqtt_sensor(client, shell):
    shell.stand_in("mosquitto_sub", '[ "$*" = "-t home/boiler/temperature" ] && exec cat')
    broker = shell.start(*recipe("An MQTT sensor"), stdin=subprocess.PIPE, bufsize=0).stdin
    broker.write(b"62\n")
    wait_for(lambda: re.fullmatch("Boiler +█ +62°", client.rows()[0]))
    broker.write(b"unavailable\n62\n")
    wait_for(lambda: re.fullmatch("Boiler +█ █ +62°", client.rows()[0]))


def test_a_json_field_from_mqtt(client, shell, spawn):
    find_program("jq")
    path = shell.folder / "mqtt"
    user = pwd.getpwuid(os.getuid()).pw_name
    put(shell.folder, "mosquitto.conf", f"listener 0 {path}\nallow_anonymous true\nuser {user}\n")
    spawn([find_program("mosquitto"), "-c", shell.folder / "mosquitto.conf"])
    shell.stand_in("mosquitto_sub", f'exec {find_program("mosquitto_sub")} --unix {path} "$@"')
    command = [find_program("mosquitto_pub"), "--unix", path, "-q", "1", "-t", "home/attic/state"]

    def publish(message, *flags):
        return subprocess.run([*command, *flags, "-m", message], timeout=PATIENCE).returncode == 0

    wait_for(lambda: publish('{"humidity": 48, "temperature": 21}', "--retain"), "the broker")
    shell.start(*recipe("A JSON field from MQTT"))
    wait_for(lambda: re.fullmatch("Attic +█ +21°", client.rows()[0]))
    skipped = ["offline", "", "7", '{"battery": 90}', '{"temperature": null}', '{"temp']
    for message in *skipped, '{"temperature": "unavailable"}', '{\n  "temperature": "21"\n}':
        assert publish(message)
    wait_for(lambda: re.fullmatch("Attic +█ █ +21°", client.rows()[0]))


def test_from_another_machine(daemon, client, shell):
    """As ssh does, the stand-in joins the words for a shell with the other side's environment."""
    shell.env["LCDMUX_SOCKET"] = str(shell.folder / "none")
    shell.stand_in("ssh", f'[ $1 = pi ] && shift && LCDMUX_SOCKET={daemon.socket} exec sh -c "$*"')
    shell.stand_in("hostname", "cat name")
    shell.stand_in("sleep", "read -r _")
    put(shell.folder, "name", "attic")
    script = shell.start(*recipe("From another machine"), stdin=subprocess.PIPE, bufsize=0)
    wait_for(lambda: re.fullmatch(r"attic \d+\.\d\d *", client.rows()[0]))
    put(shell.folder, "name", "cellar")
    script.stdin.write(b"\n")
    wait_for(lambda: client.rows()[0].startswith("cellar"))
    assert [(w["owner"], "ttl" in w) for w in client.table("widgets")] == [("nas", True)]


# The daemon's folder stands for the host's /run/lcdmux. The container has a /run of its own.
DOCKER = """
[ "$1 $2 $3 $5 $6 $7" = "run --rm -v --group-add $(id -g) my-image" ] || exit 1
inside=${4#*:} outside=${4%:*}
shift 7
exec env -u LCDMUX_SOCKET -u XDG_RUNTIME_DIR unshare --map-root-user --mount --pid --fork sh -ec '
    mount -t tmpfs none /run && mkdir /run/lcdmux && { [ -d "$1" ] || touch "$1"; }
    mount --bind "$0" "$1" && shift && exec "$@"' "$PWD${outside#/run/lcdmux}" "$inside" "$@"
"""


@pytest.mark.parametrize("mounted", ["/run/lcdmux", "/run/lcdmux/lcdmux.sock"])
def test_from_a_container(daemon, client, shell, mounted):
    probe = "unshare --map-root-user --mount --pid --fork mount -t tmpfs none /run"
    require(shell.start(probe).wait(PATIENCE) == 0, "mount namespaces")
    shell.stand_in("docker", DOCKER)
    shell.stand_in("stat", f'[ "$*" = "-c %g /run/lcdmux/{daemon.socket.name}" ] && id -g')
    shell.stand_in("my-job", "exec cat")
    (command,) = recipe("From a container")
    command = command.replace("/run/lcdmux:/run/lcdmux", f"{mounted}:{mounted}")
    job = shell.start(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
    job.stdin.write(b"Copying\n")
    expect_row(client, "Copying")
    daemon.stop()
    client = daemon.start().connect()
    job.stdin.write(b"Done\n")
    if mounted.endswith(".sock"):
        read_until(job.stderr.fileno(), "Connection refused. Retrying.")
    else:
        expect_row(client, "Done")


def test_a_cron_job_s_result(client, shell):
    ((hour, command),) = cron_jobs(*recipe("A cron job's result"))
    shell.stand_in("backup", "true")
    shell.run(command)
    assert re.fullmatch(r"Backup done \d\d:\d\d", *client.lines())
    assert "ttl" in client.table("widgets")[0]
    shell.stand_in("backup", "false")
    shell.run(command)
    wait_until_equal(client.lines, ["Backup FAILED"])
    assert ["ttl" in widget for widget in client.table("widgets")] == [False]


@pytest.mark.parametrize("hour, light", [(23, "half"), (8, "on")])
def test_dimming_at_night(start, hour, light):
    (keys,) = recipe("Dimming at night")
    assert start(SIM_128X64 + keys, env=zone_at(hour)).connect().setting("backlight") == light


def test_a_pillow_picture_from_python(start):
    daemon = start(SIM_128X64)
    (program,) = recipe("A Pillow picture from Python")
    program += "for y in range(16): print(*(int(image.getpixel((x, y)) > 0) for x in range(64)))"
    drawn = subprocess.check_output(
        [sys.executable, "-c", program], env=python_env(daemon), text=True, timeout=PATIENCE
    )
    expected = drawn.translate(str.maketrans("01", ".#", " ")).splitlines()
    assert "".join(expected).count("#") > 150
    assert [row[:64] for row in daemon.connect().dots()[:16]] == expected


@pytest.mark.parametrize("config", [SIM_20X4, SIM_128X64], ids=["cells", "dots"])
def test_the_rows_appear_beside_plain_lcdmon(start, spawn, lcdmon, config):
    daemon = start("[daemon]\npage_time = 500ms\n" + config)
    client = daemon.connect()
    shell = Shell(daemon, spawn)
    shell.env.update(python_env(daemon), PATH=shell.env["PATH"])
    shell.stand_in("mpc", "echo Song")
    shell.stand_in("cava", "while echo '1000;500;'; do sleep 0.5; done")
    shell.stand_in("mosquitto_sub", "echo 62; exec sleep 1000")
    shell.stand_in("backup", "true")
    shell.stand_in("ssh", 'shift && exec "$@"')
    shell.stand_in("hostname", "echo attic")
    put(shell.folder, "art.py", *recipe("A Pillow picture from Python"))
    lcdmon(daemon)
    wait_for(lambda: any(widget["id"] == "ip-1" for widget in client.table("widgets")))
    unseen = {"song", "spectrum", "boiler", "nas", "backup", "art"}

    def cross_off():
        widgets = client.table("widgets")
        unseen.difference_update(w.get("row") for w in widgets if w["shown"] == "yes")
        return unseen

    try:
        for title in "Now playing from MPD", "A spectrum from cava", "An MQTT sensor":
            shell.start(recipe(title)[-1])
        shell.start(*recipe("From another machine"))
        shell.run(cron_jobs(*recipe("A cron job's result"))[0][1])
        shell.run(f"{sys.executable} art.py")
        wait_until_equal(cross_off, set())
    finally:
        shell.finish()


def test_a_power_menu(start, spawn):
    key, script, unit = recipe("A power menu")
    assert "client_keys = no" in key
    is_root = os.geteuid() == 0
    key = key if is_root else key.replace("client_keys = no", "")
    daemon = start(SIM_20X4 + key, args=["--simulate"])
    client = daemon.connect()
    assert not is_root or daemon.connect(uid=1001).ask("key Enter").startswith("err denied ")
    shell = Shell(daemon, spawn)
    shell.stand_in("systemctl", 'echo "$*"')
    shell.stand_in("power-menu", script)
    (command,) = re.findall("^ExecStart=/usr/local/(.*)", unit, re.MULTILINE)
    service = shell.start(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)

    def choose(item, *keys):
        client.open_menu()
        client.do("sync", *(f"key {key}" for key in keys))
        assert (client.lines()[0], f">{item}" in client.lines()) == ("Power", True)
        client.do("key Enter")
        wait_until_equal(client.lines, [])

    try:
        choose("Back")
        choose("Reboot", "Down")
        choose("Shut down", "Down", "Down")
        assert read_until(service.stdout.fileno(), "poweroff") == "reboot\npoweroff"
    finally:
        shell.finish()


def test_a_settings_menu(shell, client):
    (script,) = recipe("A settings menu")
    shell.stand_in("mosquitto_pub", 'echo "$5"')
    service = shell.start(script, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)

    def answer(lines, keys):
        wait_until_equal(lambda: client.lines()[: len(lines)], lines)
        wait_for(lambda: {"menu", "big"} & {widget["type"] for widget in client.table("widgets")})
        client.do(*(f"key {key}" for key in keys.split()))

    def published():
        return read_until(service.stdout.fileno(), "\n").strip()

    client.open_menu()
    answer(["Settings", ">Heat 21.0°C", " Fan off", " Mode Auto"], "Enter")
    answer(["Heat"], "Up Up Up Enter")
    assert published() == "22.5 off Auto"
    answer(["Settings", ">Heat 22.5°C"], "Down Enter")
    assert published() == "22.5 on Auto"
    answer(["Settings", " Heat 22.5°C", ">Fan on"], "Down Enter")
    answer(["Mode"], "Down Enter")
    assert published() == "22.5 on Eco"
    answer(["Settings", " Heat 22.5°C", " Fan on", ">Mode Eco"], "Enter")
    answer(["Mode"], "Escape")
    assert published() == "22.5 on Eco"
    answer(["Settings"], "Escape")
    wait_until_equal(client.lines, [])


def test_the_power_menu_s_unit_is_valid(folder):
    analyze = find_program("systemd-analyze")
    unit = recipe("A power menu")[2].replace("/usr/local/bin/power-menu", "/bin/true")
    put(folder, "power-menu.service", unit)
    result = subprocess.run(
        [analyze, "verify", folder / "power-menu.service"], capture_output=True, text=True
    )
    assert result.returncode == 0 and "power-menu" not in result.stderr, result.stderr
