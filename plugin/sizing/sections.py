"""`size` and `catalogue`: from conditions to sections, and from those to the files that `build` and `check` take."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.sizing.catalogue import NOT_OFFICIAL, StandardType, standard_types
from yoheki.analysis.sizing.model import Option, Sizing
from yoheki.analysis.sizing.remedy import Remedy, smallest_change
from yoheki.analysis.sizing.runs import size_run
from yoheki.analysis.sizing.shapes import section_from
from yoheki.analysis.sizing.wall import COVERS, size_wall
from yoheki.analysis.slopes.overall import with_overall_stability
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.geometry.messages import Language, Text, YohekiError
from yoheki.geometry.structure import Source, Structure
from yoheki.plugin.conditions.read import OVERRIDES, ConditionsFile
from yoheki.plugin.described.runs import with_run
from yoheki.plugin.jobs import design
from yoheki.plugin.sizing.runs import has_levels, laid_out, outline_of, without_sections

Data = dict[str, Any]
MOST_REMEDIES = 5  # in one file
REPLACED = ("size", "section", "sections")
SIZED = Text(
    "Sized by `yoheki size`. Pass this file to `yoheki build`.",
    "`yoheki size` で決定した断面です。`yoheki build` に渡してください。",
)
OWN_SECTION = Text("yoheki's own section, not the official one", "yoheki 独自断面（公式の標準構造図ではない）")


def judge(rules: RuleSet, structure: Structure, conditions: Conditions) -> WallDesign:
    found = with_overall_stability(design(structure, conditions, rules))
    assert isinstance(found, WallDesign)
    return found


def remedies_for(designs: Iterable[Design]) -> dict[Design, Remedy]:
    failed = islice((each for each in designs if isinstance(each, WallDesign) and not each.ok), MOST_REMEDIES)
    return {each: remedy for each in failed if (remedy := smallest_change(each, partial(judge, each.rules)))}


def size_file(file: ConditionsFile) -> tuple[Sizing, ...]:
    """One wall, or each of `[walls]`."""
    path = file.document.path
    try:
        return tuple(
            replace(_size(name, without_sections(conditions), file.rule_sets[conditions.rules], path), file=str(path))
            for name, conditions in (file.overrides or {"W1": file.shared}).items()
        )
    except YohekiError as error:
        raise file.located(error).in_file(str(path)) from None


def _size(name: str, conditions: Conditions, rules: RuleSet, path: Path) -> Sizing:
    source = Source(str(path), "conditions")
    if has_levels(conditions):
        outline = outline_of(name, conditions, path)
        return size_run(outline, conditions, rules, partial(judge, rules), partial(laid_out, outline, conditions, path))

    def on_its_run(structure: Structure, own: Conditions) -> WallDesign:
        return judge(rules, replace(with_run((structure,), own, path)[0], id=name), own)

    return size_wall(name, source, conditions, rules, on_its_run)


def size_types(types: Sequence[StandardType] | None = None) -> tuple[Sizing, ...]:
    return tuple(map(_size_type, standard_types() if types is None else types))


def _size_type(standard: StandardType) -> Sizing:
    conditions, source = Conditions.model_validate(standard.data), Source("", "conditions")
    judged = partial(judge, rules := built_in(conditions.rules))
    found = size_wall(standard.name, source, conditions, rules, judged, count=1)
    if standard.published:
        theirs = Conditions.model_validate(standard.published)
        assert theirs.section is not None
        published = judged(Structure(standard.name, section_from(theirs.section), source), theirs)
        found = replace(found, published=Option(published, found.size))
    return replace(found, warnings=(*standard.notes, *found.warnings))


def sized_files(file: ConditionsFile, sizings: Sequence[Sizing], out: Path, language: Language) -> dict[str, bytes]:
    """Nothing unless every wall has a section: a file with a wall missing could be built by mistake."""
    from yoheki.exporters.dxf.write import dxf_bytes
    from yoheki.exporters.sheets.walls.typical import typical_sheets

    designs = {each.name: found for each in sizings if (found := each.design)}
    if len(designs) < len(sizings):
        return {}
    data = _moved(file.document.data, file, out)
    if file.overrides:
        walls = data[OVERRIDES].items()
        data[OVERRIDES] = {name: _with_answer(_moved(own, file, out), designs[name].conditions) for name, own in walls}
        data.pop("run", None)  # each wall has its own now
    else:
        data = _with_answer(data, designs["W1"].conditions)
    title = Text(" section", " 断面図")(language)
    sheets = [sheet for name, each in designs.items() for sheet in typical_sheets(each, name + title, language)]
    return {"sized.toml": _toml(data, SIZED(language)), "section.dxf": dxf_bytes(sheets)}


def catalogue_files(sizings: Sequence[Sizing], language: Language) -> dict[str, bytes]:
    from yoheki.exporters.dxf.write import dxf_bytes
    from yoheki.exporters.pdf.sheets import pdf_bytes
    from yoheki.exporters.sheets.walls.typical import typical_sheets

    types, files, every = {each.name: each for each in standard_types()}, {}, []
    for sizing in sizings:
        if (found := sizing.design) is None:
            continue
        project = found.conditions.project.model_copy(update={"name": OWN_SECTION(language)})
        found = replace(found, conditions=found.conditions.model_copy(update={"project": project}))
        every += (sheets := typical_sheets(found, sizing.name, language))
        data = {key: value for key, value in types[sizing.name].data.items() if key not in REPLACED}
        data = _with_answer(data | {"project": {"name": project.name}}, found.conditions)
        data["wall"] |= {"type": found.structure.kind}  # an L and an inverted L are mirror images
        files[f"{sizing.name}.toml"] = _toml(data, f"{sizing.name}: {NOT_OFFICIAL.text(language)}")
        files[f"{sizing.name}.dxf"] = dxf_bytes(sheets)
    return files | ({"catalogue.pdf": pdf_bytes(every)} if every else {})


def _moved(data: Data, file: ConditionsFile, out: Path) -> Data:
    """For a file in `out`, from which a rule set of the user's has another path."""
    data = {key: value for key, value in data.items() if key not in REPLACED}
    if (rules := data.get("rules", "")).casefold().endswith(".toml"):
        path = (file.document.path.parent / rules.replace("\\", "/")).resolve()
        same_drive = path.drive == out.resolve().drive
        data["rules"] = Path(os.path.relpath(path, out.resolve()) if same_drive else path).as_posix()
    return data


def _with_answer(data: Data, sized: Conditions) -> Data:
    answer: Data = {"run": sized.run.model_dump(exclude_none=True, exclude_defaults=True)} if sized.run else {}
    if sized.section is None:
        return data | answer | {"sections": {name: _dimensions(each) for name, each in (sized.sections or {}).items()}}
    bars = sized.rebar.model_dump(include={*TITLES, *COVERS}, exclude_none=True)
    return (
        data
        | answer
        | {
            "wall": data.get("wall", {}) | {"embedment": sized.wall.embedment},
            "section": _dimensions(sized.section),
            "rebar": data.get("rebar", {}) | bars,
        }
    )


def _dimensions(size: SectionSize) -> Data:
    return size.model_dump(exclude_defaults=True)


def _toml(data: Data, heading: str) -> bytes:
    import tomli_w

    return f"# {heading}\n{tomli_w.dumps(data)}".encode()
