"""Records as blocks. Each step is worked once, after its inputs; later chapters say where."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np

from yoheki.analysis.design import Design
from yoheki.analysis.record import Chapter, Check, Figure, Table
from yoheki.analysis.steps import Step
from yoheki.exporters.report.document import Block, Heading, Inline, Line, Paragraph
from yoheki.exporters.report.figures.registry import figure_blocks
from yoheki.exporters.report.lines import branch, comparison, line, stated, verdict_of, worked
from yoheki.exporters.report.maths import Words, symbol
from yoheki.exporters.report.tables import follows_from_table, table_blocks
from yoheki.exporters.report.wording import bracketed, cited, remark_on, without
from yoheki.geometry.messages import Language, Text, verbatim

FROM_EARLIER = Text("From earlier: ", "既出の値：")


@dataclass
class _Place:
    """The chapter being written."""

    number: str
    titles: tuple[str, ...]  # its own and those above it
    blocks: list[Block] = field(default_factory=list)
    latest: dict[str, Line] = field(default_factory=dict)  # by symbol
    borrowed: dict[str, dict[str, None]] = field(default_factory=dict)  # symbols, by the chapter that works them


class RecordWriter:
    def __init__(self, design: Design, language: Language) -> None:
        self.design, self.language = design, language
        self._keys: dict[Step, Hashable] = {}
        self._numbers: dict[Hashable, int] = {}
        self._homes: dict[Hashable, str] = {}
        self._conditions = ""  # the first record's number: nobody needs sending back there

    def record(self, body: Chapter, number: str) -> Iterator[Block]:
        self._conditions = self._conditions or f"{number}."
        return self._chapter(body, number, ())

    def _chapter(self, chapter: Chapter, number: str, above: tuple[str, ...]) -> Iterator[Block]:
        title = chapter.title(self.language)
        yield Heading(number, title)
        children = 0
        for are_chapters, items in groupby(chapter.items, key=lambda item: isinstance(item, Chapter)):
            place = _Place(number, (*above, title))
            if not are_chapters:
                yield from self._items(list(items), place)
            for child in items if are_chapters else ():
                assert isinstance(child, Chapter)
                children += 1
                yield from self._chapter(child, f"{number}.{children}", place.titles)

    def _items(self, items: Sequence[object], place: _Place) -> list[Block]:
        known = [isinstance(item, Step) and self._home(item) not in (None, place.number) for item in items]
        for is_known, run in groupby(zip(known, items, strict=True), key=lambda pair: pair[0]):
            if is_known:
                self._recall([item for _, item in run if isinstance(item, Step)], place)
            for _, item in () if is_known else run:
                self._item(item, place)
        return [*place.blocks, *self._sources(place)]

    def _item(self, item: object, place: _Place) -> None:
        match item:
            case Step():
                self._step(item, place)
            case Check():
                self._check(item, place)
            case Table():
                self._table(item, place)
            case Figure():
                place.blocks += figure_blocks(item, self.language)
            case Text():
                place.blocks.append(Paragraph((item(self.language),)))

    def _step(self, step: Step, place: _Place) -> None:
        if self._is_new(step, place):
            self._inputs(step, place)
            made = line(step.title(self.language), self._cited(step.clause), worked(step, self.language))
            if made != place.latest.get(step.symbol):
                place.blocks.append(made)
            place.latest[step.symbol] = made

    def _inputs(self, step: Step, place: _Place) -> None:
        for each in step.inputs.values():
            self._step(each, place)
        if (condition := step.condition) is not None:
            for each in condition.inputs.values():
                self._step(each, place)
            if (made := branch(condition, self.language)) not in place.blocks:
                place.blocks.append(made)

    def _check(self, check: Check, place: _Place) -> None:
        result, limit, clauses = check.result, check.limit, [check.clause]
        fresh = result is not None and self._is_new(result, place)
        if result is not None and fresh:
            self._inputs(result, place)
            clauses += filter(None, [result.clause])
        if limit is not None and (limit.inputs or limit.clause not in (None, check.clause)):
            self._step(limit, place)
        title = without(check.title(self.language), place.titles)
        if check.place and check.place(self.language) not in place.titles:
            title += bracketed(check.place)(self.language)
        clause = "; ".join(dict.fromkeys(map(self._cited, clauses)))
        parts, verdict = comparison(check, self.language, with_working=fresh), verdict_of(check, self.language)
        if result is not None and not result.inputs and result.title.ja not in check.title.ja:
            parts.append(Words(bracketed(result.title)(self.language)))
        place.blocks.append(line(title, clause, parts, verdict, remark_on(check, self.language)))

    def _table(self, table: Table, place: _Place) -> None:
        within = set(follows_from_table(table))
        cells = [each for entries in (*table.rows, table.totals) for each in entries if isinstance(each, Step)]
        for step in cells:
            if step not in within:
                self._step(step, place)
        for step in cells:
            self._is_new(step, place)
        if table.title(self.language) == place.titles[-1]:
            table = replace(table, title=verbatim(""))
        place.blocks += table_blocks(table, self.language)

    def _recall(self, steps: Sequence[Step], place: _Place) -> None:
        for home, same in groupby(steps, key=self._home):
            values = [each for step in same for each in (",  ", stated(step, self.language))][1:]
            place.blocks.append(Paragraph((*values, Text(f" (as in {home})", f"（{home} と同じ）")(self.language))))

    def _sources(self, place: _Place) -> list[Block]:
        content: list[Inline] = []
        for home, names in place.borrowed.items():
            content += [each for name in names for each in (", ", symbol(name))][1:]
            content += [f" → {home}", ";  "]
        return [Paragraph((FROM_EARLIER(self.language), *content[:-1]), "quiet")] if content else []

    def _is_new(self, step: Step, place: _Place) -> bool:
        """Also notes that it has now appeared, or else where it comes from."""
        home = self._home(step)
        if home is None:
            self._homes[self._key(step)] = place.number
        elif home != place.number and step.symbol and not f"{home}.".startswith(self._conditions):
            place.borrowed.setdefault(home, {})[step.symbol] = None
        return home is None

    def _home(self, step: Step) -> str | None:
        return self._homes.get(self._key(step))

    def _key(self, step: Step) -> Hashable:
        """The same working on the same inputs is one step, however many cases repeat it.

        Two measurements that happen to be equal are not: only a value that a clause gives is known by its content.
        """
        if step not in self._keys:
            content: Hashable = step
            if step.inputs or (step.clause and not np.ndim(step.value)):
                inputs = tuple(map(self._key, step.inputs.values())) or float(step)
                branch_key = step.condition and self._key(step.condition)
                content = (step.symbol, step.title, step.formula, inputs, step.clause, branch_key)
            self._keys[step] = self._numbers.setdefault(content, len(self._numbers))
        return self._keys[step]

    def _cited(self, clause: Text | None) -> str:
        return cited(clause, self.design.rules, self.language)
