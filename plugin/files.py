"""Reading inputs, and writing outputs so that a folder holds either all the old files or all the new ones."""

import errno
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from yoheki.geometry.messages import Text, YohekiError


def require_file(path: Path) -> None:
    try:
        with path.open("rb"):
            pass
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


def read_bytes(path: Path, largest: int) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(largest + 1)
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None
    if len(raw) > largest:
        size = f"{largest / 1e6:g} MB"
        cause = Text(f"The file is over {size}.", f"ファイルが {size} を超えています。")
        raise YohekiError(
            "too-large",
            cause,
            Text("Check that it is the right file.", "指定したファイルを確認してください。"),
            str(path),
        )
    return raw


def _unreadable(path: Path, error: Exception) -> YohekiError:
    if isinstance(error, FileNotFoundError):
        cause, remedy = (
            Text("There is no such file.", "ファイルがありません。"),
            Text("Check the path.", "パスを確認してください。"),
        )
        return YohekiError("missing-file", cause, remedy, str(path))
    why = getattr(error, "strerror", None) or error
    cause = Text(f"The file cannot be read ({why}).", f"ファイルを読み込めません（{why}）。")
    remedy = Text(
        "Name a file that you may read, and close any program that locks it.",
        "読み取れるファイルを指定し、開いているソフトがあれば閉じてください。",
    )
    return YohekiError("unreadable-file", cause, remedy, str(path))


def write_all(contents: Mapping[Path, bytes], inputs: Iterable[Path]) -> None:
    _spare_inputs(contents, list(inputs))
    staged = {path: path.with_name(f".{path.name}.{os.getpid()}.new") for path in contents}
    kept = {path: path.with_name(f".{path.name}.{os.getpid()}.old") for path in contents}
    placed: list[Path] = []
    path = next(iter(contents))
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            staged[path].write_bytes(content)
        for path in contents:
            if path.exists():  # on Windows this is the step that fails while a CAD program or Excel holds the file
                path.replace(kept[path])
            placed.append(path)
            staged[path].replace(path)
    except BaseException as error:
        _undo(placed, kept)
        if isinstance(error, OSError):
            raise _unwritable(path, error) from None
        raise
    else:
        _remove(kept.values())
    finally:
        _remove(staged.values())


def _spare_inputs(outputs: Iterable[Path], inputs: list[Path]) -> None:
    for path in outputs:
        if os.path.exists(path) and any(path.samefile(source) for source in inputs):
            cause = Text("This output would replace an input file.", "この出力は入力ファイルを上書きしてしまいます。")
            raise YohekiError(
                "cannot-write", cause, Text("Choose another place for it.", "別の出力先を指定してください。"), str(path)
            )


def _undo(placed: list[Path], kept: Mapping[Path, Path]) -> None:
    _remove(placed)
    for path, old in kept.items():
        with suppress(OSError):
            old.replace(path)


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _unwritable(path: Path, error: OSError) -> YohekiError:
    why = error.strerror or error
    cause = Text(
        f"The file cannot be written ({why}); nothing was changed.",
        f"ファイルを書き込めません（{why}）。何も変更していません。",
    )
    remedy = Text(
        "Close any program that has it open, free some space, or choose another folder.",
        "開いているソフトを閉じるか、空き容量を確保するか、別のフォルダーを指定してください。",
    )
    return YohekiError("cannot-write", cause, remedy, str(path))
