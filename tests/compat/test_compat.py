# SPDX-License-Identifier: MIT
"""What was written against release 0.1.0 still works. Neither release/ nor an answer may change."""

import itertools
import re
import subprocess
from pathlib import Path

import pytest

from harness import BUILD
from transcript import RELEASE, play, without_new_keys

TRANSCRIPTS = sorted(Path(__file__).with_name("transcripts").glob("*.txt"))


@pytest.mark.parametrize("path", TRANSCRIPTS, ids=lambda path: path.stem)
def test_the_answers_are_the_releases(path):
    differences = []
    for number, step, recorded, answer in play(path):
        for old, new in itertools.zip_longest(recorded, answer, fillvalue="(nothing)"):
            if without_new_keys(new, old) != old:
                differences.append(f"{path.name}:{number}: {step}\n  was {old}\n  is  {new}")
                break
    if differences:
        pytest.fail("\n".join(differences), pytrace=False)


def test_the_library_has_every_function_under_its_released_name_and_version():
    header = (RELEASE / "lcdmux.h").read_text()
    functions = re.findall(r"^\w.*\b(lcdmux_\w+)\(", header, re.M)
    library = BUILD / "client/lib/liblcdmux.so.1"
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    assert len(functions) == 46
    assert set(functions) <= set(re.findall(r"(\w+)@+LCDMUX_1$", symbols, re.M))
