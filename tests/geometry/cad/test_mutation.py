"""Damaged files are read or refused, and never end the program."""

import os
import random

import pytest

from support.cad import FORMATS, converted
from support.designs import SECTIONS
from support.drafting import drawing_of, section_figure
from yoheki.geometry.cad import load
from yoheki.geometry.cad.read import read_cad
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

MUTATIONS = int(os.environ.get("YOHEKI_MUTATIONS", "6"))


@pytest.fixture(scope="module", params=FORMATS)
def original(request, tmp_path_factory):
    figure = section_figure(SECTIONS["hasshi-t-n-3.0"], clutter=("ground", "dimensions", "bars"), title="断面図")
    return converted(drawing_of(figure, tmp_path_factory.mktemp("whole")), request.param)


def code_of(data, original, folder):
    path = folder / original.name
    path.write_bytes(data)
    try:
        read_cad(path, path.suffix[1:], Hints())
    except YohekiError as error:
        assert error.file == str(path)
        return error.code
    return "read"


def test_an_empty_foreign_or_cut_file_is_damaged(original, tmp_path):
    data = original.read_bytes()
    for broken in (b"", b"0\nSECTION\n" * 50, data[: len(data) // 2], data[: len(data) * 19 // 20]):
        assert code_of(broken, original, tmp_path) == "damaged-file", len(broken)


def test_changed_bytes_raise_nothing_else(original, tmp_path):
    for seed in range(MUTATIONS):
        rng, data = random.Random(seed), bytearray(original.read_bytes())
        for _ in range(rng.choice([1, 3, 20])):
            at, size = int(len(data) * rng.random() ** 0.3), rng.choice([1, 1, 4, 8])
            data[at : at + size] = rng.choice([rng.randbytes(size), b"\xff" * size, b"9" * size, b"0" * size, b""])
        assert code_of(bytes(data), original, tmp_path) != "internal", seed


@pytest.mark.parametrize("script", ["import os; os._exit(134)", "import time; time.sleep(60)"])
def test_a_decoder_that_dies_or_hangs_is_a_damaged_file(tmp_path, monkeypatch, script):
    (tmp_path / "decoder.py").write_text(script)
    monkeypatch.setattr(load, "DECODER", tmp_path / "decoder.py")
    monkeypatch.setattr(load, "SECONDS", 0.3)
    assert code_of(b"JwwData.", tmp_path / "a.jww", tmp_path) == "damaged-file"
