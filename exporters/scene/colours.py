"""The colours that the viewer and the snapshots share."""

VERDICTS = {"failed": "#d92d20", "open": "#d99100", "passed": "#2a9461"}
RODS = {  # none is like a verdict's, for which a dense cage would be taken
    "main": "#27408b",
    "counterfort": "#27408b",
    "secondary": "#7fa3e6",
    "distribution": "#8a94a3",
    "haunch": "#8b6bd6",
    "corner": "#5b2a9e",
    "head": "#8b6bd6",
    "pipe": "#00b4e0",
    "pile": "#b4bcc6",
}
OTHER_BARS = "#565f6b"
CHOSEN = "#f0149b"


def rod_colour(role: str) -> str:
    return RODS.get(role, OTHER_BARS)
