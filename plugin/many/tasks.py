"""One verb on many files. Each file is a task of plain data, so that any executor can run it, here or elsewhere."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from yoheki.exporters.summary import SummaryRow, error_row, judged_row, measured_row
from yoheki.geometry.messages import Language, YohekiError, internal_error
from yoheki.plugin.files import write_all
from yoheki.plugin.inputs import SUFFIXES
from yoheki.plugin.many.folders import Item, items_of
from yoheki.plugin.options import choice
from yoheki.plugin.result import Outcome, Result
from yoheki.plugin.sizing.results import sizing_rows

VERBS = {
    "inspect": (*SUFFIXES, ".toml"),
    "init": SUFFIXES,
    "check": (*SUFFIXES, ".toml"),
    "build": (*SUFFIXES, ".toml"),
    "review": (".ifc", ".ifczip"),
    "size": (".toml",),
}
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Task:
    verb: str
    item: Item
    out: Path | None
    options: Mapping[str, Any]


@dataclass(frozen=True)
class Done:
    structures: tuple[dict[str, Any], ...] = ()
    rows: tuple[SummaryRow, ...] = ()
    errors: tuple[YohekiError, ...] = ()
    warnings: tuple[YohekiError, ...] = ()
    files: tuple[Path, ...] = ()


def run_many(
    verb: str,
    inputs: Sequence[Path],
    conditions: Path | None,
    out: Path | None,
    summary: Path | None,
    language: Language,
    executor: Executor | None,
    progress: Progress | None,
    options: Mapping[str, Any],
) -> Result:
    verb = choice("verb", verb, [*VERBS]) or verb
    tables = [summary] if summary else [out / "summary.csv", out / "summary.xlsx"] if out else []
    for table in tables:
        choice("--summary", table.suffix, (".csv", ".xlsx"))
    if conditions:
        conditions = Path(os.path.abspath(conditions))
    items = items_of(inputs, VERBS[verb], conditions, out)
    tasks = [Task(verb, item, out and Path(os.path.abspath(out), item.folder), options) for item in items]
    done: dict[int, Done] = {}
    for count, (index, result) in enumerate(_results(tasks, executor, progress), 1):
        done[index] = result
        if progress:
            progress(count, len(tasks))
    ordered = [done[index] for index in range(len(tasks))]
    outcome = Outcome(
        gathered=tuple(structure for each in ordered for structure in each.structures),
        summary=tuple(row for each in ordered for row in each.rows),
        errors=tuple(error for each in ordered for error in each.errors),
        warnings=tuple(warning for each in ordered for warning in each.warnings),
    )
    if not outcome.summary:  # only conditions files with no geometry were found
        return Result(Outcome(errors=perform(replace(tasks[0], item=replace(items[0], listed=True))).errors))
    written = [file for each in ordered for file in each.files]
    try:
        _write_tables(tables, outcome.summary, language, [item.path for item in items if item.path.exists()])
    except YohekiError as error:
        return Result(replace(outcome, errors=(*outcome.errors, error)), tuple(written))
    return Result(outcome, (*written, *tables))


def _results(tasks: Sequence[Task], executor: Executor | None, progress: Progress | None) -> Iterator[tuple[int, Done]]:
    if progress:
        progress(0, len(tasks))
    if executor is None:
        yield from enumerate(map(perform, tasks))
        return
    futures = {executor.submit(perform, task): index for index, task in enumerate(tasks)}
    try:
        for future in as_completed(futures):
            error = future.exception()  # the worker itself was lost
            index = futures[future]
            yield index, _failed(tasks[index], internal_error(error)) if error else future.result()
    finally:
        for future in futures:
            future.cancel()


def perform(task: Task) -> Done:
    try:
        result = _call(task)
        outcome, name = result._outcome, task.item.name
        structures = tuple(each | {"source": each["source"] | {"file": name}} for each in result.structures)
    except YohekiError as error:
        is_spare = error.code == "no-structure" and not task.item.listed and task.item.path.suffix == ".toml"
        return Done() if is_spare else _failed(task, error)
    except Exception as error:  # noqa: BLE001  a bug in one file must not stop the others
        return _failed(task, internal_error(error))
    conditions = task.item.conditions.name if task.item.conditions else ""
    verdicts = [each["ok"] for each in structures[len(outcome.measured) :]]
    rows = (
        *(measured_row(name, structure) for structure in outcome.measured),
        *(judged_row(name, design, ok, conditions) for design, ok in zip(outcome.designs, verdicts, strict=False)),
        *sizing_rows(name, outcome.sizings),
        *(error_row(name, error) for error in result.errors),
    )
    return Done(structures, rows, result.errors, outcome.warnings, result.files)


def _call(task: Task) -> Result:
    from yoheki.plugin import api

    verb, item = getattr(api, task.verb), task.item
    arguments = dict(task.options)
    if task.verb == "init":
        arguments["out"] = item.path.with_suffix(".toml")
    elif task.verb != "size":
        arguments["conditions"] = item.conditions
    if task.out and task.verb in ("build", "review", "size"):
        arguments["out"] = task.out
    result: Result = verb(item.path, **arguments)
    return result


def _failed(task: Task, error: YohekiError) -> Done:
    error = error.in_file(str(task.item.path))
    return Done(rows=(error_row(task.item.name, error),), errors=(error,))


def _write_tables(tables: Sequence[Path], rows: Sequence[SummaryRow], language: Language, inputs: list[Path]) -> None:
    if tables:
        from yoheki.exporters.tables.summary import summary_csv, summary_xlsx

        writers = {".csv": summary_csv, ".xlsx": summary_xlsx}
        write_all({table: writers[table.suffix.casefold()](rows, language) for table in tables}, inputs)
