# SPDX-License-Identifier: MIT
"""lcdmon's ip and net on real interfaces in a namespace, and wifi on a stand-in for nl80211."""

import errno
import itertools
import re
import socket
import struct
import threading

import pytest

from harness import PATIENCE, wait_for
from monitored import expect_row, net_dev, preloading, put

WIRED = "route add default via 192.168.1.1 dev eth0 metric 100"
WIRELESS = "route add default via 192.168.1.1 dev wlan0 metric 600"
TWO_LINKS = {"wlan0": ["192.168.1.20/24"], "eth0": ["192.168.1.50/24"]}
BOTH_FAMILIES = {"eth0": ["2001:db8::5/64", "10.0.0.5/8"]}

# The links, further commands for ip(8), lcdmon's options, and what it shows.
NETWORKS = {
    "two links on one subnet": (TWO_LINKS, [WIRELESS, WIRED], [], "192.168.1.50"),
    "the preferred one by name": (TWO_LINKS, [WIRELESS, WIRED], ["interface=eth0"], "192.168.1.50"),
    "the other by name": (TWO_LINKS, [WIRELESS, WIRED], ["interface=wlan0"], "192.168.1.20"),
    "a lone /32": ({"tailscale0": ["100.64.0.7/32"]}, [], ["interface=tailscale0"], "100.64.0.7"),
    "only docker0": ({"docker0": ["172.17.0.1/16"]}, [], [], "no address"),
    "only a compose network": ({"br-0123456789ab": ["172.18.0.1/16"]}, [], [], "no address"),
    "docker0 by name": ({"docker0": ["172.17.0.1/16"]}, [], ["interface=docker0"], "172.17.0.1"),
    "no router": ({"docker0": ["172.17.0.1/16"], "br-lan": ["10.0.0.5/8"]}, [], [], "10.0.0.5"),
    "only the loopback": ({}, [], [], "no address"),
    "a bare link": ({**TWO_LINKS, "can0": []}, [WIRED], ["interface=can0"], "no address"),
    "an unreachable default": (
        TWO_LINKS, [WIRELESS, WIRED, "route add unreachable default metric 1"], [], "192.168.1.50",
    ),
    "the second subnet of a link": (
        {"eth0": ["10.0.0.5/8", "192.168.1.50/24"]}, [WIRED], [], "192.168.1.50",
    ),
    "a route with its own source": (
        {"eth0": ["192.168.1.50/24", "192.168.1.51/24"]}, [WIRED + " src 192.168.1.51"], [],
        "192.168.1.51",
    ),
    "a rule and a table": (
        {**TWO_LINKS, "wg0": ["10.8.0.2/32"]},
        [WIRED, "route add default dev wg0 table 7", "rule add lookup 7"], [], "10.8.0.2",
    ),
    "an unplugged cable": (
        TWO_LINKS, [WIRELESS, WIRED, "link set peer-eth0 down"], [], "192.168.1.20",
    ),
    "no lease": ({"eth0": ["169.254.3.4/16"]}, [], [], "169.254.3.4"),
    "both families": (BOTH_FAMILIES, ["route add default via 2001:db8::1"], [], "10.0.0.5"),
    "both families, 6": (BOTH_FAMILIES, [], ["family=6"], "2001:db8::5"),
    "only IPv6": (
        {"eth1": ["fd00::9/64"], "eth0": ["169.254.3.4/16", "2001:db8::5/64"]},
        ["route add default via 2001:db8::1"], [], "2001:db8::5",
    ),
    "only IPv6, 4": ({"eth0": ["2001:db8::5/64"]}, [], ["family=4"], "no address"),
    "only a link's own IPv6": ({"eth0": ["fe80::5/64"]}, [], [], "no address"),
    "a long address": ({"eth0": ["2001:db8:1:2:3:4:5:6789/64"]}, [], [], "2001:db8:1:2:3:4:5:…"),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_the_address(daemon, client, lcdmon, namespace, name):
    """The made-up /proc has no net/route and no net/fib_trie."""
    links, commands, options, text = NETWORKS[name]
    for link, addresses in links.items():
        namespace.link(link, *addresses)
    namespace.ip(*commands)
    lcdmon(daemon, "ip", *options, "every=20ms", inside=namespace)
    expect_row(client, text)


def test_the_address_follows_the_network(daemon, client, lcdmon, namespace):
    lcdmon(daemon, "ip", "every=20ms", inside=namespace)
    expect_row(client, "no address")
    namespace.link("wlan0", "192.168.1.20/24")
    expect_row(client, "192.168.1.20")
    namespace.link("eth0", "192.168.1.50/24")
    namespace.ip(WIRELESS, WIRED)
    expect_row(client, "192.168.1.50")
    namespace.ip("route delete default metric 100")
    expect_row(client, "192.168.1.20")
    namespace.ip("link delete wlan0", "address flush dev eth0")
    expect_row(client, "no address")


def test_an_interface_that_is_not_there_is_named(daemon, lcdmon, namespace):
    monitor = lcdmon(daemon, "ip", "interface=eth9", inside=namespace)
    assert 'no network interface "eth9"' in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == 1


@pytest.mark.parametrize("routes", [[], ["route add unreachable default"], [WIRED]], ids=str)
def test_real_traffic_is_counted(daemon, client, lcdmon, namespace, routes):
    namespace.link("eth0", "192.168.1.50/24")
    namespace.ip(*routes, "neighbour add 192.168.1.1 lladdr 02:00:00:00:00:01 dev eth0")
    monitor = lcdmon(daemon, "--root", "", "net", "traffic=out", inside=namespace)
    wait_for(lambda: re.match(r"↑0\.\dK", client.rows()[0]))

    def shows_traffic():
        namespace.python(
            "import socket; out = socket.socket(type=socket.SOCK_DGRAM)\n"
            "for _ in range(200): out.sendto(bytes(1000), ('192.168.1.1', 9))"
        )
        return re.match(r"↑(\d{2,3}K|[\d.]+M)", client.rows()[0])

    wait_for(shows_traffic)
    assert monitor.poll() is None


def test_traffic_is_that_of_the_default_route(daemon, client, lcdmon, namespace, root):
    for link, addresses in TWO_LINKS.items():
        namespace.link(link, *addresses)
    namespace.ip(WIRELESS, WIRED, "route add unreachable default metric 1")
    lcdmon(daemon, "{net traffic=in} {net traffic=in interface=wlan0}", "every=50ms",
           inside=namespace)
    received = itertools.count(10**6, 10**6)

    def shows(pattern):
        put(root, "proc/net/dev", net_dev(next(received), 0, "wlan0"))
        return re.match(pattern, client.rows()[0])

    wait_for(lambda: shows(r"↓0\.0K ↓\S+[MG]"))
    namespace.ip("route delete default metric 100")
    wait_for(lambda: shows(r"↓\S+[MG] ↓\S+[MG]"))


def attribute(kind, value):
    return struct.pack("HH", 4 + len(value), kind) + value + bytes(-len(value) % 4)


class Nl80211:
    """Answers for the kernel, with the numbers of linux/genetlink.h and linux/nl80211.h."""

    FAMILY, STATION, ACCESS_POINT = 0x1F, 2, 3
    BSSID = bytes.fromhex("02000000beef")

    def __init__(self, path):
        self.interfaces = []  # name, type, network and signal
        self.refuses_dumps = self.lists_no_station = self.knows_no_station = False
        self.listener = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self.listener.bind(str(path))
        self.listener.listen()
        self.env = {**preloading("generic-netlink"), "GENERIC_NETLINK": str(path)}

    def answers(self, family, command, attributes):
        """Raises OSError for a refusal."""
        if (family, command) == (0x10, 3):
            assert attributes == attribute(2, b"nl80211\0")
            yield attributes + attribute(1, struct.pack("H", self.FAMILY))
        for index, (name, kind, network, signal) in enumerate(self.interfaces, 3):
            own_index = attribute(3, struct.pack("I", index))
            if (family, command) == (self.FAMILY, 5):
                own = own_index + attribute(4, name + b"\0") + attribute(5, struct.pack("I", kind))
                yield own + (attribute(52, network) if network else b"")
            inner = attribute(1, bytes(4)) + attribute(7, struct.pack("b", signal))
            station = own_index + attribute(6, self.BSSID) + attribute(21 | 0x8000, inner)
            if (family, command, attributes) == (self.FAMILY, 17, own_index):
                if self.refuses_dumps:
                    raise OSError(errno.EOPNOTSUPP, "")
                yield from [] if self.lists_no_station else [station]
            elif (family, command) == (self.FAMILY, 17) and attributes.startswith(own_index):
                if self.knows_no_station or attributes != own_index + attribute(6, self.BSSID):
                    raise OSError(errno.ENOENT, "")
                yield station
            elif (family, command, attributes) == (self.FAMILY, 32, own_index):
                joined = attribute(1, self.BSSID) + attribute(9, struct.pack("I", 1))
                for heard in attribute(1, bytes(6)), joined, attribute(1, bytes(range(6))):
                    yield own_index + attribute(47, heard)

    def talk(self, peer):
        def message(kind, body):
            return struct.pack("IHHII", 16 + len(body), kind, 0, 0, 0) + body

        while request := peer.recv(4096):
            length, family, flags, command = struct.unpack_from("IHH8xB", request)
            assert length == len(request)
            is_dump = bool(flags & 0x300)
            assert command != 17 or is_dump == (len(request) == 28), "one station needs its address"
            try:
                answers, error = list(self.answers(family, command, request[20:])), 0
            except OSError as refusal:
                answers, error = [], -refusal.errno
            for answer in answers:
                peer.send(message(family, bytes(4) + answer))
            peer.send(message(3 if is_dump else 2, struct.pack("i", error)))

    def serve(self):
        try:
            while True:
                with self.listener.accept()[0] as peer:
                    self.talk(peer)
        except OSError:
            pass


@pytest.fixture
def radio(folder):
    radio = Nl80211(folder / "nl80211")
    thread = threading.Thread(target=radio.serve)
    thread.start()
    with radio.listener:
        yield radio
        radio.listener.shutdown(socket.SHUT_RDWR)
        thread.join()


def test_wifi_is_the_network_and_its_signal(radio, daemon, client, lcdmon):
    hotspot = (b"ap0", radio.ACCESS_POINT, b"Set-up", -30)
    radio.interfaces = [hotspot, (b"wlan0", radio.STATION, "Дача".encode(), -64)]
    lcdmon(daemon, "{wifi}\n{wifi interface=wlan0}", "every=50ms", env=radio.env)
    expect_row(client, "Дача 72%")
    radio.interfaces = [(b"wlan0", radio.STATION, b"a\nb\0c\xff", -20)]
    expect_row(client, "a?b?c? 100%")
    radio.interfaces = [(b"wlan0", radio.STATION, b"", 0), hotspot]
    wait_for(lambda: client.lines() == ["Set-up", "no network"])
    radio.interfaces = []
    expect_row(client, "--")


@pytest.mark.parametrize("quirk", ["refuses_dumps", "lists_no_station"])
def test_wifi_needs_no_dump_of_stations(radio, daemon, client, lcdmon, quirk):
    setattr(radio, quirk, True)
    radio.interfaces = [(b"wlan0", radio.STATION, b"Home", -75)]
    lcdmon(daemon, "wifi", "every=50ms", env=radio.env)
    expect_row(client, "Home 50%")
    radio.knows_no_station = True
    expect_row(client, "Home")


def test_wifi_as_a_meter(radio, daemon, client, lcdmon):
    radio.interfaces = [(b"wlan0", radio.STATION, b"Home", -75)]
    lcdmon(daemon, "wifi", "as=meter", env=radio.env)
    expect_row(client, "WiFi █████       50%")


def test_the_real_kernel_has_no_radio_in_a_namespace(daemon, lcdmon, namespace):
    monitor = lcdmon(daemon, "wifi", inside=namespace)
    assert "no wireless interface" in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == 1
