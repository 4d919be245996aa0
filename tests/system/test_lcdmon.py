# SPDX-License-Identifier: MIT
"""lcdmon's metrics, forms and templates, on a made-up /proc and /sys."""

import itertools
import os
import re
import shutil
import signal
import subprocess

import pytest

from harness import LCDMON, PATIENCE, wait_for, wait_until_equal
from monitored import add_drive, blocks, expect_row, net_dev, put


@pytest.mark.parametrize(
    "args, text",
    [
        (["cpu"], "CPU 34%"),
        (["load"], "Load 0.52"),
        (["mem", "label=Память"], "Память 60%"),
        (["mem", "label=", "w=5", "align=right"], "  60%"),
        (["temp"], "48°C"),
        (["temp", "sensor=acpitz"], "28°C"),
        (["temp", "sensor=outside"], "-6°C"),
        (["uptime"], "Up 3d 4h"),
        (["temp", "unit=F"], "119°F"),
        (["temp", "sensor=thermal_zone2"], "31°C"),
        (["temp", "sensor=hwmon1/temp2"], "52°C"),
        (["temp", "sensor=nct6775/temp2"], "52°C"),
        (["swap"], "Swap 25%"),
        (["mem", "amount=used"], "Mem 600K"),
        (["{mem amount=free}/{mem amount=total}"], "400K/1000K"),
        (["swap", "amount=free", "as=meter", "w=14"], "Swap ███  600K"),
        (["{cpu decimals=1} {temp decimals=2}"], "34.0% 48.31°C"),
        (["{load decimals=0} {fan decimals=1}"], "1 1250.0 rpm"),
        (["{swap decimals=1} {net traffic=in decimals=2}"], "25.0% ↓0.00K"),
        (["mem", "amount=used", "decimals=2"], "Mem 600.00K"),
        (["fan"], "Fan 1250 rpm"),
        (["fan", "sensor=nct6775/fan1"], "Fan 0 rpm"),
        (["net"], "↓0.0K ↑0.0K"),
        (["text", "a=b {c}"], "a=b {c}"),
        (["CPU {cpu} {temp}"], "CPU 34% 48°C"),
        (["T={temp sensor=outside unit=F}"], "T=22°F"),
        (["{uptime}, {load}", "label=Up", "align=right"], "      Up 3d 4h, 0.52"),
        (["{{{mem}}} {{mem}} }"], "{60%} {mem} }"),
        (["{mem w=5}:{mem w=5 align=right}:{mem w=5 align=center}:"], "60%  :  60%: 60% :"),
        (["{clock format='%% }'}{text \"a b\"}"], "% }a b"),
        (["{temp w=3}:{temp w=4}:"], "48…:48°C:"),
        (["load", "w=8"], "Load 0.…"),
        (["load", "x=-7"], " " * 13 + "Load 0…"),
        (["mem", "as=meter", "label=RAM", "w=14"], "RAM ███    60%"),
        (["mem", "as=bar", "label=RAM", "w=14"], "RAM ██████"),
        (["mem", "as=bar", "w=10"], "█" * 6),
        (["mem", "as=bar", "w=10", "max=200"], "█" * 3),
        (["load", "as=bar", "w=50"], "█" * 13),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
def test_a_metric(daemon, client, lcdmon, args, text):
    lcdmon(daemon, *args)
    expect_row(client, text)


def test_the_clock_runs(daemon, client, lcdmon):
    lcdmon(daemon, "clock")
    first = wait_for(lambda: client.rows()[0].strip())
    assert re.fullmatch(r"\d\d:\d\d:\d\d", first)
    wait_for(lambda: client.rows()[0].strip() != first)


def test_the_disk_agrees_with_the_system(daemon, client, lcdmon, root):
    lcdmon(daemon, "disk", "path=/proc")
    percent = int(wait_for(lambda: re.match(r"Disk (\d+)%", client.rows()[0]))[1])
    usage = shutil.disk_usage(root)
    assert percent == pytest.approx(100 * usage.used / (usage.used + usage.free), abs=2)


@pytest.mark.parametrize(
    "kib, text",
    [
        (0, "0"), (1, "1.0K"), (1023, "1023K"), (1024, "1.0M"), (1025, "1.1M"), (10137, "9.9M"),
        (10138, "10M"), (10241, "11M"), (2**20 - 1, "1.0G"), (3930000, "3.8G"), (5 * 2**30, "5.0T"),
    ],
)
def test_a_size_is_written_as_df_writes_it(daemon, client, lcdmon, root, kib, text):
    put(root, "proc/meminfo", f"SwapTotal: {kib} kB\nSwapFree: 0 kB\n")
    lcdmon(daemon, "swap", "amount=total", "label=")
    expect_row(client, text)


def test_a_disk_s_amounts_are_those_of_df(daemon, client, lcdmon, root, namespace):
    namespace.mount("-t", "tmpfs", "-o", "size=12m", "none", root / "sys")
    namespace.run("sh", "-c", f"head -c 2500K /dev/zero >{root}/sys/a", check=True)
    df = namespace.run("env", "LC_ALL=C", "df", "-h", "--output=used,avail,size", root / "sys")
    fields = (f"{{disk path=/sys amount={amount}}}" for amount in ["used", "free", "total"])
    lcdmon(daemon, " ".join(fields), inside=namespace)
    expect_row(client, " ".join(df.stdout.split()[3:]))


def test_a_drive_s_temperature_goes_by_its_name(daemon, client, lcdmon, root):
    for number, name, celsius in (2, "sdb", 33), (3, "sda", 31), (4, "nvme1c1n1", 38):
        add_drive(root, number, name, celsius)
    put(root, "sys/class/hwmon/hwmon4/temp2_input", "70000\n")
    fields = (f"{{temp sensor={name}}}" for name in ["sda", "/dev/sdb", "nvme1n1", "drives"])
    monitor = lcdmon(daemon, " ".join(fields), "every=20ms")
    expect_row(client, "31°C 33°C 38°C 38°C")
    add_drive(root, 3, "sda", 45)
    expect_row(client, "45°C 33°C 38°C 45°C")
    add_drive(root, 5, "sdc", 50)
    expect_row(client, "45°C 33°C 38°C 50°C")
    monitor.terminate()
    assert monitor.stderr.read() == ""


def test_each_processor_has_a_bar(daemon, client, lcdmon, root):
    def stat(*cpus):
        rows = (f"cpu{name} {busy} 0 0 {idle} 0 0 0 0\n" for name, busy, idle in cpus)
        put(root, "proc/stat", "".join(rows))

    def picture(values):
        client.do(f'bars b "{values}"')
        dots = client.dots()
        client.do("clear")
        return dots

    expected = picture("100 0 50")
    stat((" ", 0, 0), (0, 10, 10), (1, 10, 0), (2, 0, 0), (3, 0, 0))
    lcdmon(daemon, "cpu", "as=bars", "every=500ms")
    wait_for(lambda: client.table("widgets"))
    ticks = itertools.count(1)

    def after_a_tick():
        n = 10 * next(ticks)
        stat((" ", 3 * n, 3 * n), (0, 10 + 2 * n, 10), (2, 0, 2 * n), (3, n, n))
        return client.dots()

    wait_until_equal(after_a_tick, expected)


def test_cpu_use_is_that_since_the_last_sample(daemon, client, lcdmon, root):
    lcdmon(daemon, "cpu", "every=20ms")
    expect_row(client, "CPU 34%")
    put(root, "proc/stat", "cpu  110 4 6 70 6 2 1 1 9 9\n")
    expect_row(client, "CPU 90%")


def test_traffic_has_its_direction(daemon, client, lcdmon, root):
    lcdmon(daemon, "net", "interface=eth0", "every=100ms")
    expect_row(client, "↓0.0K ↑0.0K")
    received = itertools.count(10**6, 10**6)

    def shows_traffic():
        put(root, "proc/net/dev", net_dev(next(received), 1000))
        return re.fullmatch(r"↓[\d.]{1,3}[MG] ↑0.0K +", client.rows()[0])

    wait_for(shows_traffic)


@pytest.mark.parametrize("form", ["graph", "big"])
def test_graphs_and_big_digits_are_the_daemon_s(daemon, client, lcdmon, form):
    client.do({"graph": "graph g 60 min=0 max=100", "big": "big b 60"}[form])
    expected = client.dots()
    assert "#" in "".join(expected)
    client.do("clear", "sync")
    lcdmon(daemon, "mem", f"as={form}", "every=24h")
    wait_until_equal(client.dots, expected)


def test_a_hung_monitor_s_value_goes(daemon, client, lcdmon):
    monitor = lcdmon(daemon, "mem", "every=20ms")
    expect_row(client, "Mem 60%")
    monitor.send_signal(signal.SIGSTOP)
    expect_row(client, "")
    monitor.send_signal(signal.SIGCONT)
    expect_row(client, "Mem 60%")


def test_a_sensor_that_goes_is_told_once_and_shows_no_stale_value(daemon, client, lcdmon, root):
    monitor = lcdmon(daemon, "temp", "sensor=lm75", "every=20ms")
    expect_row(client, "-6°C")
    (root / "sys/class/hwmon/hwmon0/temp1_input").unlink()
    expect_row(client, "--")
    put(root, "sys/class/hwmon/hwmon0/temp1_input", "1000\n")
    expect_row(client, "1°C")
    monitor.terminate()
    assert monitor.stderr.read().count('lm75"') == 1


@pytest.mark.parametrize(
    "args, status, complaint",
    [
        (["temp", "sensor=gpu"], 1, "thermal_zone2 (acpitz), hwmon0/temp1 (lm75, Outside)"),
        (["fan", "sensor=rear"], 1, "hwmon1/fan1 (nct6775), hwmon1/fan2 (nct6775)"),
        (["net", "interface=eth9"], 1, '"eth9"'),
        (["disk", "path=/nowhere"], 1, "/nowhere: No such file"),
        (["mem", "colour=red"], 1, "colour"),
        (["--display", "rear"], 1, "rear"),
        (["--check", "-xh"], 2, "unknown option -x;"),
        (["--check=yes"], 2, "unknown option --check=yes;"),
        (["pump"], 2, '"pump"; use clock, host'),
        (["{pump}"], 2, '"pump"'),
        (["CPU {cpu"], 2, "between { and }"),
        (["{}"], 2, "between { and }"),
        (["{cpu y=1}"], 2, '{cpu} does not take "y=1"'),
        (["{clock format=%d %b}"], 2, "put quotes"),
        (["{cpu}", "as=meter"], 2, "text or big"),
        (["temp", "unit=K"], 2, "C or F"),
        (["run"], 2, "needs a COMMAND"),
        (["run", "uptime", "-p"], 2, "around the whole COMMAND"),
        (["file", "/x", "factor=half"], 2, "factor is a number"),
        (["clock", "as=bar"], 2, "text or big"),
        (["cpu", "as=pie"], 2, "text, bar, meter, graph, big or bars"),
        (["mem", "as=bars"], 2, "only cpu"),
        (["mem", "amount=half"], 2, "used, free or total"),
        (["cpu", "decimals=10"], 2, "from 0 to 9"),
        (["host", "decimals=1"], 1, "decimals=1 is no option of host"),
        (["image", "none.png"], 1, "cannot read none.png: No such file"),
        (["image", "root/proc/stat"], 1, "it is not PNG"),
        (["{image a.png}"], 2, "cannot be a field"),
        (["temp", "sensor=sda"], 1, "modprobe drivetemp"),
        (["cpu", "every=0s"], 2, "from 10ms"),
        (["y=1"], 2, "needs a metric"),
    ],
)
def test_a_mistake_is_named(daemon, lcdmon, args, status, complaint):
    monitor = lcdmon(daemon, *args)
    assert complaint in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == status


def test_without_a_thermometer_temp_says_so_and_a_template_carries_on(daemon, client, lcdmon, root):
    shutil.rmtree(root / "sys")
    assert "no temperature sensor" in lcdmon(daemon, "temp").communicate(timeout=PATIENCE)[1]
    lcdmon(daemon, "{temp} {mem}")
    expect_row(client, "-- 60%")


def test_what_zfs_can_give_back_is_available(daemon, client, lcdmon, root):
    gib = 2**30
    put(root, "proc/meminfo", f"MemTotal: {20 * 2**20} kB\nMemAvailable: {2 * 2**20} kB\n")
    lcdmon(daemon, "mem", "every=20ms")
    expect_row(client, "Mem 90%")
    for size, text in (14 * gib, "Mem 25%"), (gib // 2, "Mem 90%"):
        rows = {"c": 15 * gib, "c_min": gib, "c_max": 16 * gib, "size": size, "data_size": 7}
        table = "".join(f"{name:31} 4    {value}\n" for name, value in rows.items())
        put(root, "proc/spl/kstat/zfs/arcstats", "9 1 0x01 123 33456 1 2\nname type data\n" + table)
        expect_row(client, text)


def test_the_host_is_named_without_its_domain(daemon, client, lcdmon, namespace):
    namespace.rename("boiler.example.org")
    lcdmon(daemon, "host", "every=20ms", inside=namespace)
    expect_row(client, "boiler")
    namespace.rename("attic")
    expect_row(client, "attic")


@pytest.mark.parametrize("language, codeset", [("it_IT", "UTF-8"), ("ru_RU", "KOI8-R")])
def test_the_clock_speaks_as_date_does(daemon, client, lcdmon, folder, language, codeset):
    name = f"{language}.{codeset}"
    subprocess.run(["localedef", "-i", language, "-f", codeset, folder / name], check=True)
    env = {"LOCPATH": str(folder), "LC_ALL": name}
    form = "%a° %b".encode(codeset)

    def date(**env):
        return subprocess.check_output(["date", b"+" + form], env={**os.environ, **env}).strip()

    assert date(**env) != date(LC_ALL="C")
    lcdmon(daemon, "clock", b"format=" + form, env=env)
    wait_for(lambda: client.lines() == [date(**env).decode(codeset)])


def test_meters_of_separate_processes_line_up(daemon, client, lcdmon):
    for metric in "mem", "swap", "temp", "load":
        lcdmon(daemon, metric, "as=meter", f"row={metric}")
    wait_until_equal(lambda: blocks(client.rows()), [
        "Load ██▌        0.52",
        "Mem  ██████      60%",
        "Swap ██▌         25%",
        "Temp ████▌      48°C",
    ])


@pytest.mark.parametrize(
    "left, right, text",
    [
        (["load"], ["temp", "x=7"], "Load 0…48°C"),
        (["text", "1" * 18], ["temp", "align=right"], "1" * 15 + "…48°C"),
        (["mem", "as=meter"], ["temp", "x=-6", "align=right"], "Mem  ██▌   60%  48°C"),
        (["mem", "as=bar"], ["temp", "x=5"], "█████48°C███"),
    ],
)
def test_separate_processes_keep_apart_but_a_bar_stays_whole(
    daemon, client, lcdmon, left, right, text
):
    lcdmon(daemon, *left)
    wait_for(lambda: client.table("widgets"))
    lcdmon(daemon, *right)
    wait_until_equal(lambda: blocks(client.lines()), [text])


def test_a_meter_that_fails_shows_dashes_and_no_bar(daemon, client, lcdmon, root):
    lcdmon(daemon, "temp", "sensor=lm75", "as=meter", "min=-20", "every=20ms")
    wait_for(lambda: "█" in client.rows()[0])
    (root / "sys/class/hwmon/hwmon0/temp1_input").unlink()
    expect_row(client, "Temp              --")


def test_a_graph_has_a_gap_where_its_metric_failed(daemon, client, lcdmon, root):
    lcdmon(daemon, "temp", "sensor=acpitz", "as=graph", "h=1", "max=1", "every=100ms")
    wait_for(lambda: "██" in client.rows()[0])
    zones = root / "sys/class/thermal"
    zones.rename(root / "away")
    wait_for(lambda: "--" in client.rows()[0])
    (root / "away").rename(zones)
    wait_for(lambda: re.search("█ +█$", client.rows()[0]) or re.search("█ +██", client.rows()[0]))


def test_a_big_value_that_does_not_fit_keeps_its_digits(daemon, client, lcdmon):
    lcdmon(daemon, "uptime", "as=big", "w=10")
    wait_for(lambda: "76:15" in "".join(client.rows()))


def test_the_real_proc_gives_every_metric_that_all_machines_have(daemon, client, spawn):
    for metric in "clock", "cpu", "load", "mem", "disk", "net", "ip", "uptime", "swap", "host":
        spawn([LCDMON, metric], env=daemon.client_env)
    wait_until_equal(lambda: len(client.table("widgets")), 10)
