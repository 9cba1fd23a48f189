"""Sizings and remedies in the results document, and in the summary of many files."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.exporters.results import Json, check_data, judged, notes_data
from yoheki.exporters.summary import FAILED, SummaryRow, judged_row
from yoheki.geometry.rebar import BarSpec

if TYPE_CHECKING:
    from yoheki.analysis.sizing.model import Option, Sizing
    from yoheki.analysis.sizing.remedy import Remedy


def sized(sizing: "Sizing") -> Json:
    """The winner as `check` would report it, or a structure with no values; each with its `sizing`."""
    about: Json = {
        "examined": sizing.examined,
        "prices": sizing.size.prices.model_dump(),
        "options": [_option(each) for each in sizing.options],
    }
    if sizing.published:
        about["published"] = _option(sizing.published) | {"ok": sizing.published.design.ok}
    if design := sizing.design:
        return judged(design) | {"sizing": about}
    limits = [{"keys": list(each.keys), "section": dimensions(each.section)} for each in sizing.limits]
    return {
        "id": sizing.name,
        "name": "",
        "kind": sizing.size.type,
        "ok": False,
        "source": {"file": Path(sizing.file).name, "format": "conditions"},
        "assumptions": notes_data(sizing.assumptions),
        "warnings": notes_data(sizing.warnings),
        "values": {},
        "checks": [check_data(check) for check in sizing.failed],
        "sizing": about | {"reason": sizing.reason and sizing.reason.en, "limits": limits},
    }


def remedy_data(remedy: "Remedy") -> Json:
    def plain(value: object) -> object:
        return str(value) if isinstance(value, BarSpec) else value

    governing = remedy.design.governing
    return {
        "changes": [{"key": each.key, "from": plain(each.old), "to": plain(each.new)} for each in remedy.changes],
        "governing": governing and check_data(governing),
    }


def sizing_rows(file: str, sizings: Sequence["Sizing"]) -> Iterator[SummaryRow]:
    for each in sizings:
        design = each.design
        yield (
            judged_row(file, design, True, "")
            if design
            else SummaryRow(file, each.name, None, FAILED, remark=each.reason)
        )


def dimensions(size: SectionSize) -> dict[str, float]:
    return {"base_width": round(size.toe + size.stem_root + size.heel, 6)} | size.model_dump(exclude_defaults=True)


def stated_bars(option: "Option") -> dict[str, BarSpec]:
    return {key: spec for key in TITLES if (spec := getattr(option.design.conditions.rebar, key))}


def blocks_of(option: "Option", size: SectionSize) -> list[Block]:
    def has_it(block: Block) -> bool:
        own = block.calculations[0].section.dimensions()
        return all(abs(own[key] - getattr(size, key)) < 0.001 for key in ("toe", "heel", "stem_root", "base_root"))

    return list(filter(has_it, option.design.blocks))


def _option(option: "Option") -> Json:
    design, governing = option.design, option.design.governing
    found: Json = {
        "kind": design.structure.kind,
        "cost": round(option.cost),
        "per_metre": {name: round(amount, 4) for name, amount in option.amounts._asdict().items()},
        "governing": governing and check_data(governing),
        "rebar": {key: str(spec) for key, spec in stated_bars(option).items()},
    }
    if design.conditions.section:
        return found | {"section": dimensions(design.conditions.section)}
    sections = {
        name: dimensions(size) | {"blocks": [block.name for block in blocks_of(option, size)]}
        for name, size in option.sections.items()
    }
    return found | {"sections": sections}
