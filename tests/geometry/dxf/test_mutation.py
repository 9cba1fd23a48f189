"""Damaged files end in a reading or a named refusal, never in another exception."""

import os
import random
from pathlib import Path

import pytest

from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

FIXTURES = Path(__file__).parents[3] / "fixtures"
FILES = sorted([*FIXTURES.glob("drawings/*.dxf"), *FIXTURES.glob("walls/*/section.dxf")])
ROUNDS = int(os.environ.get("YOHEKI_MUTATIONS", "4"))
VALUES = [b"", b"0", b"-1", b"nan", b"inf", b"1e308", b"1e-320", b"1e12", b"99999999", b"\x83", b"\\U+D800", b"INSERT"]
CODES = {"damaged-file", "no-structure", "open-outline", "ambiguous-outline", "unknown-scale", "too-large"}


def mutated(data, rng):
    lines = data.split(b"\n")
    first = next((index for index, line in enumerate(lines) if line.strip() == b"ENTITIES"), 0) * (rng.random() < 0.7)
    last = next((index for index, line in enumerate(lines) if line.strip() == b"OBJECTS"), len(lines) - 1)
    for _ in range(rng.choice([1, 3, 10])):
        index = min(rng.randrange(first, last + 1) | 1, len(lines) - 1)
        match rng.randrange(8):
            case 0:
                del lines[index - 1 : index + 1]
            case 1:
                lines[index] = rng.choice(lines)
            case 2 if lines[index]:
                lines[index] = lines[index].replace(bytes([rng.choice(lines[index])]), rng.randbytes(1), 1)
            case _:
                lines[index] = rng.choice(VALUES)
    data = b"\n".join(lines)
    return data[: rng.randrange(len(data))] if rng.random() < 0.05 else data


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("source", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_damaged_file_is_read_or_refused(source, tmp_path):
    path = tmp_path / "mutant.dxf"
    for seed in range(ROUNDS):
        path.write_bytes(mutated(source.read_bytes(), random.Random(f"{source.parent.name}{source.stem}{seed}")))
        try:
            assert read_dxf(path, Hints()).structures
        except YohekiError as error:
            assert error.code in CODES, seed
