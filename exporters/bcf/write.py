"""findings.bcf: a topic for each check that failed or was not made, and for each structure that was not judged."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import PureWindowsPath
from uuid import UUID, uuid5
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.exporters.bcf.camera import camera_on
from yoheki.exporters.bcf.markup import SNAPSHOT, VIEWPOINT, Topic, markup_xml, version_xml, viewpoint_xml
from yoheki.exporters.bcf.snapshot import snapshot_png
from yoheki.exporters.findings import (
    NOT_JUDGED,
    check_names,
    description,
    elements_of,
    error_text,
    numbered,
    printable,
    verdict_of,
)
from yoheki.exporters.scene.contents import contents_of
from yoheki.exporters.scene.focus import Subject, focus_on, subject_of
from yoheki.exporters.scene.placing import frames_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Language, Text, YohekiError

# Issue trackers know a topic by the id that is made from this, so it can never change.
NAMESPACE = UUID("6f0d5c1e-8b57-4f43-9a52-7e1c3d9b24a8")
_HEADINGS = {"failed": Text("NG", "NG"), "open": Text("Not made", "未照査")}

Finding = tuple[Topic, dict[str, bytes]]  # with its viewpoint's files


def bcf_bytes(designs: Sequence[Design], errors: Sequence[YohekiError], language: Language) -> bytes:
    # W1 becomes W2 when a wall is added before it, but its elements keep their GlobalIds.
    owners = numbered([min(each.structure.source.global_ids, default=each.structure.id) for each in designs])
    findings = list(_not_judged(errors, language))
    for design, owner, frame in zip(designs, owners, frames_of(designs), strict=True):
        findings += _findings(design, _id(NAMESPACE, owner), frame, language)
    files = {"bcf.version": version_xml()}
    for index, (topic, view) in enumerate(sorted(findings, key=lambda each: each[0].type != "Error"), 1):
        own = {"markup.bcf": markup_xml(topic, index, has_view=bool(view))} | view
        files |= {f"{topic.id}/{name}": content for name, content in own.items()}
    return _zipped(files)


def _findings(design: Design, owner: UUID, frame: Array, language: Language) -> Iterator[Finding]:
    contents, checks = contents_of(design), design.checks
    snapshots: dict[tuple[Subject, str], bytes] = {}
    for check, name in zip(checks, check_names(design), strict=True):
        if check.passed:
            continue
        topic, subject = _topic(design, check, _id(owner, name), language), subject_of(check, contents)
        if (focus := focus_on(subject, contents)) is None:
            yield topic, {}
            continue
        camera, verdict = camera_on(focus), verdict_of([check])
        if (subject, verdict) not in snapshots:
            snapshots[subject, verdict] = snapshot_png(contents, focus, camera, verdict)
        viewpoint = viewpoint_xml(topic, camera, frame, elements_of(design, check), design.structure.source.global_ids)
        yield topic, {VIEWPOINT: viewpoint, SNAPSHOT: snapshots[subject, verdict]}


def _topic(design: Design, check: Check, id: UUID, language: Language) -> Topic:
    structure, place = design.structure, f" ({check.place(language)})" if check.place else ""
    return Topic(
        id,
        "Error" if check.failed else "Warning",
        f"[{_HEADINGS[verdict_of([check])](language)}] {structure.id} {check.title(language)}{place}",
        description(design, check, language),
        PureWindowsPath(structure.source.file).name,
        (structure.id,),
    )


def _not_judged(errors: Sequence[YohekiError], language: Language) -> Iterator[Finding]:
    for error, name in zip(errors, numbered([f"{each.code} {each.place.en}" for each in errors]), strict=True):
        title, file = f"[{NOT_JUDGED(language)}] {error.place(language)}".strip(), PureWindowsPath(error.file).name
        yield Topic(_id(NAMESPACE, name), "Error", title, error_text(error, language), file), {}


def _id(parent: UUID, name: str) -> UUID:
    return uuid5(parent, printable(name))


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = ZipInfo(name)  # dated 1980
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, ZIP_STORED if name.endswith(".png") else ZIP_DEFLATED)
    return buffer.getvalue()
