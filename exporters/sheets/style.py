"""The paper and the language of a set of drawings."""

from dataclasses import dataclass

from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.paper import Paper
from yoheki.exporters.drafting.tables import Column, Row, table
from yoheki.exporters.drafting.view import View
from yoheki.geometry.messages import Language


@dataclass(frozen=True)
class Style:
    paper: Paper
    language: Language

    @property
    def letter(self) -> float:
        return self.paper.letter

    @property
    def tallest(self) -> float:
        """Of a table, leaving room for its heading."""
        return min(self.paper.room[1] - 6 * self.letter, 110 * self.letter)

    def say(self, en: str, ja: str) -> str:
        return ja if self.language == "ja" else en

    def draft(self, scale: float) -> Draft:
        return Draft(scale, self.letter)

    def table(self, title: str, columns: list[Column], rows: list[Row]) -> list[View]:
        return table(title, columns, rows, self.letter, self.tallest) if rows else []


def mm(metres: float) -> str:
    return str(round(1000 * metres + 1e-6))
