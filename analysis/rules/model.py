"""What a rule set holds. It selects methods and gives limits; it holds no expressions."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator
from pydantic_core import PydanticCustomError

from yoheki.analysis.conditions.fields import Table
from yoheki.analysis.rules.abutment import AbutmentMethod
from yoheki.analysis.rules.bridge import BridgeConcrete, PileMethod, Strength
from yoheki.analysis.rules.catalogue import LIMITS, RANGES
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT as PRODUCT_DEFAULT  # noqa: PLC0414
from yoheki.analysis.rules.cited import PRODUCT_METHOD as PRODUCT_METHOD  # noqa: PLC0414
from yoheki.analysis.rules.cited import Cited as Cited  # noqa: PLC0414
from yoheki.analysis.rules.cited import Factor as Factor  # noqa: PLC0414
from yoheki.analysis.rules.cited import Positive as Positive  # noqa: PLC0414
from yoheki.analysis.rules.earth import ConcreteStresses, EarthMethod, SitingRules, Soils
from yoheki.analysis.rules.gravity import Earthworks, GravityMethod, MasonryRules
from yoheki.analysis.rules.slope import SlopeMethod
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text

Increase = Annotated[float, Field(ge=0.5, le=3, strict=True)]
Fraction = Annotated[float, Field(gt=0, lt=1, strict=True)]


def _fault(en: str, ja: str) -> PydanticCustomError:
    return PydanticCustomError("rule_set", "{en}", {"en": en, "ja": ja})


class Rule(Cited):
    limit: Annotated[float, Field(ge=0, strict=True)]


class Stresses(Cited):
    concrete: Increase  # times the long-term compression and shear
    bond: Increase  # times the long-term bond
    steel: Literal["long", "short"]


class Level(Table):
    """An intensity of loading with its limits. A stability limit that is left out is not checked at this level."""

    title: str
    title_en: str
    kh: Annotated[float, Field(ge=0, le=0.6, strict=True)] = 0.0
    stated_kh: bool = False  # seismic, with the kh of the conditions
    over_height: Annotated[float, Field(ge=0, strict=True)] = 0.0  # m of exposed height, above which it applies
    overturning: Factor | None = None  # least safety factor
    sliding: Factor | None = None  # least safety factor
    eccentricity: Factor | None = None  # n of |e| ≤ B/n
    eccentricity_rock: Factor | None = None  # in its place, on rock
    bearing: Factor | None = None  # times the long-term allowable pressure
    stresses: Stresses

    @property
    def seismic(self) -> bool:
        return self.kh > 0 or self.stated_kh

    @model_validator(mode="after")
    def _is_sensible(self) -> Self:
        if self.over_height and not self.seismic:
            raise _fault("over_height needs kh.", "over_height には kh が必要です。")
        for name, low, high in (
            ("overturning", 1, 10),
            ("sliding", 1, 10),
            ("eccentricity", 2, 100),
            ("eccentricity_rock", 2, 100),
            ("bearing", 0.1, 3),
        ):
            if (rule := getattr(self, name)) and not low <= rule.limit <= high:
                raise _fault(
                    f"The limit of {name} must be {low} to {high}.",
                    f"{name} の limit は {low}〜{high} で指定してください。",
                )
        return self


class Case(Table):
    level: str
    # "inertia" acts with the static thrust; "pressure" is the seismic thrust alone; "both" is that with the inertia.
    action: Literal["static", "inertia", "pressure", "both"]
    surcharge: bool = True


class Steel(Cited):
    """Allowable tension in N/mm²."""

    long: Positive
    long_thick: Positive  # D29 and above
    short: Positive


class StemSection(Table):
    depth: Fraction  # below the top
    of: Literal["stem", "wall"]


class CantileverMethod(Table):
    planes: Annotated[tuple[Literal["stem", "virtual"], ...], Field(min_length=1)]  # the first is the default
    vertical_thrust_on_stem: bool
    steep_backfill: Literal["fail", "zero-root"]  # where φ − β − θ < 0
    surcharge_inertia: bool
    haunch_inertia: bool
    base_cohesion: bool
    edge_pressure: bool = False  # also give 4V/B past B/3
    second_stem_section: StemSection | None = None
    second_heel_section: Fraction | None = None  # of the heel, from its end
    heel_moment: Literal["own", "at-most-stem", "stem"]
    heel_carries_stem_thrust: bool = False
    surcharge_off_heel: bool = False  # also check with live loads behind the heel only
    height_of_whole_run: bool = False  # the tallest point decides the seismic cases of every block


Topic = Literal[
    "earth_pressure",
    "wall_friction",
    "half_friction",
    "other_ground",
    "loads",
    "earthquake",
    "ground_reaction",
    "heel_moment",
    "concrete",
    "bond",
    "slope_height",
    "trial_wedge",
    "other_friction",
    "water",
    "shear_key",
]


def _known_limit(name: str) -> str:
    if name not in LIMITS:
        raise PydanticCustomError("unknown_key", "unknown limit", {"known": tuple(LIMITS)})
    return name


class RuleSet(Table):
    format: Literal[1]
    name: str
    title: str
    edition: str = ""
    notice: str = ""  # a warning on every wall, such as that the source is second-hand
    notice_en: str = ""
    earth: EarthMethod = EarthMethod.blank()
    soils: Soils = Soils.blank()
    siting: SitingRules = SitingRules.blank()
    concrete: dict[Strength, ConcreteStresses] = Field(default_factory=dict)
    cantilever: CantileverMethod | None = None
    gravity: GravityMethod = GravityMethod.blank()
    masonry: MasonryRules | None = None
    earthworks: Earthworks | None = None
    bridge: BridgeConcrete | None = None
    piles: PileMethod | None = None
    abutment: AbutmentMethod | None = None
    slope: SlopeMethod = SlopeMethod.blank()
    levels: dict[str, Level] = Field(default_factory=dict)
    cases: dict[Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")], Case] = Field(default_factory=dict)
    steel: dict[str, Steel] = Field(default_factory=dict)
    clauses: dict[Topic, Cited] = Field(default_factory=dict)
    limits: dict[Annotated[str, AfterValidator(_known_limit)], Rule] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _limits_in_range(self) -> Self:
        for name, rule in self.limits.items():
            low, high = RANGES.get(name, (0, 1000))
            if not low <= rule.limit <= high:
                raise _fault(
                    f"limits.{name} must be {low} to {high}.", f"limits.{name} は {low}〜{high} で指定してください。"
                )
        return self

    @model_validator(mode="after")
    def _nothing_goes_unchecked(self) -> Self:
        static = [
            self.levels.get(case.level) for case in self.cases.values() if case.action == "static" and case.surcharge
        ]
        if self.cantilever and not any(
            level and level.sliding and level.bearing and (level.overturning or level.eccentricity) for level in static
        ):
            raise _fault(
                "The rule set has no static case with limits for overturning, sliding and bearing.",
                "転倒、滑動、支持力の制限値を持つ常時のケースがありません。",
            )
        if self.cantilever and (unused := self.levels.keys() - {case.level for case in self.cases.values()}):
            raise _fault(
                f"No entry in [cases] uses the level {min(unused)}.",
                f"レベル {min(unused)} を使うケースが [cases] にありません。",
            )
        return self

    @model_validator(mode="after")
    def _levels_exist(self) -> Self:
        for name, case in self.cases.items():
            level = self.levels.get(case.level)
            if level is None or level.seismic == (case.action == "static"):
                raise PydanticCustomError("case_level", "bad level", {"case": name, "level": case.level})
        return self

    def clause(self, topic: Topic) -> Text:
        return self.clauses[topic].citation if topic in self.clauses else PRODUCT_DEFAULT

    def limit(self, name: str) -> Step | None:
        """The limit as an input step that cites its clause, or None where this rule set has no such rule."""
        meaning, rule = LIMITS[name], self.limits.get(name)
        if rule is None:
            return None
        return given(meaning.symbol, rule.limit, meaning.unit, meaning.en, meaning.ja).citing(rule.citation)

    def setting(self, name: str) -> Step:
        """The limit, or the product's default where the rule set is silent."""
        meaning = LIMITS[name]
        if (limit := self.limit(name)) is not None:
            return limit
        if meaning.default is None:
            raise KeyError(name)
        return given(meaning.symbol, meaning.default, meaning.unit, meaning.en, meaning.ja).citing(PRODUCT_DEFAULT)
