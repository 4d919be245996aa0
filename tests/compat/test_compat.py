# SPDX-License-Identifier: MIT
"""What was written against a release still works. Nothing in a release's folder may change."""

import re
import subprocess
from pathlib import Path

import pytest

from harness import BUILD
from transcript import difference, play

HERE = Path(__file__).parent
TRANSCRIPTS = sorted(HERE.glob("*/transcripts/*.txt"))


@pytest.mark.parametrize("path", TRANSCRIPTS, ids=lambda path: f"{path.parts[-3]}-{path.stem}")
def test_the_answers_are_the_releases(path):
    differences = []
    for number, step, recorded, answer in play(path):
        if lines := difference(recorded, answer):
            differences.append(f"{path.name}:{number}: {step}\n  was {lines[0]}\n  is  {lines[1]}")
            if step.startswith("until "):
                break
    if differences:
        pytest.fail("\n".join(differences), pytrace=False)


@pytest.mark.parametrize("release, count", [("0.1.0", 46), ("0.2.0", 47)])
def test_the_library_has_every_function_under_its_released_name_and_version(release, count):
    header = (HERE / release / "lcdmux.h").read_text()
    functions = re.findall(r"^\w.*\b(lcdmux_\w+)\(", header, re.M)
    library = BUILD / "client/lib/liblcdmux.so.1"
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    versions = dict(re.findall(r"(\w+)@+(\S+)$", symbols, re.M))
    assert len(functions) == count
    for function in functions:
        assert versions.get(function) == ("LCDMUX_2" if function == "lcdmux_choose" else "LCDMUX_1")
