import csv
import json
import os
import shutil
from concurrent.futures import BrokenExecutor

import openpyxl
import pytest

from support.designs import WALLS
from yoheki.plugin import YohekiError, batch
from yoheki.plugin.cli import main
from yoheki.plugin.many.workers import Workers

VERDICTS = [("=bad.dxf", "error"), ("a/section.dxf", "OK"), ("擁壁 b/section.dxf", "NG")]


@pytest.fixture
def site(tmp_path):
    folder, spare = tmp_path / "site", shutil.ignore_patterns("*.ifc")
    shutil.copytree(WALLS / "nagoya-l-3.5", folder / "a", ignore=spare)
    shutil.copytree(WALLS / "hasshi-short-heel", folder / "擁壁 b", ignore=spare)
    shutil.copy(folder / "a" / "conditions.toml", folder)
    (folder / "=bad.dxf").write_text("not a drawing")
    (folder / "city.toml").write_text('title = "a rule set"')
    return folder


def verdicts_in(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [(row["File"].lstrip("'"), row["Verdict"]) for row in csv.DictReader(file)]


def test_a_folder_is_checked_on_all_cores_past_a_bad_file(site, tmp_path, capsys):
    code = main(["check", str(site), "--summary", str(tmp_path / "all.csv"), "--lang", "en", "--json"])
    found = json.loads(capsys.readouterr().out)
    assert (code, [error["code"] for error in found["errors"]]) == (2, ["damaged-file"])
    assert [(each["source"]["file"], each["ok"]) for each in found["structures"]] == [
        ("a/section.dxf", True),
        ("擁壁 b/section.dxf", False),
    ]
    assert verdicts_in(tmp_path / "all.csv") == VERDICTS
    assert "'=bad.dxf" in (tmp_path / "all.csv").read_text(encoding="utf-8")


def test_each_input_is_built_into_its_own_folder_and_outputs_are_not_taken_up_again(site):
    shutil.rmtree(site / "擁壁 b")
    steps = []
    batch("build", site, out=site / "out", lang="en", progress=lambda *step: steps.append(step))
    assert steps == [(0, 2), (1, 2), (2, 2)]
    assert json.loads((site / "out" / "a" / "section" / "results.json").read_bytes())["ok"]
    assert verdicts_in(site / "out" / "summary.csv") == VERDICTS[:2]
    cell = openpyxl.load_workbook(site / "out" / "summary.xlsx").active["A3"]
    assert (cell.value, cell.data_type) == ("=bad.dxf", "s")
    assert len(batch("inspect", site).structures) == 1


def test_wildcards_and_init_beside_each_input(site):
    assert [path.relative_to(site).as_posix() for path in batch("init", site / "*" / "*.dxf").files] == [
        "a/section.toml",
        "擁壁 b/section.toml",
    ]
    assert {error.code for error in batch("check", site / "*" / "*.dxf").errors} == {
        "bad-conditions"
    }  # those come first


def test_nothing_to_do_is_an_error_and_never_a_pass(tmp_path):
    with pytest.raises(YohekiError, match="There is no"):
        batch("check", tmp_path)
    shutil.copy(WALLS / "nagoya-l-3.5" / "conditions.toml", tmp_path)
    assert batch("check", tmp_path).exit_code == 2


def test_a_worker_that_dies_costs_only_its_own_task():
    with Workers(1) as workers:
        lost, kept = workers.submit(os._exit, 1), workers.submit(abs, -3)
        assert isinstance(lost.exception(), BrokenExecutor)
        assert kept.result() == 3


def test_an_inventory_runs_on_a_local_dask_cluster(site):
    from distributed import Client, LocalCluster

    with (
        LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        remote = batch("check", site, executor=client.get_executor())
    assert remote.to_dict() == batch("check", site).to_dict()
