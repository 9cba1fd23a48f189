"""Calls the installed yoheki, whose other end is exchange.py."""

from __future__ import annotations

import hashlib
import json
import subprocess
from pathlib import Path
from typing import Any, Dict, Iterable

Json = Dict[str, Any]
FORMAT = 1
TIMEOUT = 1800  # seconds
UNJUDGED = "#6b7280"


class Refusal(Exception):
    """Something that the user must settle first. Its message is shown as it is."""


def pick(language: str, en: str, ja: str) -> str:
    return ja if language == "ja" else en


def verdict_word(verdict: str, language: str) -> str:
    return {"passed": "OK", "failed": "NG"}.get(verdict) or pick(language, "not made", "未照査")


def ask(request: Json, language: str) -> Json:
    """Whatever goes wrong comes back as a reply whose verdict is `refused`."""
    try:
        command = json.loads(Path(__file__).with_name("command.json").read_bytes())
        done = subprocess.run(
            command,
            input=json.dumps({**request, "format": FORMAT, "lang": language}).encode("ascii"),
            capture_output=True,
            timeout=TIMEOUT,
            check=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        reply: Json = json.loads(done.stdout.splitlines()[-1])
    except subprocess.CalledProcessError as error:
        return _not_run(error.stderr.decode("utf-8", "replace").strip()[-300:] or str(error), language)
    except (OSError, ValueError, IndexError, subprocess.TimeoutExpired) as error:
        return _not_run(str(error), language)
    return reply


def refused(message: str, language: str) -> Json:
    summary = pick(language, "Not judged", "照査できませんでした")
    return {"verdict": "refused", "summary": summary, "errors": [message], "colours": {}, "structures": []}


def _not_run(why: str, language: str) -> Json:
    en = f"yoheki could not be run ({why}). If it has been moved or updated, run `yoheki install` again."
    ja = f"yoheki を実行できません（{why}）。移動・更新した場合は `yoheki install` をやり直してください。"
    return refused(pick(language, en, ja), language)


def digest(paths: Iterable[str]) -> str:
    """Changes when any of the files does."""
    total = hashlib.sha256()
    for path in map(Path, paths):
        try:
            status = path.stat()
            total.update(path.read_bytes() if path.suffix == ".toml" else f"{status.st_mtime_ns}".encode())
        except OSError:
            total.update(b"missing")
    return total.hexdigest()


def rgb(colour: str) -> tuple[float, ...]:
    return tuple(int(colour[start : start + 2], 16) / 255 for start in (1, 3, 5))
