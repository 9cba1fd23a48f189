"""The formats of the extra `yoheki[formats]`, and why a file in one of them is refused."""

from importlib.util import find_spec
from pathlib import Path

from yoheki.geometry.messages import Text, YohekiError

LIBRARIES = {"jww": "ezjww", "sfc": "ezsxf", "p21": "ezsxf", "dwg": "ezdwg"}
DRAWINGS = ("dxf", *LIBRARIES)
HEAD_BYTES = 4096


def format_of(path: Path) -> str:
    """By the name, except that SXF and IFC start alike and are told apart by their headers."""
    named = path.suffix.casefold().removeprefix(".")
    if named not in ("sfc", "p21", "ifc"):
        return named
    try:
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES).upper().partition(b"ENDSEC")[0]
    except OSError:
        return named
    schema = head.rpartition(b"FILE_SCHEMA")[2].lstrip(b"( \t\r\n'")
    if schema.startswith(b"ASSOCIATIVE_DRAUGHTING"):
        return "sfc" if b"FEATURE_MODE" in head else "p21"
    return "ifc" if schema.startswith(b"IFC") else named


def require_library(format: str) -> None:
    if find_spec(LIBRARIES[format]) is None:
        name, command = format.upper(), 'pip install ".[formats]"'
        raise YohekiError(
            "missing-extra",
            Text(
                f"{name} files need the extra yoheki[formats], which is not installed.",
                f"{name} 形式には追加機能 yoheki[formats] が必要ですが、インストールされていません。",
            ),
            Text(
                f"Run {command} in yoheki's folder, or use DXF.",
                f"yoheki のフォルダーで {command} を実行するか、DXF 形式を使用してください。",
            ),
        )


def damaged(format: str, why: object) -> YohekiError:
    name, detail = format.upper(), " ".join(str(why).split())[:200] or type(why).__name__
    return YohekiError(
        "damaged-file",
        Text(
            f"The {name} data is damaged, or of a version that is not read ({detail}).",
            f"{name} のデータが壊れているか、対応していない版です（{detail}）。",
        ),
        Text(
            "Save it again from the CAD program, or save it as DXF.",
            "CAD から保存し直すか、DXF 形式で保存してください。",
        ),
    )
