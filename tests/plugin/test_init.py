import tomllib

import pytest

from support.designs import SECTIONS, WALLS
from yoheki.geometry.messages import Text
from yoheki.geometry.structure import Source, Statement, Structure
from yoheki.plugin import YohekiError, check, init
from yoheki.plugin.conditions.template import conditions_text


def structure(*lines, id="W1"):
    said = [(line,) if isinstance(line, str) else line for line in lines]
    statements = tuple(Statement(text, Text("text 2A", "文字 2A"), *more) for text, *more in said)
    return Structure(id, SECTIONS["hasshi-t-n-3.0"], Source("a.dxf", "dxf"), statements=statements)


def filled(*lines):
    data = tomllib.loads(conditions_text([structure(*lines)], None, "en"))
    return {
        f"{table}.{key}": value for table, keys in data.items() if isinstance(keys, dict) for key, value in keys.items()
    }


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("１．地耐力　１２０ｋＮ／㎡以上", {"ground.allowable_bearing": 120}),
        ("地耐力 10 t/m2", {"ground.allowable_bearing": 98.0665}),
        ("許容支持力度 qa=1,000kN/m²", {"ground.allowable_bearing": 1000}),
        ("短期許容支持力度 240kN/m2", {}),
        (("内部摩擦角 ２５°", "2. 背面土"), {"backfill.friction_angle": 25}),
        (("内部摩擦角 20度", "基礎地盤"), {"ground.friction_angle": 20}),
        ("内部摩擦角 25°", {}),
        (
            "背面土 γ=17kN/m3 φ=30° 基礎地盤 粘着力 25kN/m2",
            {"backfill.unit_weight": 17, "backfill.friction_angle": 30, "ground.cohesion": 25},
        ),
        (("粘着力 0 kN/m2", "背面土"), {}),
        ("鉄筋コンクリートの単位体積重量 24kN/m3", {}),
        ("単位体積重量 (kN/m3) 16", {"backfill.unit_weight": 16}),
        ("摩擦係数 μ=0.4", {"ground.friction_coefficient": 0.4}),
        ("摩擦係数 μ=tan20°", {}),
        ("コンクリートの設計基準強度 σ28=21N/mm2 以上", {"materials.concrete": 21}),
        ("捨てコンクリート Fc=18", {}),
        ("Fc24 鉄筋 SD345", {"materials.concrete": 24, "materials.steel": "SD345"}),
        ("積載荷重 10kN/m2 フェンス荷重 1kN/m", {"loads.surcharge": 10, "loads.fence": 1}),
        ("根入れ深さ 500", {"wall.embedment": 0.5}),
        ("底版のかぶり 7cm", {"rebar.base_cover": 70}),
        ("※縦壁の透水層として透水マット使用可。", {}),
        ("透水層 砕石 t=300", {"backfill.drainage": "gravel"}),
        ("地耐力 120 kN/m3", {}),
        ("地耐力 120000", {}),
        (("AllowableBearing: 150 kPa", "Design"), {"ground.allowable_bearing": 150}),
        (("FrictionAngle: 30 deg", "Backfill"), {"backfill.friction_angle": 30}),
        ("縦壁主鉄筋 Ｄ１６＠１２５", {"rebar.stem_base": "D16@125"}),
        ("かかと版 D13,D16-125@ つま先版 D13ctc250", {"rebar.heel_base": "D13+D16@125", "rebar.toe_base": "D13@250"}),
        (("D16@125", "", (0.52, 0.9)), {"rebar.stem_base": "D16@125"}),
        (("D13@250", "", (0.45, 3.0)), {"rebar.stem_upper": "D13@250"}),
        (("D13@250", "", (0.31, 1.5)), {"rebar.stem_front": "D13@250"}),
        (("D16@125", "", (1.2, 0.26)), {"rebar.heel_base": "D16@125"}),
        (("配力筋 D13@250", "", (1.2, 0.26)), {"rebar.base_distribution": "D13@250"}),
        ("D16@125", {}),
        ("materials.concrete: 24000 kN/m2", {"materials.concrete": 24}),
        ("ground.soil_class: 3", {"ground.soil_class": 3}),
        ("rebar.stem_upper: D13@250", {"rebar.stem_upper": "D13@250"}),
    ],
)
def test_what_a_note_gives(line, values):
    assert filled(line) == values


def test_each_value_says_where_it_came_from_and_doubts_are_listed():
    text = conditions_text([structure("地耐力 120kN/m2\n[x]", "積載荷重 10kN/m2", "積載荷重 5kN/m2")], None, "en")
    assert "allowable_bearing = 120  # from text 2A: 地耐力 120kN/m2 [x]\n" in text
    assert "# text 2A: 積載荷重 5kN/m2" in text
    assert tomllib.loads(text)["loads"] == {}


def test_walls_that_differ_get_overrides():
    walls = [
        structure("地耐力 120kN/m2", "SD345"),
        structure("地耐力 150kN/m2", "SD345", "フェンス荷重 1kN/m", id="W2"),
    ]
    data = tomllib.loads(conditions_text(walls, None, "ja"))
    assert (data["ground"], data["loads"]) == ({"allowable_bearing": 120}, {})
    assert data["walls"] == {"W2": {"ground": {"allowable_bearing": 150}, "loads": {"fence": 1}}}


def test_a_new_file_needs_only_its_soil_values_and_is_not_overwritten(tmp_path):
    drawing, path = WALLS / "hasshi-t-n-3.0" / "section.dxf", tmp_path / "conditions.toml"
    init(drawing, path)
    with pytest.raises(YohekiError, match="This value is required"):
        check(drawing, path)
    text = path.read_text(encoding="utf-8").replace("# friction_angle =", "friction_angle = 30")
    path.write_text(
        text.replace("# unit_weight =", "unit_weight = 17").replace("# allowable_bearing =", "allowable_bearing = 150"),
        encoding="utf-8",
    )
    assert check(drawing, path).ok
    with pytest.raises(YohekiError, match="--force"):
        init(drawing, path)
