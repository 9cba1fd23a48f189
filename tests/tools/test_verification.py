"""docs/verification.md says only what is so."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

from yoheki.analysis.rules.combine import built_in_names

ROOT = Path(__file__).parents[2]
tool = SimpleNamespace(**runpy.run_path(str(ROOT / "tools" / "verification.py")))
STANDARDS = tool.standards()


def test_the_page_is_up_to_date():
    assert tool.PAGE.read_text(encoding="utf-8") == tool.page(), "run python tools/verification.py"


@pytest.mark.parametrize("name", STANDARDS)
def test_each_clause_names_real_code_and_tests_or_says_why_not(name):
    for clause in STANDARDS[name].get("clause", []):
        assert clause.keys() <= {"clause", "subject", "code", "tests", "not_covered"}
        assert (clause["code"] and clause["tests"]) if "code" in clause else clause["not_covered"]
        assert [each for each in clause.get("code", []) + clause.get("tests", []) if not tool.exists(each)] == []
        assert all(each.startswith("tests/") and "::test_" in each for each in clause.get("tests", []))


def test_a_name_that_is_gone_is_noticed():
    assert tool.exists("analysis/steps.py::total")
    assert not tool.exists("analysis/steps.py::gone") and not tool.exists("analysis/gone.py::total")


def test_no_rule_set_or_example_is_left_out():
    folders = {example["folder"] for standard in STANDARDS.values() for example in standard.get("example", [])}
    expected = (ROOT / "fixtures").rglob("expected.csv")
    assert folders == {path.parent.relative_to(ROOT / "fixtures").as_posix() for path in expected}
    assert set(built_in_names()) <= STANDARDS.keys()
