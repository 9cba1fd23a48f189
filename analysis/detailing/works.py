"""What the drains and the quantities need to know of a wall of any type."""

from typing import Literal, Protocol

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.model import RuleSet


class Works(Protocol):
    @property
    def conditions(self) -> Conditions: ...

    @property
    def rules(self) -> RuleSet: ...

    @property
    def drainage(self) -> Literal["mat", "gravel"]: ...
