"""Deformed bars to JIS G 3112, and bars at a pitch."""

import re
import unicodedata
from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class BarSize:
    number: int  # the 16 of D16: the d of covers, laps and bends, in mm
    diameter: float  # nominal, mm
    area: float  # mm²
    perimeter: float  # mm
    mass: float  # kg/m

    @property
    def name(self) -> str:
        return f"D{self.number}"


SIZES = {
    size.name: size
    for size in (
        BarSize(10, 9.53, 71.33, 30, 0.560),
        BarSize(13, 12.7, 126.7, 40, 0.995),
        BarSize(16, 15.9, 198.6, 50, 1.56),
        BarSize(19, 19.1, 286.5, 60, 2.25),
        BarSize(22, 22.2, 387.1, 70, 3.04),
        BarSize(25, 25.4, 506.7, 80, 3.98),
        BarSize(29, 28.6, 642.4, 90, 5.04),
        BarSize(32, 31.8, 794.2, 100, 6.23),
        BarSize(35, 34.9, 956.6, 110, 7.51),
        BarSize(38, 38.1, 1140, 120, 8.95),
        BarSize(41, 41.3, 1340, 130, 10.5),
        BarSize(51, 50.8, 2027, 160, 15.9),
    )
}


@dataclass(frozen=True)
class BarSpec:
    """One layer of bars. Two sizes alternate, `pitch` being the distance from any bar to the next."""

    sizes: tuple[BarSize, ...]
    pitch: float  # mm

    @property
    def largest(self) -> BarSize:
        return max(self.sizes)

    @property
    def area(self) -> float:
        """mm² per metre."""
        return sum(size.area for size in self.sizes) / len(self.sizes) * 1000 / self.pitch

    @property
    def perimeter(self) -> float:
        """mm per metre."""
        return sum(size.perimeter for size in self.sizes) / len(self.sizes) * 1000 / self.pitch

    def halves(self) -> tuple["BarSpec", ...]:
        """What may go on when every second bar stops."""
        return tuple(BarSpec((size,), 2 * self.pitch) for size in sorted(set(self.sizes)))

    def __str__(self) -> str:
        return f"{'+'.join(size.name for size in self.sizes)}@{self.pitch:g}"


@dataclass(frozen=True)
class Stirrups:
    """Sets of `legs` bars through a member's depth, `pitch` apart along it."""

    legs: int
    size: BarSize
    pitch: float  # mm

    @property
    def area(self) -> float:
        """mm² in one set."""
        return self.legs * self.size.area

    def __str__(self) -> str:
        return f"{self.legs}-{self.size.name}@{self.pitch:g}"


_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−ー"), "-")
_SPEC = re.compile(
    r"(D\d\d)(?:[+,・、/&]?(D\d\d))?[-,]?(?:@|CTC|C\.T\.C\.?|C/C|ピッチ|P=?)?=?(\d{2,4}(?:\.\d+)?)(?:MM)?(?:@|CTC|ピッチ)?"
)


def parse_bars(text: str) -> BarSpec:
    """Read `D16@125`, `d16-125@`, `D16ctc125` or `D13+D16@125`, in full or half width. Raises ValueError."""
    plain = "".join(unicodedata.normalize("NFKC", text).translate(_DASHES).upper().split())
    match = _SPEC.fullmatch(plain)
    if not match or any(name and name not in SIZES for name in match.group(1, 2)):
        raise ValueError(text)
    sizes = sorted({SIZES[name] for name in match.group(1, 2) if name})
    return BarSpec(tuple(sizes), float(match.group(3)))
