"""What a matcher makes of a profile whose front is taken to be on the left."""

from dataclasses import dataclass
from typing import Any

from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Section
from yoheki.geometry.walls.outline import flipped
from yoheki.geometry.walls.profile import Flank, Profile


@dataclass(frozen=True)
class Match:
    section: Section
    facing: float  # how well the shape suits this front; it is compared with the mirrored profile's
    reason: Text | None  # what is assumed if `facing` chooses the front; None where the shape leaves no doubt
    needs_evidence: bool = False
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()


LONGER_FOOTING = Text(
    "the longer footing is taken to lie under the backfill", "底版の張出しが長い側を背面（埋戻し側）とみなしました"
)


def body_of(profile: Profile, front: Flank, back: Flank) -> dict[str, Any]:
    """The lines of a `BodySection`."""
    return {
        "outline": profile.outline.ring,
        "front": flipped(front.face),
        "back": back.face,
        "toe_top": flipped(front.footing[::-1]),
        "heel_top": back.footing[::-1],
        "key": profile.key,
    }


def kind_note(taken: Text, other: Text) -> Note:
    text = Text(
        f"The section is taken as {taken.en}, although it could be {other.en}. Set wall.type to override this.",
        f"この断面は{other.ja}とも読めますが、{taken.ja}としました。変更する場合は wall.type を指定してください。",
    )
    return Note("section-kind", text)
