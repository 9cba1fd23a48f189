"""A note as it stands on a sheet: the fact, without the advice on which flag or key would change it."""

import re

_SETTING = r"(?:--[a-z]|\b[a-z_]{3,}\.[a-z_]{2,}|\[[a-z_.]+\])"
_BRACKETED_ADVICE = re.compile(r"（[^（）]*で(?:指定|追加できます)[^（）]*）|（変更する場合は[^（）]*）")
_SENTENCE = re.compile(r".+?(?:。|\.(?= [A-Z])|$)\s*")
_ADVICE = re.compile(
    rf"^(?:Set|Give|Name|Use|Add|Pass|If not|If so)\b.*{_SETTING}|^To use the other|to (?:change|override) this\."
    rf"|{_SETTING}.*ください。|^変更する場合は"
)


def on_sheet(note: str) -> str:
    first, *others = _SENTENCE.findall(_BRACKETED_ADVICE.sub("", note)) or [""]
    return "".join([first, *(sentence for sentence in others if not _ADVICE.search(sentence))]).strip()
