"""The files of `review --out` tell the same story as its results."""

from xml.etree import ElementTree

from bcf.bcfxml import load

from support.designs import WALLS
from yoheki.plugin import review


def test_every_output_has_every_finding(tmp_path):
    result = review(WALLS.parent / "models" / "holes.ifc", WALLS / "hasshi-short-heel" / "conditions.toml", tmp_path)
    assert {"viewer.html", "findings.bcf", "junit.xml", "requirements.ids"} <= {path.name for path in result.files}
    verdicts = [check["ok"] for structure in result.structures for check in structure["checks"]]
    expected = [verdicts.count(False), verdicts.count(None)]
    assert all(expected)
    suites = ElementTree.parse(tmp_path / "junit.xml").getroot()
    assert [int(suites.get("failures")), int(suites.get("skipped"))] == expected
    with load(tmp_path / "findings.bcf") as file:
        types = [each.topic.topic_type for each in file.topics.values()]
    assert [types.count("Error"), types.count("Warning")] == expected
