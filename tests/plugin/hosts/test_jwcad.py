"""Both directions of the 外部変形 protocol. Jw_cad itself is played by `request` and `Reply`."""

import math
import re
import subprocess
import sys
from itertools import pairwise

import pytest

from support.hosts import AWKWARD, EXAMPLE, FAILING, OUTLINE, PASSING
from yoheki.geometry.messages import YohekiError
from yoheki.plugin import api
from yoheki.plugin.hosts.install import install
from yoheki.plugin.hosts.jwcad.batch import batch_files
from yoheki.plugin.hosts.jwcad.reply import one_line
from yoheki.plugin.hosts.jwcad.request import read_request
from yoheki.plugin.hosts.jwcad.run import answer
from yoheki.plugin.hosts.jwcad.views import drawing_of

POINT = (20000.0, 15000.0)
SHORT = "[wall]\nlength = 3"


def lines_of(points):
    return [f" {a[0] + 4000} {a[1] + 3000} {b[0] + 4000} {b[1] + 3000}" for a, b in pairwise(points)]


SECTION = [
    *lines_of([*OUTLINE, OUTLINE[0]]),
    "ly2",
    *lines_of([(0, 500), (-1500, 500)]),
    *lines_of([(300, 3500), (4500, 3500)]),
    'ch 4500 7200 1500 0 "Ｌ型擁壁 標準断面図',
]


def request(drawing, body=SECTION, scale=50):
    header = [
        "hq",
        *([f"file={drawing}"] if drawing else []),
        "hk 0",
        f"hs 1 100 1 1 1 1 1 1 1 1 {scale} 1 1 1 1 1",
        "hcw 2 2.5 3 4 5 6 7 8 9 10",
        "hch 2 2.5 3 4 5 6 7 8 9 10",
        "hcc      1      1      2      2      3      3      4      4      5      5",
        "hn 0 0 9000 9000",
        f"hp1  {POINT[0]} {POINT[1]}",
        *("lga", "ly1", "lc2", "lt1", "cn3", 'cn"$<ＭＳ ゴシック>', "#"),
    ]
    return "".join(f"{line}\r\n" for line in (*header, *body)).encode("cp932")


class Reply:
    def __init__(self, folder):
        data = (folder / "JWC_TEMP.TXT").read_bytes()
        assert data.count(b"\n") == data.count(b"\r\n")
        self.records = data.decode("cp932").splitlines()
        self.lines, self.circles, self.arcs, self.texts = [], [], [], {}
        colour = size = None
        for record in self.records[1:]:
            numbers = [float(word) for word in record.partition('"')[0].split() if re.fullmatch(r"-?[\d.]+", word)]
            if record.startswith("cn0 "):
                size = numbers[:2]
            elif record.startswith("ch "):
                self.texts[record.partition('"')[2]] = (*numbers, *size)
            elif record.startswith("ci "):
                {3: self.circles, 7: self.arcs}[len(numbers)].append((colour, *numbers))
            elif record.startswith(" "):
                self.lines.append((colour, numbers[:2], numbers[2:]))
            else:
                assert re.fullmatch(r"l[ctw]\d+", record)
                colour = int(record[2:]) if record.startswith("lc") else colour

    def says(self, words):
        return any(words in text for text in self.texts)


def run(folder, conditions, drawing="図面.jww", name="conditions.toml", **changes):
    if conditions:
        (folder / name).write_text(conditions.replace("[wall]", SHORT), encoding="utf-8")
    (folder / "JWC_TEMP.TXT").write_bytes(request(drawing and folder / drawing, **changes))
    answer(folder)
    return Reply(folder)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / AWKWARD).mkdir()
    return tmp_path / AWKWARD


def test_the_selection_is_read():
    body = [
        *("0 0 10 0", "lt2", "ly3", " 0 1 10 1", "lt9", "0 2 10 2", "lt1", "lc9", "0 3 10 3", "lc1"),
        *("ci 5 5 2", "ci 0 0 100 180 270 1 180", "ci 0 0 100 0 90 0.5 90", "pt 1 1", "pl", "1 1 2 2", "#"),
        *(
            'BL 0 0 "ブロック',
            "sl 0 0 1 0 1 1",
            "#",
            "cn0 4 6 0 1",
            "cc0",
            'cs 10 20 0 600 "3,500 "表',
            'ch 0 0 1 0 "^@BMa.bmp',
        ),
    ]
    found = read_request(request("C:/図面/表.jww", body))
    assert (found.drawing.name, found.scale, found.point) == ("表.jww", 50, POINT)
    solid, dashed, arc, ellipse, curve, fill = found.linework.strokes
    assert [(each.layer, each.dashed) for each in (solid, dashed)] == [("_a-1_", False), ("_a-3_", True)]
    assert (*arc.points[0], *arc.points[-1]) == pytest.approx((100, 0, 0, 100), abs=1e-9)
    assert (*ellipse.points[0], *ellipse.points[-1]) == pytest.approx((0, 100, -50, 0), abs=1e-9)
    assert (len(curve.points), len(fill.points), found.linework.circles[0][:2]) == (2, 4, ((5, 5), 2))
    assert found.linework.labels[0][:5] == ('3,500 "表', (10, 20), 300, 600, math.pi / 2)
    assert len(found.linework.labels) == 1


@pytest.mark.parametrize("record", ["1 2 3", "1 2 3 inf", "ci 1 2", 'ch 1 2 "a', "cn0 1"])
def test_a_damaged_record_is_refused_with_its_line(record):
    with pytest.raises(YohekiError, match="line 17"):
        read_request(request("a.jww", [record]))


@pytest.mark.parametrize("scale", [20, 100])
def test_the_drawing_comes_at_the_point_and_at_the_scale(folder, scale):
    reply = run(folder, PASSING, scale=scale)
    assert reply.records[0].startswith("h#照査 OK：不適合 0 件")
    xs, ys = zip(*(point for _, *ends in reply.lines for point in ends), strict=True)
    assert POINT[0] - 1 <= min(xs) < POINT[0] + 30 * scale and POINT[1] - 50 * scale < max(ys) <= POINT[1]
    concrete = {round(math.dist(start, end)) for colour, start, end in reply.lines if colour == 2}
    assert concrete >= {2700, 3500, 3150, 350, 3000}
    assert sum(colour == 3 and radius == pytest.approx(40, abs=5) for colour, _, _, radius in reply.circles) >= 3
    assert reply.arcs and all(reply.says(words) for words in ("鉄筋質量表", "水抜穴配置図", "D16", "conditions.toml"))
    assert {text for text in reply.texts if text.startswith("S=")} == {f"S=1:{scale}"}
    for text, (_, _, dx, dy, width, height) in reply.texts.items():
        assert math.hypot(dx, dy) == pytest.approx(len(text.encode("cp932")) / 2 * width * scale, rel=0.01)
        assert width <= height and 2 < height < 10


def test_a_failure_is_written_across_the_drawing_and_the_drawing_s_own_conditions_come_first(folder):
    (folder / "conditions.toml").write_text(PASSING, encoding="utf-8")
    reply = run(folder, FAILING, name="図面.toml")
    assert reply.records[0].startswith("h#照査 NG") and reply.says("施工不可")


def test_a_structure_that_is_no_wall_gets_its_checks_and_notes():
    fill = EXAMPLE.parents[1] / "slopes/drawn-fill"
    slope = api.check(fill / "section.dxf", fill / "conditions.toml")
    view, _ = drawing_of(slope._outcome.designs, "conditions.toml", 50)
    assert {"照査結果", "注記"} <= {getattr(item, "text", "") for item in view.items}


def test_with_no_conditions_it_writes_a_template_that_cannot_pass(folder):
    (first,) = run(folder, None).records
    assert first.startswith("he未照査：図面.toml") and "作成しました" in first
    template = (folder / "図面.toml").read_bytes()
    (second,) = run(folder, None).records
    assert second.startswith("he未照査：図面.toml") and (folder / "図面.toml").read_bytes() == template


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (dict(drawing=None), "保存されていません"),
        (dict(drawing="gone/a.jww"), "フォルダーが見つかりません"),
        (dict(body=[]), "外形線がありません"),
        (dict(body=[" 4050 3000 6700 3000", *SECTION[1:]]), "50"),
        (dict(body=[*SECTION, "lg1", "0 0 1 1"]), "縮尺が異なります"),
        (dict(conditions=PASSING + "[walls.W1.ground]\nallowable_bearing = 300"), "振り直される"),
    ],
)
def test_a_refusal_draws_nothing(folder, changes, words):
    (record,) = run(folder, **dict(conditions=PASSING) | changes).records
    assert record.startswith("he未照査") and words in record and "selection.dxf" not in record


def test_a_long_message_is_kept_whole_until_the_next_run(folder):
    (record,) = run(folder, PASSING + f"{'x' * 150} = 1").records
    assert "message.txt" in record and "x" * 40 in (folder / "message.txt").read_text(encoding="utf-8-sig")
    run(folder, PASSING, drawing=None)
    assert not (folder / "message.txt").exists()


def test_text_cannot_become_a_command():
    assert one_line("a\r\nhd\x1a^@BM m² 𠮷") == "a hd ＾@BM m2 吉"


def test_the_batch_file():
    (data,) = batch_files([r"C:\表 100% ^&!\python.exe", "-m", "x"]).values()
    assert data.count(b"\n") == data.count(b"\r\n")
    lines = data.decode("cp932").splitlines()
    assert r'"C:\表 100%% ^&!\python.exe" -m x' in lines
    settings = [line[5:7].strip() for line in lines if line.startswith("REM #")]
    assert settings == ["jw", "cd", "hf", "zw", "h2", "hc", "g1", "hp", "1", "e"]
    assert "DisableDelayedExpansion" in lines[lines.index("REM #e") + 1]
    assert not any(re.search(r"%[1-9*]", line) for line in lines)


@pytest.mark.parametrize("name", ["José", "𠮷田", "〜"])
def test_a_path_outside_cp932_goes_into_a_file(name):
    files = batch_files([rf"C:\{name}\python.exe", "-m", "x"])
    assert files["program.txt"].decode() == f"C:\\{name}\\python.exe\r\n"
    assert '"%YOHEKI_PROGRAM%" -m x' in files["yoheki.bat"].decode("cp932") and b"C:" not in files["yoheki.bat"]


def test_the_command_that_is_installed_answers(tmp_path):
    (folder,) = install("jw-cad", tmp_path)
    line = next(line for line in (folder / "yoheki.bat").read_text(encoding="cp932").splitlines() if line[0] == '"')
    (folder / "jwc_temp.txt").write_bytes(request(None))
    subprocess.run([sys.executable, *line.rpartition('"')[2].split()], cwd=folder, check=True)
    assert (folder / "jwc_temp.txt").read_bytes().startswith("he未照査".encode("cp932"))
