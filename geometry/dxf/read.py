"""Structures from a DXF file."""

import gc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from yoheki.geometry.drawing.read import structures_from_linework
from yoheki.geometry.drawing.refusals import listed
from yoheki.geometry.dxf.flatten import Content, flatten
from yoheki.geometry.dxf.load import damaged, load
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.structure import Hints, Reading, Source

NOT_HERE = ("no-structure", "bad-selection")


def read_dxf(path: Path, hints: Hints) -> Reading:
    return read_drawing(partial(dxf_content, path), Source(str(path), "dxf"), hints)


def read_drawing(content: Callable[[tuple[str, ...]], Content], source: Source, hints: Hints) -> Reading:
    """The walls and abutments among the file's 3D faces and meshes, then those drawn as sections."""
    collecting = gc.isenabled()
    gc.disable()  # nearly all that is built here stays alive, and searching it for garbage is a third of the time
    try:
        return _structures(content(hints.layers), source, hints)
    except YohekiError as error:
        raise error.in_file(source.file) from error
    finally:
        if collecting:
            gc.enable()


def dxf_content(path: Path, shown: tuple[str, ...]) -> Content:
    document, warnings = load(path)
    try:
        content = flatten(document, shown)
    except (YohekiError, MemoryError):
        raise
    except Exception as error:  # ezdxf reads tables and placements lazily, and raises errors of every type
        raise damaged(error) from error
    content.linework.warnings += warnings
    return content


def _structures(content: Content, source: Source, hints: Hints) -> Reading:
    readers: list[Callable[[Source, Hints], Reading | None]] = [partial(structures_from_linework, content.linework)]
    if content.surfaces:
        from yoheki.geometry.dxf.solids import read_solids  # only 3D files pay for the mesh libraries

        readers.insert(0, partial(read_solids, content.surfaces, content.linework.unit))
    errors: list[YohekiError] = []
    for index, reader in enumerate(readers):
        try:
            if reading := reader(source, hints):
                unread = tuple(error.in_file(source.file) for error in errors if error.code not in NOT_HERE)
                reading = replace(reading, unread=reading.unread + unread)
                return _with_sections_noted(reading, content, source) if index < len(readers) - 1 else reading
        except YohekiError as error:
            errors.append(error)
    raise _with_what_was_left_out(min(errors, key=lambda error: error.code in NOT_HERE), content)


def _with_sections_noted(reading: Reading, content: Content, source: Source) -> Reading:
    """Sections drawn beside a 3D model usually repeat it, so they are named and not read twice."""
    try:
        sections = structures_from_linework(content.linework, source, Hints()).structures
    except YohekiError:
        return reading
    layers = listed(dict.fromkeys(layer for section in sections for layer in section.source.layers))
    text = Text(
        f"The 3D model was read. The file also holds drawn sections; to read those, give --layer ({layers}).",
        f"3D モデルを読み込みました。断面図も含まれています。断面図を読み込むには --layer（{layers}）を指定してください。",
    )
    notes = (Note("sections-not-read", text),)
    return replace(reading, structures=tuple(replace(s, warnings=s.warnings + notes) for s in reading.structures))


def _with_what_was_left_out(error: YohekiError, content: Content) -> YohekiError:
    if error.code not in (*NOT_HERE, "open-outline"):
        return error
    remedy = error.remedy
    if names := listed(sorted(content.hidden)):
        remedy += Text(
            f" Hidden layers are read only when --layer names them: {names}.",
            f"非表示のレイヤは --layer で指定した場合のみ読み込みます: {names}。",
        )
    for note in content.linework.warnings:
        remedy = remedy + " " + note.text
    return YohekiError(error.code, error.cause, remedy, error.file, error.place)
