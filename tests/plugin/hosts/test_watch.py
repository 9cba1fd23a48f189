"""The watcher, one look at a time. The slow outputs are replaced by one small file."""

import json
from pathlib import Path

import pytest

from support.hosts import AWKWARD, EXAMPLE, FAILING, PASSING
from yoheki.geometry.messages import YohekiError
from yoheki.plugin import outputs
from yoheki.plugin.cli import main
from yoheki.plugin.hosts import commands
from yoheki.plugin.hosts.watch import PATIENCE, Watcher

DRAWING = (EXAMPLE / "section.dxf").read_bytes()


class Desk:
    def __init__(self, folder):
        self.folder, self.out, self.builds = folder, folder / "out/壁_dxf", 0
        self.during_build = lambda: None
        folder.mkdir()
        self.set_conditions(PASSING)
        self.start()

    def start(self):
        self.said = []
        self.watcher = Watcher(self.folder, None, None, self.said.append, "en")

    def set_conditions(self, text, name="conditions.toml"):
        (self.folder / name).write_text(text.replace("[wall]", "[wall]\nlength = 1"), encoding="utf-8")

    def export(self, data=DRAWING, name="壁.dxf"):
        (self.folder / name).write_bytes(data)

    def look(self, times=2):
        for _ in range(times):
            self.watcher.look()

    def render(self, job, options):
        self.builds += 1
        self.during_build()
        return {"drawings.dxf": DRAWING}

    @property
    def state(self):
        found = json.loads((self.out / "results.json").read_bytes())
        is_built = not found["errors"]
        assert (self.out / "NOT-BUILT.txt").exists() != is_built == (self.out / "drawings.dxf").exists()
        return found["ok"] if is_built else found["errors"][0]["code"]


@pytest.fixture
def desk(tmp_path, monkeypatch):
    desk = Desk(tmp_path / AWKWARD)
    monkeypatch.setattr(outputs, "render", desk.render)
    monkeypatch.setattr(outputs, "with_model", lambda job, options: (job, {}))
    return desk


@pytest.fixture
def built(desk):
    desk.export()
    desk.look()
    assert desk.state is True
    return desk


def test_a_file_is_built_once_it_has_stopped_growing_and_not_again(desk):
    desk.look()
    for size in (0, 500, 2000, len(DRAWING)):
        desk.export(DRAWING[:size])
        desk.look(1)
    assert (desk.builds, desk.said) == (0, [])
    desk.look(PATIENCE + 2)
    assert (desk.builds, desk.state, len(desk.said)) == (1, True, 1)
    assert desk.said[0].startswith("壁.dxf: OK: 0 failed")


def test_new_conditions_withdraw_the_outputs_at_once(built):
    (built.out / "my notes.txt").touch()
    built.set_conditions(FAILING, "壁.toml")
    built.look(1)
    assert built.state == "out-of-date" and (built.out / "out-of-date/drawings.dxf").exists()
    built.look(1)
    assert built.state is False and built.said[-1].startswith("壁.dxf: NG")
    assert (built.out / "my notes.txt").exists() and not (built.out / "out-of-date").exists()


def test_a_rule_set_is_watched_too(desk):
    desk.set_conditions(PASSING.replace('"nagoya"', '"own.toml"'))
    desk.export()
    desk.look()
    assert desk.state in ("missing-file", "bad-conditions")
    (desk.folder / "own.toml").write_text(
        'format = 1\nextends = "nagoya"\ntitle = "own"\nedition = "1"', encoding="utf-8"
    )
    desk.look()
    assert desk.state is True
    (desk.folder / "own.toml").write_text("broken", encoding="utf-8")
    desk.look()
    assert desk.state == "bad-conditions"


def test_it_carries_on_past_a_bad_file_which_is_reported_once(built):
    built.export(DRAWING[: len(DRAWING) // 2])
    built.export(name="次.DXF")
    built.look(PATIENCE + 3)
    assert built.state == "damaged-file"
    assert [line.split(": ")[:2] for line in built.said[1:]] == [["壁.dxf", "not built"], ["次.DXF", "OK"]]
    built.export()
    built.look()
    assert built.state is True


def test_a_change_during_a_build_withdraws_that_build(desk):
    desk.export()
    desk.during_build = lambda: desk.set_conditions(FAILING + "\n")
    desk.look()
    assert (desk.state, desk.said) == ("out-of-date", [])
    desk.during_build = lambda: None
    desk.look(1)
    assert desk.state is False


def locked(patch, method, name):
    original = getattr(Path, method)

    def guarded(path, *arguments, **options):
        if path.name == name:
            raise PermissionError(13, "in use by another process")
        return original(path, *arguments, **options)

    patch.setattr(Path, method, guarded)


def test_a_locked_input_is_tried_again(desk):
    desk.export()
    with pytest.MonkeyPatch.context() as patch:
        locked(patch, "open", "壁.dxf")
        desk.look(2 * PATIENCE + 2)
    assert (desk.state, len(desk.said)) == ("unreadable-file", 1)
    desk.look(PATIENCE)
    assert desk.state is True


def test_a_locked_output_is_named_as_out_of_date(built):
    built.set_conditions(FAILING + "\n")
    with pytest.MonkeyPatch.context() as patch:
        locked(patch, "replace", "drawings.dxf")
        built.look()
    assert "drawings.dxf: This output is out of date" in built.said[-1]
    assert json.loads((built.out / "results.json").read_bytes())["ok"] is False
    built.look(PATIENCE)
    assert built.state is False


@pytest.mark.parametrize("while_stopped", [False, True])
def test_the_outputs_of_a_deleted_input_are_withdrawn(built, while_stopped):
    (built.folder / "壁.dxf").unlink()
    if while_stopped:
        built.start()
    built.look(1)
    assert built.state == "missing-file"


@pytest.mark.parametrize("out", [".", ".."])
def test_outputs_may_not_lie_among_the_inputs(desk, out):
    with pytest.raises(YohekiError, match="--out"):
        Watcher(desk.folder, None, desk.folder / out, print, "en")


def test_the_command_runs_until_it_is_interrupted(desk, monkeypatch, capsys):
    def sleep(seconds):
        if desk.builds:
            raise KeyboardInterrupt

    monkeypatch.setattr(commands.time, "sleep", sleep)
    desk.export()
    assert main(["watch", str(desk.folder), "--lang", "en"]) == 0
    assert "壁.dxf: OK" in capsys.readouterr().out
    assert main(["watch", str(desk.folder / "gone")]) == 2
