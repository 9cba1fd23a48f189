"""A report as a checker meets it: its HTML, read back, and a calculator that knows nothing of the product's."""

import math
import re
from xml.etree import ElementTree

from yoheki.exporters.report.compose import compose
from yoheki.exporters.report.page import report_html

KEYS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "sqrt", "exp", "ceil", "floor")}
KEYS |= {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "ln": math.log, "π": math.pi}
SIGNS = {"×": "*", "−": "-", "≤": "<=", "≥": ">=", "∧": " and ", "∨": " or ", "¬": " not "}
RELATIONS = ("≤", "≥", "<", ">")


def document_of(*designs, language="ja", inputs=(("wall.dxf", b"abc"),)):
    return compose(designs, inputs, language)


def page_of(document):
    return ElementTree.fromstring(report_html(document))


def words(element):
    return "".join(element.itertext())


def lines_of(page):
    """Each line's element, with its mathematics as one row."""
    for line in page.iter("div"):
        if "line" in line.get("class", "").split():
            yield line, [item for row in line.iter("math") for item in row[0]]


def split(items, *signs):
    parts = [[]]
    for item in items:
        if item.tag == "mo" and item.text in signs:
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def keyed(items):
    """What a row of MathML comes to; None if it holds a symbol or words."""
    try:
        return eval("".join(map(_python, items)), dict(KEYS))
    except NameError:
        return None


def _python(node):
    inner = [_python(child) for child in node]
    if node.tag == "mn":
        text = node.text.replace("−", "-")
        return f"({text[:-1]}*{math.pi}/180)" if text.endswith("°") else text
    if node.tag == "mo":
        return SIGNS.get(node.text, node.text)
    if node.tag == "mi" and node.text in (*KEYS, "min", "max"):
        return node.text
    if node.tag == "mrow":
        return f"abs({inner[1]})" if inner[0] == "|" else "".join(inner)
    if node.tag == "msup":
        return f"(lambda x: {inner[0]}(x)**({inner[1]}))" if inner[0] in KEYS else f"{inner[0]}**({inner[1]})"
    if node.tag == "mfrac":
        return f"(({inner[0]})/({inner[1]}))"
    if node.tag == "msqrt":
        return f"sqrt({inner[0]})"
    raise NameError(node.tag)


def substitutions(page):
    """Each line's text, what its numbers come to, its printed result, and one unit in that result's last place."""
    for line, items in lines_of(page):
        parts = split(split(items, *RELATIONS)[0], "=")
        if len(parts) == 4 and parts[3][0].tag == "mn":
            text = parts[3][0].text
            last_place = 10.0 ** -len(text.rstrip("°").partition(".")[2])
            yield words(line), keyed(parts[2]), keyed(parts[3][:1]), last_place * (math.pi / 180 if "°" in text else 1)


def number_in(cell):
    found = re.search(r"(?:^|= )(−?\d+\.?\d*)$", words(cell))
    return found and found[1].replace("−", "-")
