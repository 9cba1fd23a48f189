"""The verbs. Each raises `YohekiError` if nothing could be done, and otherwise returns a `Result`."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack, cast

from yoheki.exporters.results import json_bytes
from yoheki.geometry.messages import Language, Text, YohekiError
from yoheki.plugin.advice import advice_for
from yoheki.plugin.files import write_all
from yoheki.plugin.jobs import Job, read_input, run_job
from yoheki.plugin.options import ReadOptions, choice, hints_from
from yoheki.plugin.result import Outcome, Result

if TYPE_CHECKING:
    from concurrent.futures import Executor

PathLike = str | os.PathLike[str]
LANGUAGES: tuple[Language, ...] = ("ja", "en")


def inspect(
    input: PathLike,
    conditions: PathLike | None = None,
    *,
    picture: PathLike | None = None,
    lang: str = "ja",
    **reading: Unpack[ReadOptions],
) -> Result:
    """What the input holds, with its dimensions and what was assumed. `picture` is a .png, .svg or .pdf to draw it in."""
    source = Path(input)
    found, file = read_input(source, _path(conditions), hints_from(reading))
    outcome = Outcome(found.structures, warnings=tuple(error.in_file(str(source)) for error in found.unread))
    if picture is None:
        return Result(outcome)
    from yoheki.exporters.picture import FORMATS, picture_bytes

    target = Path(picture)
    kind = choice("--picture", target.suffix, FORMATS) or ""
    write_all({target: picture_bytes(found.structures, kind, _language(lang))}, [source, *(file.files if file else ())])
    return Result(outcome, (target,))


def init(
    input: PathLike | None = None,
    out: PathLike = "conditions.toml",
    *,
    rules: str | None = None,
    force: bool = False,
    lang: str = "ja",
    **reading: Unpack[ReadOptions],
) -> Result:
    """Write a commented conditions file, filled in from what the input says."""
    from yoheki.analysis.rules.combine import built_in_names
    from yoheki.plugin.conditions.template import conditions_text

    target, sources = Path(out), [Path(input)] if input is not None else []
    if os.path.lexists(target) and not force:
        remedy = Text(
            "Name another with --out, or replace it with --force.",
            "--out で別の名前を指定するか、--force で上書きしてください。",
        )
        raise YohekiError("cannot-write", Text("The file exists.", "ファイルが既にあります。"), remedy, str(target))
    structures = read_input(sources[0], None, hints_from(reading))[0].structures if sources else ()
    text = conditions_text(structures, choice("--rules", rules, built_in_names()), _language(lang))
    write_all({target: text.encode("utf-8", "replace")}, sources)
    return Result(Outcome(structures), (target,))


def check(
    input: PathLike, conditions: PathLike | None = None, *, strict: bool = False, **reading: Unpack[ReadOptions]
) -> Result:
    """Calculate and judge. With `strict`, a check that could not be made fails too."""
    outcome = _outcome(run_job(Path(input), _path(conditions), hints_from(reading)), strict)
    if all(design.ok for design in outcome.designs):
        return Result(outcome)
    from yoheki.plugin.sizing.sections import remedies_for

    return Result(replace(outcome, remedies=remedies_for(outcome.designs)))


def build(
    input: PathLike,
    conditions: PathLike | None = None,
    out: PathLike = "out",
    *,
    strict: bool = False,
    lang: str = "ja",
    dxf_version: str | None = None,
    into_source: bool = False,
    ifc_schema: str | None = None,
    cad_format: str | Sequence[str] | None = None,
    **reading: Unpack[ReadOptions],
) -> Result:
    """Check, and write the outputs into the folder `out`. If any structure could not be designed, nothing is written."""
    from yoheki.plugin.outputs import OutputOptions, cad_formats, left_over, render, with_model

    options = OutputOptions(_language(lang), dxf_version, into_source, ifc_schema, cad_formats(cad_format))
    job = run_job(Path(input), _path(conditions), hints_from(reading))
    outcome = _outcome(job, strict)
    if job.errors:
        return Result(outcome)
    job, model = with_model(job, options)
    outcome = _outcome(job, strict)
    rendered = {"results.json": json_bytes(Result(outcome).to_dict())} | model | render(job, options)
    contents = {Path(out) / name: content for name, content in rendered.items()}
    write_all(contents, job.inputs)
    return Result(replace(outcome, warnings=left_over(Path(out), rendered, job.inputs)), tuple(contents))


def size(conditions: PathLike, out: PathLike | None = None, *, lang: str = "ja") -> Result:
    """The cheapest section that passes, for the file's `[size]`. With `out`, write it there, ready for `build`."""
    from yoheki.plugin.conditions.read import read_conditions
    from yoheki.plugin.sizing.sections import size_file, sized_files

    language, file = _language(lang), read_conditions(Path(conditions))
    outcome = Outcome(sizings=size_file(file))
    if out is None or not (rendered := sized_files(file, outcome.sizings, Path(out), language)):
        return Result(outcome)
    return _written(outcome, Path(out), rendered, file.files)


def catalogue(out: PathLike | None = None, *, lang: str = "ja") -> Result:
    """The product's own sections for the 54 standard types of hasshi-2026. With `out`, a sheet and conditions for each."""
    from yoheki.plugin.sizing.sections import catalogue_files, size_types

    language = _language(lang)
    outcome = Outcome(sizings=size_types(), is_catalogue=True)
    return Result(outcome) if out is None else _written(outcome, Path(out), catalogue_files(outcome.sizings, language))


def advise(conditions: PathLike) -> Result:
    """Which kinds of wall suit the site that the file's `[advice]` describes, with the reasons."""
    return Result(Outcome(advice=advice_for(Path(conditions))))


def review(
    model: PathLike,
    conditions: PathLike | None = None,
    out: PathLike | None = None,
    *,
    strict: bool = False,
    lang: str = "ja",
    **reading: Unpack[ReadOptions],
) -> Result:
    """Judge an IFC model as modelled, with its own bars and holes. With `out`, write the findings into that folder."""
    from yoheki.plugin.reviewing import review_files, review_job

    language = _language(lang)
    job = review_job(Path(model), _path(conditions), hints_from(reading))
    outcome = _outcome(job, strict)
    if out is None:
        return Result(outcome)
    return _written(outcome, Path(out), review_files(job, language, strict), job.inputs)


def batch(
    verb: str,
    inputs: PathLike | Iterable[PathLike],
    conditions: PathLike | None = None,
    out: PathLike | None = None,
    *,
    summary: PathLike | None = None,
    lang: str = "ja",
    executor: "Executor | None" = None,
    progress: Callable[[int, int], None] | None = None,
    **options: Any,
) -> Result:
    """A verb on many files and folders, carrying on past a bad file. `options` are that verb's keywords.

    Each file is one task for `executor`; with none, they run here in turn. `progress` gets the files done and their total.
    """
    from yoheki.plugin.many.tasks import run_many

    paths = [Path(inputs)] if isinstance(inputs, str | os.PathLike) else [Path(each) for each in inputs]
    if not paths:
        raise YohekiError(
            "bad-usage",
            Text("There is no input.", "入力がありません。"),
            Text("Name a file or a folder.", "ファイルかフォルダーを指定してください。"),
        )
    hints_from(cast(ReadOptions, {key: options[key] for key in options.keys() & ReadOptions.__annotations__.keys()}))
    if verb != "check":
        options["lang"] = lang
    folder = _path(out) or (Path("out") if verb == "build" else None)
    return run_many(
        verb, paths, _path(conditions), folder, _path(summary), _language(lang), executor, progress, options
    )


def demo(out: PathLike = "out", *, lang: str = "ja") -> Result:
    """`build` on the example that ships with the package."""
    example = Path(str(files("yoheki.fixtures"))) / "site"
    return build(example / "site.dxf", example / "conditions.toml", out, lang=lang)


def _written(outcome: Outcome, out: Path, rendered: dict[str, bytes], inputs: Iterable[Path] = ()) -> Result:
    rendered = {"results.json": json_bytes(Result(outcome).to_dict())} | rendered
    contents = {out / name: content for name, content in rendered.items()}
    write_all(contents, inputs)
    return Result(outcome, tuple(contents))


def _outcome(job: Job, strict: bool) -> Outcome:
    if job.errors and not job.designs:
        raise job.errors[-1]
    return Outcome(designs=job.designs, errors=job.errors, strict=strict)


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def _language(lang: str) -> Language:
    return choice("--lang", lang, LANGUAGES) or "ja"
