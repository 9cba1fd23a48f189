"""What every verb returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from yoheki.analysis.advice.judge import Advice
from yoheki.analysis.design import Design
from yoheki.exporters.results import document, judged, measured
from yoheki.exporters.summary import SummaryRow
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Structure
from yoheki.plugin.advice import advice_data
from yoheki.plugin.sizing.results import remedy_data, sized

if TYPE_CHECKING:
    from yoheki.analysis.sizing.model import Sizing
    from yoheki.analysis.sizing.remedy import Remedy


@dataclass(frozen=True)
class Outcome:
    """The objects behind a result. They are not public API."""

    measured: tuple[Structure, ...] = ()
    designs: tuple[Design, ...] = ()
    errors: tuple[YohekiError, ...] = ()
    warnings: tuple[YohekiError, ...] = ()
    strict: bool = False
    gathered: tuple[dict[str, Any], ...] = ()  # the structures of many files, as plain data
    summary: tuple[SummaryRow, ...] = ()
    advice: tuple[Advice, ...] = ()
    sizings: tuple["Sizing", ...] = ()
    is_catalogue: bool = False
    remedies: Mapping[Design, "Remedy"] = field(default_factory=dict)


@dataclass(frozen=True)
class Result:
    _outcome: Outcome = field(repr=False)
    files: tuple[Path, ...] = ()

    @cached_property
    def structures(self) -> list[dict[str, Any]]:
        """As in the results document."""
        outcome = self._outcome
        return [
            *outcome.gathered,
            *map(measured, outcome.measured),
            *map(self._judged, outcome.designs),
            *map(sized, outcome.sizings),
        ]

    def _judged(self, design: Design) -> dict[str, Any]:
        found, remedy = judged(design, strict=self._outcome.strict), self._outcome.remedies.get(design)
        return found | {"smallest_change": remedy_data(remedy)} if remedy else found

    @property
    def advice(self) -> list[dict[str, Any]]:
        """From `advise`: each kind of wall with its verdict and reasons, the best first."""
        return list(map(advice_data, self._outcome.advice))

    @property
    def errors(self) -> tuple[YohekiError, ...]:
        """Why some of the input's structures are not among `structures`."""
        return self._outcome.errors

    @property
    def exit_code(self) -> int:
        return 2 if self.errors else int(any(structure["ok"] is False for structure in self.structures))

    @property
    def ok(self) -> bool:
        return self.exit_code == 0

    def to_dict(self) -> dict[str, Any]:
        """The results document."""
        found = document(self.ok, self.structures, self.errors, self._outcome.warnings)
        return found | {"advice": self.advice} if self.advice else found
