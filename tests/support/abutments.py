"""Abutments by their dimensions. Each function returns a Structure with `.abutment` and `.piles`."""

from dataclasses import replace

from yoheki.geometry.abutments.build import AbutmentSize, build_abutment
from yoheki.geometry.piles import pile_grid
from yoheki.geometry.structure import Source, Structure

# 箱式橋台の設計計算 サンプルデータ (Box_kui01)
PUBLISHED = AbutmentSize(
    height=15.0, width=21.4, base_width=11.9, base_root=1.3, toe=1.5, toe_tip=1.0, toe_taper=1.4,
    front_wall=0.7, seat_level=12.04, seat_width=1.15, seat_depth=1.34, parapet_thickness=0.55,
    corbel_width=0.5, corbel_tip=0.3, corbel_depth=0.75, rear_wall=0.7, top_slab=0.61, slab_level=14.48,
    cells=(6.1, 6.0, 6.1), side_wall=0.9, partition=0.7,
)  # fmt: skip
TWO_CELLS = AbutmentSize(
    height=13.0, width=12.8, base_width=10.5, base_root=1.8, toe=2.0,
    front_wall=0.8, seat_level=10.6, seat_width=1.0, seat_depth=1.2, parapet_thickness=0.6,
    corbel_width=0.4, corbel_tip=0.3, corbel_depth=0.7, rear_wall=0.9, top_slab=0.55, slab_level=12.5,
    cells=(5.2, 5.2), side_wall=0.8, partition=0.8,
)  # fmt: skip
INVERTED_T = AbutmentSize(
    height=9.0, width=11.0, base_width=7.0, base_root=1.5, toe=1.8,
    front_wall=1.7, seat_level=6.8, seat_width=1.1, parapet_thickness=0.6,
    corbel_width=0.5, corbel_tip=0.3, corbel_depth=0.8, corbel_level=8.3,
)  # fmt: skip


def structure_of(size, diameter=None, rows=(), columns=(), length=None, rakes=()):
    """On a spread footing unless `diameter` is given."""
    abutment = build_abutment(size)
    piles = pile_grid(diameter, rows, columns, abutment.centre, length, rakes) if diameter else None
    return Structure("A1", abutment.section, Source("abutment.toml", "conditions"), abutment=abutment, piles=piles)


def spread(count, pitch):
    return [round((index - (count - 1) / 2) * pitch, 6) for index in range(count)]


def published_abutment():
    return structure_of(PUBLISHED, 1.2, spread(5, 2.225), spread(9, 2.3), 27.5)


def second_abutment():
    return structure_of(TWO_CELLS, 1.2, spread(3, 3.75), spread(4, 3.3), 27.5)


def inverted_t_abutment():
    return structure_of(INVERTED_T, 1.2, spread(2, 4.0), spread(3, 4.0), 27.5)


def random_size(rng, box=True):
    """`rng` is a `random.Random` or a numpy Generator."""

    def pick(low, high, step=0.05):
        return round(low + step * int(rng.random() * (round((high - low) / step) + 1)), 6)

    height, root, toe = pick(10, 20) if box else pick(6, 13), pick(1.2, 2.2), pick(1.0, 3.0)
    seat, parapet, tapers = pick(0.9, 1.6), pick(0.5, 0.8), rng.random() < 0.5
    corbel = {"corbel_width": pick(0.3, 0.5), "corbel_tip": 0.3, "corbel_depth": pick(0.6, 0.8)}
    size = AbutmentSize(
        height=height, width=pick(7, 20), base_width=round(toe + seat + parapet + pick(2.0, 4.5), 6), base_root=root,
        toe=toe, toe_tip=pick(0.8, 1.1) if tapers else None, toe_taper=round(toe - pick(0, 0.2, 0.1), 6),
        front_wall=round(seat + parapet, 6), seat_level=round(height - pick(2.2, 2.7), 6), seat_width=seat,
        parapet_thickness=parapet, corbel_level=round(height - pick(0.5, 0.8), 6),
        footing_overhang=pick(0.3, 1.0) if rng.random() < 0.25 else 0.0, **(corbel if rng.random() < 0.7 else {}),
    )  # fmt: skip
    if not box:
        return size
    cells, side, partition = [pick(3, 7) for _ in range(int(pick(1, 5, 1)))], pick(0.6, 1.2), pick(0.5, 1.0)
    return replace(
        size, width=round(sum(cells) + 2 * side + (len(cells) - 1) * partition, 6), cells=tuple(cells),
        side_wall=side, partition=partition, base_width=round(toe + pick(8, 12), 6), front_wall=pick(0.6, 1.2),
        seat_depth=pick(0.8, 1.5), rear_wall=pick(0.6, 1.2), top_slab=pick(0.5, 0.7), corbel_level=None,
        slab_level=height if rng.random() < 0.25 else round(height - pick(0.3, 0.6), 6),
        heel=pick(0.5, 1.5) if rng.random() < 0.25 else 0.0,
    )  # fmt: skip


def random_abutment(rng, box=None, piles=True):
    """Two in three are boxes unless `box` says which; one in four has its front row raked."""
    size = random_size(rng, rng.random() < 2 / 3 if box is None else box)
    if not piles:
        return structure_of(size)
    diameter = (0.8, 1.0, 1.2)[int(rng.random() * 3)]

    def line(length):
        room = length - 2 * diameter
        count = max(2, 1 + int(room / (2.5 * diameter)))
        return spread(count, int(room / (count - 1) * 100) / 100)

    rows = line(size.base_width)[::-1]
    rakes = [10.0 if rng.random() < 0.25 else 0.0] + [0.0] * (len(rows) - 1)
    return structure_of(size, diameter, rows, line(size.width), 10 + int(rng.random() * 40) / 2, rakes)
