"""The whole report, from its cover to the last record."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import count

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.exporters.report.document import Block, Cover, Document, Grid, Heading, OnePage, Paragraph, cell, head
from yoheki.exporters.report.lines import verdict_of
from yoheki.exporters.report.records import RecordWriter
from yoheki.exporters.report.summary import CHECK, VERDICT, overall, summary, titled
from yoheki.exporters.report.wording import cited, remark_on
from yoheki.exporters.results import product_version
from yoheki.exporters.words import kind_name
from yoheki.geometry.messages import Language, Note, Text

TITLE = Text("Structural calculations", "構造計算書")
FIELDS = {
    "place": Text("Site", "工事場所"),
    "client": Text("Client", "事業者"),
    "company": Text("Design office", "設計事務所"),
    "engineer": Text("Responsible engineer", "設計者"),
    "date": Text("Date", "作成年月日"),
}
RULES = Text("Rule set", "適用基準")
RESPONSIBILITY = Text(
    "The responsible engineer, not the program, signs this design, having checked its conditions, its assumptions "
    "and its results.",
    "本計算書はプログラムにより作成したものです。設計条件・仮定・計算結果を確認し、設計の責任を負って記名するのは、"
    "プログラムではなく設計者です。",
)
READING = (
    Text(
        "Clauses that name no source are those of the rule set above. “Product's default” marks a value that no "
        "standard gives.",
        "出典名のない条項は上記の適用基準のものである。「本製品の既定値」は基準に定めのない値を示す。",
    ),
    Text(
        "Values are calculated and judged unrounded. A number is put into a formula with as many digits as it takes "
        "to repeat the result to one in its last place. A cell of a table may be rounded the other way, so that its "
        "column adds up.",
        "計算と判定は丸める前の値で行っている。式に代入する数値は、電卓で追ったときに結果の最終桁の差が 1 以内となる"
        "桁数で示す。表中の値は、合計が一致するように最終桁を調整することがある。",
    ),
    Text(
        "Working that is the same as before is not repeated: an arrow names the section that has it.",
        "前出と同じ計算は繰り返さず、「既出の値」として記載箇所の番号を示す。",
    ),
)


def compose(designs: Sequence[Design], inputs: Sequence[tuple[str, bytes]], language: Language) -> Document:
    """`inputs` are the names and contents of the files that were read."""
    hashes = [(name, sha256(content).hexdigest()) for name, content in inputs]
    blocks: list[Block] = []
    several = len(designs) > 1
    for index, design in enumerate(designs, 1):
        if several:
            blocks.append(Heading(str(index), _name(design)(language), new_page=True))
        blocks += _structure(design, hashes, f"{index}." if several else "", language)
    return Document(language, _cover(designs, language), Text("Contents", "目次")(language), 2 + several, tuple(blocks))


def _name(design: Design) -> Text:
    structure = design.structure
    name = f" {structure.name}" if structure.name not in ("", structure.id) else ""
    return Text(f"{structure.id}{name}: ", f"{structure.id}{name}　") + kind_name(structure.kind)


def _rules(design: Design) -> str:
    return " ".join(filter(None, (design.rules.title, design.rules.edition, f"[{design.rules.name}]")))


def _cover(designs: Sequence[Design], language: Language) -> Cover:
    project = designs[0].conditions.project
    fields = [(title(language), text) for key, title in FIELDS.items() if (text := getattr(project, key))]
    fields += [(RULES(language), text) for text in dict.fromkeys(map(_rules, designs))]
    verdicts = [(overall(design, language), _name(design) + Text(". ", "　")) for design in designs]
    return Cover(
        title=TITLE(language),
        subject=project.name,
        fields=tuple(fields),
        verdicts=tuple(replace(verdict, content=(name(language), *verdict.content)) for verdict, name in verdicts),
        responsibility=RESPONSIBILITY(language),
        signatures=(Text("Designed by", "設計者 記名")(language), Text("Checked by", "照査者 記名")(language)),
        imprint=f"yoheki {product_version()}",
    )


def _structure(design: Design, hashes: Sequence[tuple[str, str]], prefix: str, language: Language) -> Iterator[Block]:
    numbers = (f"{prefix}{index}" for index in count(1))

    def heading(en: str, ja: str, *, new_page: bool = False) -> Heading:
        return Heading(next(numbers), Text(en, ja)(language), new_page)

    yield heading("Summary of checks", "照査結果一覧", new_page=not prefix)
    yield OnePage(tuple(summary(design, language)))
    checks = design.checks
    if failed := [check for check in checks if check.failed]:
        yield heading("Failures and their remedies", "NG の項目と対策", new_page=True)
        yield _unmet(failed, "", design, language)
    yield heading("Assumptions, warnings and checks not made", "仮定・注意事項・未照査の項目", new_page=not failed)
    yield _notes(Text("Assumptions", "仮定"), design.assumptions, language)
    yield _notes(Text("Warnings", "注意事項"), design.warnings, language)
    title = Text("Checks not made", "未照査の項目")
    unmade = [check for check in checks if check.ok is None]
    yield _unmet(unmade, title(language), design, language) if unmade else _notes(title, [], language)
    yield heading("Program, rule set and inputs", "使用プログラム・適用基準・入力ファイル")
    yield _origin(design, hashes, language)
    yield from (Paragraph((text(language),)) for text in READING)
    writer = RecordWriter(design, language)
    for index, record in enumerate(record for record in design.records if record.body.items):
        first, *rest = writer.record(record.body, next(numbers))
        assert isinstance(first, Heading)
        has_cases = any(name.partition(".")[0] in design.rules.cases for name in record.values)
        yield from (replace(first, new_page=index == 0 or has_cases), *rest)


def _notes(title: Text, notes: Sequence[Note], language: Language) -> Block:
    if not notes:
        return Paragraph(((title + Text(": none.", "：なし"))(language),))
    rows = tuple((cell(str(at), align="right"), cell(note.text(language))) for at, note in enumerate(notes, 1))
    return Grid(title(language), (), rows, (0.0, 1.0))


def _unmet(checks: Sequence[Check], title: str, design: Design, language: Language) -> Grid:
    rows = []
    for check in checks:
        verdict = verdict_of(check, language)
        rows.append(
            (
                cell(titled(check)(language)),
                cell(f"{verdict.utilisation} {verdict.text}".strip(), align="center", tone=verdict.tone),
                cell(remark_on(check, language)),
                cell(cited(check.clause, design.rules, language), tone="quiet"),
            )
        )
    remark = Text("Cause and remedy", "理由・対策")
    titles = head(*(text(language) for text in (CHECK, VERDICT, remark, Text("Clause", "条項"))))
    return Grid(title, titles, tuple(rows), (3.0, 0.0, 4.0, 1.6))


def _origin(design: Design, hashes: Sequence[tuple[str, str]], language: Language) -> Grid:
    source = design.structure.source
    picked: Mapping[str, Sequence[str]] = {"GlobalId": source.global_ids, "layer": source.layers}
    where = "".join(
        f"; {kind}: {', '.join(names[:8])}{' …' * (len(names) > 8)}" for kind, names in picked.items() if names
    )
    rows = [
        (Text("Program", "使用プログラム")(language), f"yoheki {product_version()}"),
        (RULES(language), _rules(design)),
        (Text("Structure", "構造物")(language), _name(design)(language) + where),
    ]
    for name, digest in hashes:
        rows += [(Text("Input file", "入力ファイル")(language), name), ("SHA-256", digest)]
    return Grid("", (), tuple((cell(title), cell(text)) for title, text in rows), (0.0, 1.0))
