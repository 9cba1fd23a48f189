"""The colours that the viewer and the snapshots share."""

VERDICTS = {"failed": "#d92d20", "open": "#d99100", "passed": "#2a9461"}
RODS = {
    "main": "#c2410c",
    "secondary": "#2f6bdb",
    "distribution": "#64748b",
    "haunch": "#d9a400",
    "corner": "#8b45d6",
    "pipe": "#12a5d9",
    "pile": "#b4bcc6",
}
OTHER_BARS = "#3b424c"
CHOSEN = "#f0149b"


def rod_colour(role: str) -> str:
    return RODS.get(role, OTHER_BARS)
