# SPDX-License-Identifier: MIT
"""Any text on any ROM, read back from the simulated glass."""

import unicodedata

import pytest

from harness import SIM_128X64, quote

ROMS = ["a00", "a02", "russian", "melt0", "melt1", "melt"]

# Each fits a 20x4 and needs at most eight loaded glyphs on any ROM.
SENTENCES = {
    "Russian": "Котёл остыл, нет\nтока",
    "Ukrainian": "Ґанок і їхнє\nсіно",
    "Belarusian": "Усё ўжо сто раз\nсохне",
    "Kazakh": "Қар өте аз, ұсақ\nеді",
    "German": "Größe: Äpfel, Öl\nund Übermaß",
    "French": "Où est le cœur de\nNoël? Ça a été là",
    "Icelandic": "Þú ert góður í\nbænum",
    "Polish": "Zażółć gęślą",
    "Czech": "Příliš žlutý kůň",
    "Turkish": "İşığı söndür",
    "Greek": "Το νερό είναι\nκρύο",
    "Japanese": "ｵﾝﾄﾞ 25ﾄﾞ",
    "symbols": "↑5 ↓3 €9 ✓ ✗ ♥ ▶ ⏸",
}

PANGRAM = ["Съешь же ещё этих", "мягких французских", "булок, да выпей чаю"]


@pytest.fixture
def on_rom(start):
    """Connects to a daemon with one 20x4 that has the given ROM."""
    daemons = []

    def connect(rom):
        keys = f"model = hd44780\nsize = 20x4\nrom = {rom}\nbus = pcf8574\ndevice = sim\n"
        daemons.append(start("[display front]\n" + keys))
        return daemons[-1].connect()

    yield connect
    for daemon in daemons:
        daemon.expect_no_timing_faults()


def shown(client, text):
    client.do(f"text t {quote(text)}")
    return "\n".join(row.rstrip() for row in client.rows()).rstrip()


def cell_dots(client, col, row):
    return [line[col * 5 : col * 5 + 5] for line in client.dots()[row * 8 : row * 8 + 8]]


def glyph_dots(hex_rows):
    return [f"{row:05b}".replace("0", ".").replace("1", "#") for row in bytes.fromhex(hex_rows)]


def free_slots(client):
    """Counts them by how many of eight new glyphs show on the last row."""
    chars = [chr(0xE100 + i) for i in range(8)]
    client.do(*(f"glyph {char} 1503{i:02x}18110a1306" for i, char in enumerate(chars)))
    before = client.rows()[:3]
    for count in range(1, 9):
        client.do(f"text probe {''.join(chars[:count])} y=3")
        if client.rows()[:3] != before:
            return count - 1
    return 8


@pytest.mark.parametrize("rom", ROMS)
def test_a_sentence_in_each_language(on_rom, rom):
    client = on_rom(rom)
    for language, sentence in SENTENCES.items():
        assert shown(client, sentence) == sentence, language


def test_dot_displays_show_the_same_and_have_no_shortage(start):
    client = start(SIM_128X64).connect()
    for sentence in [*SENTENCES.values(), "\n".join(PANGRAM)]:
        assert shown(client, sentence) == sentence


@pytest.mark.parametrize("rom", ROMS)
def test_degrees_backslash_and_tilde(on_rom, rom):
    client = on_rom(rom)
    assert shown(client, "30°C|") == "30°C|"
    assert shown(client, "C:\\~") == "C:\\~"


def test_a00_has_the_small_umlauts_and_loads_the_capitals(on_rom):
    client = on_rom("a00")
    assert shown(client, "ÄÖÜäöüß") == "ÄÖÜäöüß"
    assert free_slots(client) == 5


@pytest.mark.parametrize(
    "rom, loaded", [("a00", 5), ("a02", 4), ("russian", 0), ("melt0", 0), ("melt1", 0), ("melt", 0)]
)
def test_russian_takes_rom_letters_and_look_alikes_first(on_rom, rom, loaded):
    client = on_rom(rom)
    assert shown(client, "Привет мир") == "Привет мир"
    assert free_slots(client) == 8 - loaded


def test_too_many_letters_stay_readable_and_recover(on_rom):
    client = on_rom("a00")
    rows = shown(client, "\n".join(PANGRAM)).split("\n")
    assert [len(row) for row in rows] == [len(row) for row in PANGRAM]
    assert rows != PANGRAM and "?" not in "".join(rows)
    assert shown(client, PANGRAM[2][:9]) == PANGRAM[2][:9]


def test_melt_turns_to_the_page_that_has_the_letters(client):
    for text in ["ӘҒҚҢӨҰ әғқңөұ", "№ é → ← √ ¿ ç ĳ · ¢", "\n".join(PANGRAM)]:
        assert shown(client, text) == text


def test_text_is_composed_and_columns_never_shift(client):
    assert shown(client, unicodedata.normalize("NFD", "йё é|")) == "йё é|"
    assert shown(client, "a\u200bb\ufe0f漢ế|") == "ab?e|"
    assert shown(client, "a\tb") == "a   b"


@pytest.mark.parametrize("rom", ROMS)
def test_common_emoji_have_a_glyph_or_a_stand_in(on_rom, rom):
    client = on_rom(rom)
    assert shown(client, "⛅ 🌧 🎶 ⛈\ufe0f 👍🏽 🇩🇪") == "⛅ 🌧 ♬ ⚡ ✓ DE"
    assert shown(client, "🔴🟡🟢 10⁵") == "●◐○ 10⁵"


def test_what_the_manual_says_is_lost(start):
    client = start(SIM_128X64).connect()
    assert shown(client, "ế ư ẹ̀ ǚ за́мок ӣ ἄ\nひヵヶヮヰヱ ทิด\nx̄ ℝ CO₂ xⁿ 🌦") == (
        "e u e u замок и α\nﾋｶｹﾜｲｴ ??\nx R CO2 xn 🌧"
    )


def test_controls_and_broken_bytes_reach_the_module_as_question_marks(client):
    client.do(b'text t "a\\u{1}\\u{1b}\xff\xd0|"')
    assert client.rows()[0].rstrip() == "a????|"


def test_raw_codes_show_what_the_rom_has_there(on_rom):
    assert shown(on_rom("a00"), "\U0010ff5c\U0010ffb1\U0010ff01") == "¥ｱ?"


def test_two_clients_define_three_glyphs_each(daemon):
    patterns = [[f"1f{owner + 1:02x}{i:02x}0a150a1511" for i in range(3)] for owner in range(2)]
    for owner in range(2):
        client = daemon.connect()
        client.do(*(f"glyph {chr(0xE000 + i)} {patterns[owner][i]}" for i in range(3)))
        client.do(f"text t \ue000\ue001\ue002 y={owner}", "sync")
    for owner in range(2):
        for i in range(3):
            assert cell_dots(client, i, owner) == glyph_dots(patterns[owner][i])


def test_a_bar_big_digits_and_accents_share_the_slots(on_rom):
    client = on_rom("a00")
    client.do("big clock 23:58", "bar load 42 y=2 w=10 max=50")
    digits = client.dots()[:16]
    assert "#" in "".join(digits)
    client.do("text t é y=3")
    assert [row.rstrip() for row in client.rows()[2:]] == ["████████▍", "é"]

    crowd = "éàçèêâîôû"
    client.do(f"text t {crowd}")
    bar, letters = (row.rstrip() for row in client.rows()[2:])
    assert client.dots()[:16] == digits
    assert bar == "████████"
    assert letters != crowd and letters[0] == "é"
    assert all(seen in (c, unicodedata.normalize("NFD", c)[0]) for seen, c in zip(letters, crowd))

    client.do("text t û")
    assert [row.rstrip() for row in client.rows()[2:]] == ["████████▍", "û"]


def test_each_half_of_a_40x4_has_its_own_eight_slots(start):
    wiring = "bus = gpio\ndevice = sim\nrs = 4\ne = 5, 6\ndata = 0, 1, 2, 3\n"
    daemon = start("[display rack]\nmodel = hd44780\nsize = 40x4\n" + wiring)
    text = "БГДЖЗИЛП\n\n\n" + "бгджзилп".rjust(40)
    client = daemon.connect()
    assert shown(client, text) == text
    assert cell_dots(client, 39, 3) == glyph_dots("00001f1111111100")
    daemon.expect_no_timing_faults()
