"""An entry of a rule set, with the clause that it comes from."""

from typing import Annotated, Self

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from yoheki.analysis.conditions.fields import Table
from yoheki.geometry.messages import Text, verbatim

PRODUCT_DEFAULT = Text("product's default", "本製品の既定値")
PRODUCT_METHOD = Text("product's method", "本製品の計算法")
Positive = Annotated[float, Field(gt=0, strict=True)]


class Cited(Table):
    """Either `clause`, in `source` (the file's title if left out), or `default = true` for what no standard says."""

    clause: str = ""
    source: str = ""
    default: bool = False

    @model_validator(mode="after")
    def _has_origin(self) -> Self:
        if bool(self.clause) == self.default:
            raise PydanticCustomError("either", "give {keys}", {"keys": "clause / default = true"})
        return self

    @property
    def citation(self) -> Text:
        return PRODUCT_DEFAULT if self.default else verbatim(f"{self.source} {self.clause}")


class Factor(Cited):
    limit: Positive
