import re
import runpy
from pathlib import Path

import pytest

from yoheki.plugin import check

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("README*.md"), *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    return re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_reference_is_up_to_date():
    for name, content in runpy.run_path(ROOT / "tools" / "reference.py")["pages"]().items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == content, "run tools/reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES if page.parent != ROOT and f"docs/{page.name}" not in readme] == []


def test_the_examples_of_conditions_and_of_a_rule_set_run(tmp_path):
    conditions, _, section = examples("conditions.md")
    (tmp_path / "our-city.toml").write_text(examples("rule-sets.md")[0], encoding="utf-8")
    (tmp_path / "wall.toml").write_text(conditions.replace("hasshi-2026", "our-city.toml") + section, encoding="utf-8")
    (wall,) = check(tmp_path / "wall.toml").structures
    assert {each["id"]: each["limit"] for each in wall["checks"]}["medium_inertia.sliding"] == 1.2
