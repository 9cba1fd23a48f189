import random
import re

import pytest

from support.designs import WALLS
from yoheki.plugin import YohekiError, check
from yoheki.plugin.conditions.read import read_conditions

CLEAN = (WALLS / "hasshi-t-n-3.0" / "conditions.toml").read_text(
    encoding="utf-8"
) + '\n[project]\nname = "１丁目　擁壁工事"\n'
SECTION = "\n[section]\nheight = 3.5\ntoe = 0.25\nheel = 2.05\nstem_root = 0.35\nbase_root = 0.35\nhaunch = 0.35\n"
FULL_WIDTH = {code: code + 0xFEE0 for code in map(ord, "0123456789.=#[]@")} | {32: 0x3000}


@pytest.fixture
def saved(tmp_path):
    def save(content, name="条件 1.toml"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


def full_width(text):
    head, tail = text.split("[project]")
    return head.translate(FULL_WIDTH) + "[project]" + tail


@pytest.mark.parametrize(
    "variant",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n").encode("cp932"),
        full_width(CLEAN).replace("hasshi-２０２６", "hasshi-2026").encode("cp932"),
        re.sub(r'"([^"\n]*)"', r"“\1”", CLEAN),
        CLEAN.replace("D16@125", "d16-125@").replace('"mat"', '"MAT"').replace("SD295", "sd295a"),
        CLEAN.replace('"mat"', '"透水マット"'),
    ],
    ids=range(9),
)
def test_a_file_typed_on_japanese_windows_reads_like_a_clean_one(saved, variant):
    assert read_conditions(saved(variant)).shared == read_conditions(saved(CLEAN)).shared


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "unit_weight = 16",
            "unit_wieght = 16",
            "line 8, backfill.unit_wieght: This key is unknown. Did you mean unit_weight?",
        ),
        (
            "unit_weight = 16",
            "unit_weight = 1.6",
            "line 8, backfill.unit_weight: 1.6 is outside the range 10 to 25 kN/m³",
        ),
        ("unit_weight = 16", "unit_weight = nan", "backfill.unit_weight: nan is outside the range"),
        ("unit_weight = 16", 'unit_weight = "16"', "is not a number"),
        ("unit_weight = 16", "unit_weight = true", "is not a number"),
        ("unit_weight = 16", "unit_weight = 16,5", "line 8: `unit_weight = 16,5` is not valid TOML"),
        ("unit_weight = 16", "unit_weight = 1²", "line 8"),
        ("unit_weight = 16", "", "backfill.unit_weight: This value is required"),
        ("unit_weight = 16", "surcharge = 5\nunit_weight = 16", "It belongs under [loads]"),
        ("friction_angle = 20", "", "One of friction_angle / friction_coefficient is needed"),
        ("embedment = 0.5", "embedment = 500", "outside the range 0 to 15 m"),
        ('"D16@125"', "D16@125", "text in double quotes"),
        ('"D16@125"', '"D17@125"', "rebar.heel_base: 'D17@125' is not a bar size"),
        ('"D16@125"', '"D16@12.5"', "pitch of 50 to 1000"),
        ('"mat"', '"sand"', "Use 'mat' or 'gravel'"),
        ("hasshi-2026", "hashi-2026", "line 2, rules: 'hashi-2026' is neither"),
        ("format = 1", "format = 2", "reads format 1 only"),
        ("[wall]", "[walls]", "[walls.W2.wall]"),
        ('"SD295"', '"SD490"', "line 23, materials.steel: hasshi-2026 has no allowable stress for SD490"),
        ("heel = 2.05", "heel = 0.2", "section.haunch"),
    ],
)
def test_a_fault_is_named_with_its_place_and_remedy(saved, old, new, said):
    with pytest.raises(YohekiError) as caught:
        check(saved((CLEAN + SECTION).replace(old, new)))
    assert caught.value.code == "bad-conditions"
    assert said in caught.value.message() and "条件 1.toml" in caught.value.message()
    assert re.search("[ぁ-ん]", caught.value.message("ja"))


def test_one_file_describes_several_walls(saved):
    overrides = '[walls.A.section]\nheel = 1.55\n[walls.B.ground]\nfriction_coefficient = 0.5\ncohesion = 0\n[walls.B]\nrules = "nagoya"'
    short, other = check(saved(CLEAN + SECTION + overrides)).structures
    assert (short["id"], short["values"]["geometry.heel"], short["ok"]) == ("A", 1.55, False)
    values = other["values"]
    assert (other["rules"]["name"], values["static.sliding"]) == (
        "nagoya",
        pytest.approx(0.5 * values["static.V"] / values["static.H"]),
    )


def test_an_override_applies_to_the_wall_that_it_names(saved):
    drawing = WALLS / "hasshi-t-n-3.0" / "section.dxf"
    assert not check(drawing, saved(CLEAN + "[walls.w1.ground]\nallowable_bearing = 100")).ok
    assert (
        check(drawing, saved(CLEAN + '[walls.W1.wall]\nfront = "right"')).structures[0]["values"]["geometry.toe"] > 1.5
    )
    with pytest.raises(YohekiError, match="No structure in the input has this id or name. There are: W1"):
        check(drawing, saved(CLEAN + "[walls.W7.ground]\nallowable_bearing = 100"))


def test_the_wall_type_settles_the_front_and_must_fit(saved):
    model = WALLS / "nagoya-l-3.5" / "model.ifc"
    (wall,) = check(model, saved(CLEAN.replace("[wall]", '[wall]\ntype = "inverted-L"'))).structures
    assert (wall["kind"], wall["values"]["geometry.toe"]) == ("inverted-L", 2.4)
    assert "front-side" not in {note["code"] for note in wall["assumptions"]}
    with pytest.raises(YohekiError, match="wall.type: W1 is drawn as L, not as T"):
        check(model, saved(CLEAN.replace("[wall]", '[wall]\ntype = "T"')))


OWN_RULES = """format = 1
extends = "hasshi-2026"
title = "○○市 擁壁基準"
[levels.static]
sliding = { limit = 3.0, clause = "第5条" }
[limits]
mat_height = false
"""


def test_a_users_rule_set_extends_a_built_in_one(saved):
    saved(OWN_RULES.encode("cp932"), "city.toml")
    (wall,) = check(saved(CLEAN.replace("hasshi-2026", "city.toml") + SECTION)).structures
    checks = {each["id"]: each for each in wall["checks"]}
    assert [checks["static.sliding"][key] for key in ("limit", "ok", "clause")] == [3.0, False, "○○市 擁壁基準 第5条"]
    assert checks["static.overturning"]["clause"].startswith("鉄筋コンクリート造擁壁取扱基準集")
    assert "drainage.mat_height" not in checks


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (', clause = "第5条"', "", "One of clause / default = true"),
        ("mat_height = false", 'mat_hieght = { limit = 3, clause = "1" }', "Did you mean mat_height?"),
        ('"hasshi-2026"', '"city.toml"', "in a circle"),
        ('title = "○○市 擁壁基準"', "", "title: This value is required"),
        ("[limits]", '[cases]\nextra = { level = "huge", action = "inertia" }\n[limits]', "does not fit level huge"),
        ("sliding = {", "eccentricity = { limit = 0.1667, clause = '1' }\nsliding = {", "must be 2 to 100"),
        ("mat_height = false", "bar_pitch = { limit = 0.3, default = true }", "must be 100 to 1000"),
        ("[limits]", "[cases]\nlarge_inertia = false\nlarge_pressure = false\n[limits]", "uses the level large"),
        ("[limits]", "[cases]\nstatic = false\n[limits]", "no static case"),
    ],
)
def test_a_faulty_rule_set_is_refused(saved, old, new, said):
    saved(OWN_RULES.replace(old, new), "city.toml")
    with pytest.raises(YohekiError, match="city.toml") as caught:
        read_conditions(saved(CLEAN.replace("hasshi-2026", "city.toml")))
    assert said in caught.value.message()


def test_damaged_files_are_read_or_refused_by_name(saved):
    rng, refused = random.Random(6), 0
    for _ in range(150):
        data = bytearray((CLEAN + SECTION).encode())
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data[at : at + rng.choice([0, 1, 1, 12])] = rng.choice(
                [b"", b"0", b"9", b"-", b".", b"e9", b"[", b'"', b"\n", b"\xff", b"\x00", b"="]
            )
        try:
            assert check(saved(bytes(data))).exit_code in (0, 1)
        except YohekiError as error:
            assert error.code in ("bad-conditions", "no-structure")
            refused += 1
    assert 50 < refused < 150
