"""What the product says to people, in both of its languages."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "ja"]


@dataclass(frozen=True, slots=True)
class Text:
    en: str
    ja: str

    def __call__(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en

    def __add__(self, other: "Text | str") -> "Text":
        other = verbatim(other)
        return Text(self.en + other.en, self.ja + other.ja)


def verbatim(text: Text | str) -> Text:
    """Text that is not translated: a name, a clause, a user's words."""
    return text if isinstance(text, Text) else Text(text, text)


@dataclass(frozen=True, slots=True)
class Note:
    """An assumption or a warning. Scripts may rely on `code`; an assumption's text says how to override it."""

    code: str
    text: Text


class YohekiError(Exception):
    """A job that cannot be done, with the file, the place, the cause and the remedy."""

    def __init__(self, code: str, cause: Text, remedy: Text, file: str = "", place: Text | str = "") -> None:
        super().__init__(code, cause, remedy, file, place)
        self.code = code
        self.cause = cause
        self.remedy = remedy
        self.file = file
        self.place = verbatim(place)

    def in_file(self, file: str) -> "YohekiError":
        """The same error, naming `file` unless it names one already."""
        return YohekiError(self.code, self.cause, self.remedy, self.file or file, self.place)

    def message(self, language: Language = "en") -> str:
        parts = (self.file, self.place(language), f"{self.cause(language)} {self.remedy(language)}")
        return ": ".join(part for part in parts if part)

    def __str__(self) -> str:
        return self.message()


def internal_error(error: BaseException) -> YohekiError:
    what = f"{type(error).__name__}: {error}"
    cause = Text(f"A fault in yoheki stopped the job ({what}).", f"yoheki の不具合で処理が止まりました（{what}）。")
    remedy = Text(
        "Please report it with the input; setting YOHEKI_DEBUG=1 shows where it happened.",
        "入力ファイルを添えて報告してください。環境変数 YOHEKI_DEBUG=1 で発生箇所を表示します。",
    )
    return YohekiError("internal", cause, remedy)
