"""What a rule set says of slip circles. Where it is silent, the values are the product's defaults."""

from typing import Annotated

from pydantic import Field

from yoheki.analysis.conditions.fields import Table
from yoheki.analysis.conditions.slope import Method
from yoheki.analysis.rules.cited import Cited


class Safety(Cited):
    limit: Annotated[float, Field(ge=1, le=5, strict=True)]


class SlopeMethod(Table):
    methods: dict[Method, Cited] = Field(default_factory=dict)  # the first is the default
    static: Safety = Safety(limit=1.5, default=True)
    seismic: Safety = Safety(limit=1.0, default=True)  # in the strongest earthquake of [levels]
    overall: Cited | None = None  # what asks for the stability of a wall with its ground
