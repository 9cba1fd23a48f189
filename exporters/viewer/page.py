"""The page: its own scripts, three.js and the data in one file, under a policy that forbids every request."""

import json
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template

from yoheki.analysis.design import Design
from yoheki.exporters.findings import printable
from yoheki.exporters.viewer.data import page_data
from yoheki.exporters.viewer.words import WORDS
from yoheki.geometry.messages import Language, YohekiError

SCRIPTS = ("model.js", "cut.js", "stage.js", "panel.js", "main.js")


def viewer_html(designs: Sequence[Design], language: Language, errors: Sequence[YohekiError] = ()) -> bytes:
    """`errors` are structures that could not be judged."""
    words = {key: text(language) for key, text in WORDS.items()}
    data = page_data(designs, errors, language) | {"words": words}
    three, script = _read("third_party/three.min.js"), "\n".join(['"use strict";', *map(_read, SCRIPTS)])
    texts = words | {"title": str(data["title"]), "licence": _read("third_party/LICENSE"), "language": language}
    page = Template(_read("page.html")).substitute(
        {key: escape(printable(text)) for key, text in texts.items()},
        policy=f"default-src 'none'; base-uri 'none'; style-src 'unsafe-inline'; script-src {_hash(three)} {_hash(script)}",
        style=_read("viewer.css"),
        data=printable(json.dumps(data, ensure_ascii=False, separators=(",", ":"))).replace("<", "\\u003c"),
        three=three,
        script=script,
    )
    return page.encode("utf-8")


def _read(name: str) -> str:
    return files("yoheki.exporters.viewer").joinpath(name).read_text(encoding="utf-8")


def _hash(script: str) -> str:
    return f"'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'"
