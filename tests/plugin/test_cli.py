import json
import os
import subprocess
import sys

import pytest

from support.designs import SECTIONS, WALLS, expected_of
from yoheki.plugin import api
from yoheki.plugin.cli import main


def job(example, name="section.dxf"):
    return [str(WALLS / example / name), "--conditions", str(WALLS / example / "conditions.toml")]


@pytest.fixture
def yoheki(capsys, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")

    def call(*arguments):
        code = main([str(each) for each in arguments])
        return (code, *capsys.readouterr())

    return call


@pytest.mark.parametrize("name", ["section.dxf", "model.ifc"])
@pytest.mark.parametrize("example", SECTIONS)
def test_the_examples_from_their_files(yoheki, example, name):
    code, out, _ = yoheki("check", *job(example, name), "--json")
    found = json.loads(out)
    (wall,) = found["structures"]
    passes = example != "hasshi-short-heel"
    assert (code, found["format"], found["ok"], wall["ok"]) == (int(not passes), 1, passes, passes)
    expected = {key: pytest.approx(value, abs=slack) for key, (value, slack) in expected_of(example).items()}
    assert {key: wall["values"][key] for key in expected} == expected
    assert all(check["clause"] and (check["ok"] is not None or check["reason"]) for check in wall["checks"])


def test_the_table_names_the_governing_check_and_the_remedy(yoheki):
    code, out, _ = yoheki("check", *job("hasshi-short-heel"))
    assert code == 1
    assert "Governing (*): Large earthquake (inertia) bearing, 1.55" in out  # 559.666 / 360
    assert "NG: Static eccentricity: Widen the base." in out


def test_the_terminal_follows_the_locale(yoheki, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "決定項目" in yoheki("check", *job("nagoya-l-3.5"))[1]
    assert "ファイルがありません" in yoheki("inspect", "none.dxf")[2]


def test_strict_fails_on_a_check_not_made(yoheki):
    assert yoheki("check", *job("hasshi-t-n-3.0"), "--strict")[0] == 1


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["inspect", "none.dxf"], "missing-file"),
        (["check", job("nagoya-l-3.5")[0], "--conditions", WALLS], "unreadable-file"),
        (["inspect", WALLS / "nagoya-l-3.5" / "expected.csv"], "unknown-format"),
        (["check", job("nagoya-l-3.5")[0]], "bad-conditions"),
        (["check", job("nagoya-l-3.5")[2]], "no-structure"),
        (["check", *job("nagoya-l-3.5"), "--units", "shaku"], "bad-usage"),
        (["check", *job("nagoya-l-3.5"), "--scale", "1:0"], "bad-usage"),
        (["check", "--frnot"], "bad-usage"),
        (["build", *job("nagoya-l-3.5"), "--lang", "de"], "bad-usage"),
    ],
)
def test_a_job_that_cannot_be_done_exits_2_with_a_document(yoheki, arguments, code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = yoheki(*arguments, "--json")
    found = json.loads(out)
    assert (status, found["ok"], found["structures"], [error["code"] for error in found["errors"]]) == (
        2,
        False,
        [],
        [code],
    )
    assert code in err and not list(tmp_path.iterdir())


def test_a_bug_is_reported_without_a_traceback(yoheki, monkeypatch):
    monkeypatch.delenv("YOHEKI_DEBUG", raising=False)
    monkeypatch.setattr(api, "run_job", lambda *_: 1 / 0)
    code, _, err = yoheki("check", *job("nagoya-l-3.5"))
    assert code == 2 and "[internal]" in err and "Traceback" not in err


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_cp932_console_gets_its_table_and_json_stays_utf8(flags):
    command = [sys.executable, "-m", "yoheki.plugin", "check", *job("nagoya-l-3.5"), "--lang", "ja", *flags]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}, check=False)
    assert done.returncode == 0
    assert ("参考資料" if flags else "滑動") in done.stdout.decode("utf-8" if flags else "cp932")
