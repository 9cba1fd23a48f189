"""JWC_TEMP.TXT as Jw_cad writes it: a header, a line "#", then the selection in true millimetres."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path

from yoheki.geometry.drawing.linework import Circle, Label, Linework, Stroke
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.section import Point

CONSTRUCTION = 9  # the colour (補助線色) and the line type (補助線種) that are never printed
SOLID_TYPES = (1, 11, 12, 13, 14, 15, 31)  # 実線, the five hand-drawn lines, and SXF's continuous
CHORD = 5.0  # degrees
_SETTING = re.compile(r"(lg|ly)([0-9a-f])|(lc|lt|cn)(\d+)((?: .*)?)")
_TEXT = re.compile(r'c[hvsroptkz2] ([^"]*)"(.*)')


@dataclass
class Request:
    drawing: Path | None = None  # None until it has been saved
    scale: float = 1.0  # of the layer group that is written to
    point: Point | None = None
    linework: Linework = field(default_factory=Linework)


def read_request(data: bytes) -> Request:
    lines = re.split(r"\r?\n", data.decode("cp932", "replace"))
    if lines[0].strip() != "hq":
        raise _damaged(1)
    reader = _Reader()
    for number, line in enumerate(lines, 1):
        try:
            reader.take(line.strip(" \t"))
        except (ValueError, IndexError):
            raise _damaged(number) from None
    if reader.request.point is None or not reader.scales:
        raise _damaged(len(lines))
    return reader.request


class _Reader:
    def __init__(self) -> None:
        self.request, self.in_header = Request(), True
        self.scales: list[float] = []
        self.heights: list[float] = []
        self.state = {"lg": 0, "ly": 0, "lc": 1, "lt": 1}
        self.letter = 2.5  # paper mm

    def take(self, line: str) -> None:
        word, _, rest = line.partition(" ")
        if setting := _SETTING.fullmatch(line):
            self._set(setting)
        elif self.in_header:
            self._header(line, word, rest)
        elif text := _TEXT.match(line):
            self._label(_numbers(text[1]), text[2])
        elif word == "ci":
            self._arc(_numbers(rest))
        elif word == "sl":
            corners = _points(_numbers(rest))
            self._stroke(corners + corners[:1], is_fill=True)
        elif word and word[0] in "-+.0123456789":
            start, end = _points(_numbers(line))
            self._stroke([start, end])

    def _header(self, line: str, word: str, rest: str) -> None:
        if line.startswith("file="):
            self.request.drawing = Path(line[5:]) if line[5:] else None
        elif word == "hs":
            self.scales = _numbers(rest)
            if min(self.scales) <= 0:
                raise ValueError(line)
        elif word == "hch":
            self.heights = _numbers(rest)
        elif word == "hp1":
            (self.request.point,) = _points(_numbers(rest))
        elif word == "bz":  # paper millimetres, which the batch file never asks for
            raise ValueError(line)
        elif line == "#":
            self.in_header, self.request.scale = False, self.scales[self.state["lg"]]

    def _set(self, setting: re.Match[str]) -> None:
        if setting[1]:
            self.state[setting[1]] = int(setting[2], 16)
        elif setting[3] != "cn":
            self.state[setting[3]] = int(setting[4])
        elif (kind := int(setting[4])) == 0:
            self.letter = _numbers(setting[5])[1]
        elif kind <= len(self.heights):
            self.letter = self.heights[kind - 1]

    def _layer(self) -> str:
        """Named as in Jw_cad's own DXF. It is not known at which scale another group's coordinates are given."""
        group, own = self.state["lg"], self.request.scale
        if (other := self.scales[group]) != own:
            cause = Text(
                f"Layer group {group:X} is at 1:{other:g}, but the one being written to is at 1:{own:g}.",
                f"レイヤグループ {group:X}（1/{other:g}）と書込みレイヤグループ（1/{own:g}）の縮尺が異なります。",
            )
            remedy = Text(
                "Write to the section's group, and select only what has its scale.",
                "断面のあるグループを書込みにし、同じ縮尺の図形だけを選択してください。",
            )
            raise YohekiError("unknown-scale", cause, remedy)
        return f"_{group:x}-{self.state['ly']:x}_"

    @property
    def _is_printed(self) -> bool:
        return CONSTRUCTION not in (self.state["lc"], self.state["lt"])

    def _stroke(self, points: list[Point], *, is_fill: bool = False) -> None:
        if self._is_printed:
            dashed = not is_fill and self.state["lt"] not in SOLID_TYPES
            self.request.linework.strokes.append(Stroke(points, layer=self._layer(), dashed=dashed))

    def _arc(self, numbers: list[float]) -> None:
        x, y, radius, start, end, ratio, tilt = numbers + [0.0, 0.0, 1.0, 0.0][max(len(numbers) - 3, 0) :]
        sweep = (end - start) % 360 or 360
        if sweep == 360 and ratio == 1:
            if self._is_printed:
                self.request.linework.circles.append(Circle((x, y), radius, layer=self._layer()))
            return
        count, turn = max(6, math.ceil(sweep / CHORD)), complex(*_direction(tilt))
        ring = (_direction(start + sweep * step / count) for step in range(count + 1))
        points = (complex(x, y) + turn * radius * complex(cos, ratio * sin) for cos, sin in ring)
        self._stroke([(point.real, point.imag) for point in points])

    def _label(self, numbers: list[float], text: str) -> None:
        x, y, dx, dy = numbers
        if text.strip() and not text.startswith("^@") and self.letter > 0 and (dx or dy):  # ^@ starts an image
            height, layer = self.letter * self.request.scale, self._layer()
            self.request.linework.labels.append(
                Label(text, (x, y), height, math.hypot(dx, dy), math.atan2(dy, dx), layer=layer)
            )


def _direction(degrees: float) -> Point:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


def _numbers(words: str) -> list[float]:
    numbers = [float(word) for word in words.split()]
    if not all(map(math.isfinite, numbers)):
        raise ValueError(words)
    return numbers


def _points(numbers: list[float]) -> list[Point]:
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _damaged(line: int) -> YohekiError:
    return YohekiError(
        "damaged-file",
        Text("This is not what Jw_cad writes for yoheki.bat.", "Jw_cad が yoheki.bat 用に書き出す内容ではありません。"),
        Text("Run it from 外部変形 in Jw_cad.", "Jw_cad の外部変形から実行してください。"),
        "JWC_TEMP.TXT",
        Text(f"line {line}", f"{line} 行目"),
    )
