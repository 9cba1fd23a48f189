"""Damages IFC files at random and reads them. Run as a program, so that a crash ends only this process."""

import random
import re
import sys
from pathlib import Path

from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

_NUMBERS = ["0.", "-1.", "1.E-9", "1.E12", "1.E300", "0", "-7", "999999", "$", "'a'", "()", "#1"]


def mutated(text, rng):
    references, classes = re.findall(r"#\d+", text), re.findall(r"IFC[A-Z0-9]+(?=\()", text)
    pattern, options = rng.choice(
        [
            (r"#\d+(?![\d=])", references),
            (r"#\d+(?![\d=])", ["$", "#99999", "*", "1.", "()"]),
            (r"#\d+(?==)", references),
            (r"(?<=[(,])-?\d[\d.E+-]*", _NUMBERS),
            (r"(?<=[(,])\$", [*references, *_NUMBERS]),
            (r"IFC[A-Z0-9]+(?=\()", classes),
            (r"\([^()]*\)", ["()", "$", "(())"]),
            (r",[^,()]*|#.*\n", [""]),
            (r".", [*"(),;'#\\$*.\0é", ""]),
        ]
    )
    found = rng.choice(list(re.finditer(pattern, text)))
    return text[: found.start()] + rng.choice(options) + text[found.end() :]


def main(scratch, first, last, *paths):
    texts = [Path(path).read_text(encoding="utf-8") for path in paths]
    for seed in range(int(first), int(last)):
        rng = random.Random(seed)
        text = texts[seed % len(texts)]
        for _ in range(rng.choice([1, 1, 2, 3])):
            text = mutated(text, rng)
        Path(scratch).write_text(text, encoding="utf-8")
        print(seed, end=" ", flush=True)
        try:
            print(len(read_ifc(Path(scratch), Hints()).structures))
        except YohekiError as error:
            print(error.code)


if __name__ == "__main__":
    main(*sys.argv[1:])
