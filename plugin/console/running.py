"""Running one command: its result or its error goes to the right stream, in the right language, with its exit code."""

import locale
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from yoheki.geometry.messages import Language, Text, YohekiError, internal_error

if TYPE_CHECKING:
    from yoheki.plugin.result import Result


def terminal_language(lang: str | None = None) -> Language:
    if lang in ("ja", "en"):
        return "ja" if lang == "ja" else "en"
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    try:
        name = name or locale.getlocale()[0] or ""  # "Japanese_Japan" on Windows
    except ValueError:
        name = ""
    return "ja" if name.casefold().startswith("ja") else "en"


def run(job: Callable[[], "Result"], *, as_json: bool, lang: str | None = None, every_case: bool = False) -> int:
    language = terminal_language(lang)
    try:
        result = job()
        if as_json:
            _print_json(result)
        else:
            from rich.console import Console

            from yoheki.plugin.console.terminal import show

            show(result, Console(highlight=False), language, every_case=every_case)
    except YohekiError as error:
        return fail(error, as_json=as_json, language=language)
    except BrokenPipeError:
        raise
    except Exception as error:
        if os.environ.get("YOHEKI_DEBUG"):
            raise
        return fail(internal_error(error), as_json=as_json, language=language)
    for each in result.errors:
        _print_error(each, language)
    return result.exit_code


def on_each(verb: str, inputs: Sequence[Path], summary: Path | None, **arguments: Any) -> "Result":
    """The verb on one file; or on many, on all cores, with a progress bar."""
    from yoheki import plugin

    first = inputs[0]
    is_pattern = not os.path.exists(first) and {"*", "?"} & set(str(first))
    if len(inputs) == 1 and not os.path.isdir(first) and not is_pattern and summary is None:
        if verb == "check":  # by itself it writes nothing
            arguments.pop("lang", None)
        result: Result = getattr(plugin, verb)(first, **arguments)
        return result
    for name in ("picture", "out") if verb in ("inspect", "init") else ():
        if arguments.pop(name, None):
            cause = Text(
                "It names one file, and there are many inputs.", "1 つのファイルの指定ですが、入力が複数あります。"
            )
            raise YohekiError(
                "bad-usage", cause, Text("Leave it out.", "この指定を外してください。"), place=f"--{name}"
            )
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    from yoheki.plugin.many.workers import Workers

    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with (
        Workers() as workers,
        Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar,
    ):
        task = bar.add_task(verb, total=None)

        def advance(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)

        return plugin.batch(verb, inputs, summary=summary, executor=workers, progress=advance, **arguments)


def fail(error: YohekiError, *, as_json: bool, language: Language) -> int:
    if as_json:
        from yoheki.plugin.result import Outcome, Result

        _print_json(Result(Outcome(errors=(error,))))
    _print_error(error, language)
    return 2


def _print_json(result: "Result") -> None:
    from yoheki.exporters.results import json_bytes

    content = json_bytes(result.to_dict() | {"files": [str(path) for path in result.files]})
    sys.stdout.flush()
    sys.stdout.buffer.write(content)  # UTF-8, whatever the console's code page
    sys.stdout.buffer.flush()


def _print_error(error: YohekiError, language: Language) -> None:
    message = "".join(character if character.isprintable() else " " for character in error.message(language))
    print(f"{Text('Error', 'エラー')(language)} [{error.code}] {message}", file=sys.stderr)
