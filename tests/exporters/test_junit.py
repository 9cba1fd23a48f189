from dataclasses import replace
from xml.etree import ElementTree

import pytest

from support.designs import design_of
from support.findings import BAR_ID, HOSTILE, UNREAD, reviewed
from support.runs import stepped
from yoheki.exporters.junit import junit_xml
from yoheki.geometry.messages import verbatim


@pytest.fixture(scope="module")
def design():
    return reviewed(name=HOSTILE + "\x00\x1b\ud800")


def counts(element):
    return [int(element.get(name)) for name in ("tests", "failures", "errors", "skipped")]


def test_a_check_fails_passes_or_is_skipped(design):
    root = ElementTree.fromstring(junit_xml([design], [], "en"))
    assert counts(root) == counts(root[0]) == [3, 1, 0, 1]
    cases = {case.get("name"): [child.tag for child in case] for case in root.iter("testcase")}
    assert cases == {"static.sliding": [], "drainage.count": ["skipped"], "rebar.cover": ["failure"]}
    failure = root.find(".//failure")
    assert failure.get("message") == "Cover: 25.0 < 40.0 mm"
    assert all(part in failure.text for part in (HOSTILE, BAR_ID, "第9条", "at least 40.0 mm"))
    assert root.find(".//skipped").get("message") == "Weep holes: None modelled."
    assert HOSTILE in root.findtext(".//system-out")


def test_strict_fails_what_was_not_made(design):
    assert counts(ElementTree.fromstring(junit_xml([design], [], "ja", strict=True))) == [3, 2, 0, 0]


def test_a_structure_that_was_not_judged_is_an_error(design):
    root = ElementTree.fromstring(junit_xml([design], [UNREAD], "en"))
    assert counts(root) == [4, 1, 1, 1]
    assert root.find(".//error").get("message") == f"model.ifc: W9: {HOSTILE} Mend it."


def test_every_case_has_a_name_of_its_own():
    wall = design_of(run=stepped())
    names = [case.get("name") for case in ElementTree.fromstring(junit_xml([wall], [], "ja")).iter("testcase")]
    assert len({check.id for check in wall.checks}) < len(set(names)) == len(wall.checks)


def test_a_name_does_not_move_with_the_finding():
    def names(cover):
        wall = reviewed(cover)
        twice = replace(wall, records=(*wall.records, replace(wall.records[0], place=verbatim("B2"))))
        return [case.get("name") for case in ElementTree.fromstring(junit_xml([twice], [], "ja")).iter("testcase")]

    assert names(25.0) == names(50.0)
    assert names(25.0)[2::3] == ["rebar.cover: Cover", "rebar.cover: Cover [B2]"]
