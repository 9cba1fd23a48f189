"""Running one command: its result or its error goes to the right stream, in the right language, with its exit code."""

import locale
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from yoheki.geometry.messages import Language, Text, YohekiError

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

            from yoheki.plugin.terminal import show

            show(result, Console(highlight=False), language, every_case=every_case)
    except YohekiError as error:
        return fail(error, as_json=as_json, language=language)
    except BrokenPipeError:
        raise
    except Exception as error:
        if os.environ.get("YOHEKI_DEBUG"):
            raise
        return fail(_internal(error), as_json=as_json, language=language)
    for each in result.errors:
        _print_error(each, language)
    return result.exit_code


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


def _internal(error: Exception) -> YohekiError:
    what = f"{type(error).__name__}: {error}"
    cause = Text(f"A fault in yoheki stopped the job ({what}).", f"yoheki の不具合で処理が止まりました（{what}）。")
    remedy = Text(
        "Please report it with the input; setting YOHEKI_DEBUG=1 shows where it happened.",
        "入力ファイルを添えて報告してください。環境変数 YOHEKI_DEBUG=1 で発生箇所を表示します。",
    )
    return YohekiError("internal", cause, remedy)
