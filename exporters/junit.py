"""The checks as JUnit XML: a suite for each structure, and a case for each check."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement

from yoheki.analysis.design import Design
from yoheki.exporters.findings import check_names, description, error_text, outcome, structure_name, xml_bytes
from yoheki.geometry.messages import Language, YohekiError

_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def junit_xml(
    designs: Sequence[Design], errors: Sequence[YohekiError], language: Language, *, strict: bool = False
) -> bytes:
    """`errors` are structures that could not be judged. A check not made is skipped, or with `strict` fails."""
    root = Element("testsuites", name="yoheki")
    root.extend(_suite(design, language, strict) for design in designs)
    if errors:
        suite = SubElement(root, "testsuite", name="not-judged")
        for number, error in enumerate(errors, 1):
            case = SubElement(suite, "testcase", classname="not-judged", name=f"{error.code} #{number}")
            SubElement(case, "error", type=error.code, message=error_text(error, language))
    for element in (root, *root):
        element.attrib |= {name: str(len(element.findall(f".//{tag}"))) for name, tag in _COUNTED.items()}
    return xml_bytes(root)


def _suite(design: Design, language: Language, strict: bool) -> Element:
    suite, checks = Element("testsuite", name=structure_name(design, language)), design.checks
    for check, name in zip(checks, check_names(design), strict=True):
        case = SubElement(suite, "testcase", classname=design.structure.id, name=name)
        if not check.passed:
            message = f"{check.title(language)}: {outcome(check, language)}"
            said = SubElement(case, "failure" if check.failed or strict else "skipped", message=message)
            said.text = description(design, check, language)
    notes = (*design.warnings, *design.assumptions)
    SubElement(suite, "system-out").text = "\n".join(f"{note.code}: {note.text(language)}" for note in notes)
    return suite
