"""What yoheki.bat runs: it replaces the JWC_TEMP.TXT of the working folder with the answer."""

from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from yoheki.geometry.messages import Text, YohekiError, internal_error
from yoheki.plugin import api
from yoheki.plugin.files import read_bytes, write_all
from yoheki.plugin.hosts.jwcad.batch import EXCHANGE, MESSAGE
from yoheki.plugin.hosts.jwcad.reply import Place, drawn, encoded, one_line
from yoheki.plugin.hosts.jwcad.request import read_request
from yoheki.plugin.hosts.jwcad.views import drawing_of
from yoheki.plugin.hosts.selection import refuse_overrides_by_id, write_drawing
from yoheki.plugin.hosts.wording import message_of, tally
from yoheki.plugin.many.folders import items_of

LARGEST = 200_000_000  # bytes
STATUS_BAR = 100  # characters


def answer(folder: Path) -> None:
    exchange = next((path for path in folder.iterdir() if path.name.upper() == EXCHANGE), folder / EXCHANGE)
    with suppress(OSError):
        (folder / MESSAGE).unlink()
    with TemporaryDirectory(prefix="yoheki-") as scratch:
        try:
            reply = encoded(_reply(read_bytes(exchange, LARGEST), Path(scratch)))
        except Exception as error:  # noqa: BLE001 - the host must be told, whatever it was
            known = error if isinstance(error, YohekiError) else internal_error(error)
            reply = encoded([_refusal(message_of(known, "ja", Path(scratch)), folder)])
    write_all({exchange: reply}, ())


def _reply(data: bytes, scratch: Path) -> list[str]:
    request, source = read_request(data), scratch / "selection.dxf"
    if request.drawing is None:
        cause = Text("The drawing has not been saved.", "図面が保存されていません。")
        raise YohekiError(
            "bad-conditions",
            cause,
            Text(
                "Save it: its conditions are kept beside it.",
                "条件ファイルを図面と同じ場所に置くため、先に保存してください。",
            ),
        )
    write_drawing(request.linework, source)
    conditions = _conditions(request.drawing, source)
    refuse_overrides_by_id(conditions)
    result = api.check(source, conditions)
    if result.errors:  # as in `build`: a part of the answer would pass for the whole
        raise result.errors[0]
    designs = result._outcome.designs
    view, zoom = drawing_of(designs, conditions.name, request.scale)
    verdict = tally([check for design in designs for check in design.checks]).ja
    assert request.point is not None
    return [f"h#{one_line(f'照査 {verdict}')}", *drawn(view, Place(request.point, zoom, request.scale))]


def _conditions(drawing: Path, source: Path) -> Path:
    if not drawing.parent.is_dir():
        cause = Text("The drawing's folder cannot be found.", "図面のフォルダーが見つかりません。")
        remedy = Text(
            "Save it under a path that has only Shift-JIS characters.", "Shift-JIS の文字だけのパスに保存してください。"
        )
        raise YohekiError("missing-file", cause, remedy, str(drawing))
    if found := items_of([drawing], (), None, None)[0].conditions:
        return found
    template = drawing.with_suffix(".toml")
    api.init(source, template)
    cause = Text(
        "A conditions file has been written beside the drawing.", "図面と同じフォルダーに条件ファイルを作成しました。"
    )
    remedy = Text("Fill in the soil, and run again.", "土質定数を記入してから、もう一度実行してください。")
    raise YohekiError("bad-conditions", cause, remedy, str(template))


def _refusal(message: str, folder: Path) -> str:
    """Jw_cad shows one line, so a long message is also left whole in a file."""
    line = one_line(f"未照査：{message}")
    if len(line) > STATUS_BAR:
        with suppress(OSError):
            (folder / MESSAGE).write_text(f"{message}\n", encoding="utf-8-sig")
            line = f"{line[:STATUS_BAR]}…（全文は yoheki.bat の隣の {MESSAGE}）"
    return f"he{line}"


if __name__ == "__main__":
    answer(Path.cwd())
