"""A structure with its calculations and details: the one model that every output renders."""

from dataclasses import dataclass, replace
from math import inf

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.record import Check, Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step
from yoheki.geometry.messages import Note
from yoheki.geometry.structure import Structure


@dataclass(frozen=True, eq=False)
class Design:
    """Each kind of structure has a subclass with its details."""

    structure: Structure
    conditions: Conditions
    rules: RuleSet
    records: tuple[Record, ...]  # in the report's order

    @property
    def values(self) -> dict[str, Step]:
        """Where records share a name, the first has it: a wall's tallest section comes before its others."""
        found: dict[str, Step] = {}
        for record in self.records:
            found |= {name: step for name, step in record.values.items() if name not in found}
        return found

    @property
    def checks(self) -> list[Check]:
        return [
            replace(check, place=record.place) if record.place and not check.place else check
            for record in self.records
            for check in record.checks
        ]

    @property
    def ok(self) -> bool:
        """Nothing failed. Checks that were not made are listed beside it."""
        return not any(check.failed for record in self.records for check in record.checks)

    @property
    def governing(self) -> Check | None:
        """The worst failure, else the most used check of a load case: detailing rules are often met exactly."""
        checks = self.checks
        if failed := [check for check in checks if check.failed]:
            return max(failed, key=lambda check: check.utilisation or inf)
        loaded = [check for check in checks if check.case]
        return max(loaded or checks, key=lambda check: check.utilisation or 0, default=None)

    @property
    def assumptions(self) -> list[Note]:
        return list(
            dict.fromkeys([*self.structure.assumptions, *(note for r in self.records for note in r.assumptions)])
        )

    @property
    def warnings(self) -> list[Note]:
        return list(dict.fromkeys([*self.structure.warnings, *(note for r in self.records for note in r.warnings)]))
