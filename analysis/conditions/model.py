"""The conditions of one structure."""

from typing import Annotated, Literal

from yoheki.analysis.conditions.abutment import AbutmentSite
from yoheki.analysis.conditions.abutment_size import AbutmentDimensions
from yoheki.analysis.conditions.advice import AdviceSite
from yoheki.analysis.conditions.body import Body, BodySize, Excavation
from yoheki.analysis.conditions.cases import Cases
from yoheki.analysis.conditions.counterforts import CounterfortSize
from yoheki.analysis.conditions.earth import Groundwater, Siting
from yoheki.analysis.conditions.fields import Table, one_of, setting
from yoheki.analysis.conditions.piles import Piles
from yoheki.analysis.conditions.run import RunLayout
from yoheki.analysis.conditions.site import Backfill, Ground, Loads, Materials
from yoheki.analysis.conditions.size import Size
from yoheki.analysis.conditions.slope import Overall, Slope
from yoheki.analysis.conditions.wall import Precast, Rebar, SectionSize, Wall
from yoheki.analysis.conditions.works import Bedding, WeepHoles
from yoheki.geometry.messages import Text, YohekiError


class Project(Table):
    """Words for the title block and the report's cover."""

    name: str = setting("Name of the works", "工事名", "", max_length=200)
    place: str = setting("Site", "工事場所", "", max_length=200)
    client: str = setting("Client", "事業者名", "", max_length=200)
    company: str = setting("Design office", "会社名", "", max_length=200)
    engineer: str = setting("Responsible engineer", "設計者", "", max_length=200)
    date: str = setting("Date, as it is to be printed", "作成年月日（印字する文字列）", "", max_length=200)


class Drawing(Table):
    paper: Annotated[Literal["A0", "A1", "A2", "A3"], one_of("A0", "A1", "A2", "A3")] = setting(
        "Size of the sheets", "図面の用紙サイズ", "A1"
    )


class Conditions(Table):
    format: Literal[1] = setting("Version of this file's format", "このファイルの形式の版")
    rules: str = setting("A built-in rule set, or the path of your own", "適用する基準の名前、または基準ファイルのパス")
    project: Project = Project.blank()
    wall: Wall = Wall.blank()
    counterforts: CounterfortSize | None = None
    precast: Precast | None = None
    section: SectionSize | None = None
    sections: dict[str, SectionSize] | None = None  # by the names that the run's stations use
    abutment_size: AbutmentDimensions | None = None
    body_size: BodySize | None = None
    body: Body | None = None
    run: RunLayout | None = None
    backfill: Backfill | None = None
    ground: Ground | None = None
    water: Groundwater | None = None
    siting: Siting = Siting.blank()
    loads: Loads = Loads.blank()
    materials: Materials = Materials.blank()
    rebar: Rebar = Rebar.blank()
    weep_holes: WeepHoles = WeepHoles.blank()
    bedding: Bedding = Bedding.blank()
    excavation: Excavation | None = None
    drawing: Drawing = Drawing.blank()
    abutment: AbutmentSite | None = None
    piles: Piles | None = None
    slope: Slope | None = None
    overall: Overall | None = None
    advice: AdviceSite | None = None
    size: Size | None = None
    case: Cases = ()


def bad_condition(key: str, cause: Text, remedy: Text) -> YohekiError:
    """For a value that only the calculation can find fault with; the caller adds the file's name."""
    return YohekiError("bad-conditions", cause, remedy, place=key)


def missing_table(name: str, keys: str) -> YohekiError:
    return bad_condition(
        f"[{name}]",
        Text(
            "The table is missing, and soil values are never assumed.", "この表がありません。土質定数は仮定しません。"
        ),
        Text(f"Add it, with {keys}.", f"{keys} を記入してください。"),
    )
