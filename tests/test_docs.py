import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from support.designs import SECTIONS
from support.ifc import Model
from yoheki.plugin import build, check
from yoheki.plugin.cli import main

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


def commands_in(page):
    text = page.read_text(encoding="utf-8")
    code = "\n".join(
        re.findall(r"```sh\n(.*?)```", text, re.DOTALL) + re.findall(r"^ {4}(yoheki .*)$", text, re.MULTILINE)
    )
    return [shlex.split(line, comments=True)[1:] for line in code.splitlines() if line.startswith("yoheki ")]


def lay_out_the_readers_files(commands):
    """The pages speak of the reader's own section.dxf, model.ifc, site.ifc and 擁壁.jww."""
    example, words = ROOT / "fixtures" / "walls" / "hasshi-t-n-3.0", {word for each in commands for word in each}
    shutil.copytree(ROOT / "fixtures", "fixtures")
    shutil.copy(example / "section.dxf", ".")
    if words & {"model.ifc", "擁壁.jww"}:
        formats = ["jww"] if "擁壁.jww" in words and pytest.importorskip("ezjww") else []
        build("section.dxf", example / "conditions.toml", "built", cad_format=formats)
        shutil.copy("built/model.ifc", ".")
        for format in formats:
            shutil.copy(f"built/drawings-01.{format}", f"擁壁.{format}")
    if "site.ifc" in words:
        model = Model()
        for number, section in enumerate(SECTIONS.values()):
            model.add(model.extrusion(section.outline, 0, 10), at=(50 * number, 0, 0))
        model.save(Path()).rename("site.ifc")


@pytest.mark.parametrize("page", [page for page in PAGES if commands_in(page)], ids=lambda page: page.name)
def test_the_commands_that_a_page_shows_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lay_out_the_readers_files(commands := commands_in(page))
    soil = 'format = 1\nrules = "hasshi-2026"\nwall.embedment = 0.5\nloads.fence = 1\n' + examples("quick-start.md")[0]
    for command in commands:
        if command[0] in ("install", "watch"):  # these change the machine or never end, so are only parsed here
            command = [*command, "--help"]
        if "conditions.toml" in command:
            Path("conditions.toml").write_text(soil, encoding="utf-8")
        may_fail = "box-published" in " ".join(command)  # its published bars cannot all be built
        assert main(command) in ((0, 1) if may_fail else (0,)), command
