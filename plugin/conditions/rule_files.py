"""The rule set that a conditions file names: a built-in one, or the user's own file."""

from difflib import get_close_matches
from pathlib import Path

from yoheki.analysis.conditions.fields import plain
from yoheki.analysis.rules.combine import BASE_ONLY, Data, built_in, built_in_data, built_in_names, extend
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.conditions.faults import validated
from yoheki.plugin.conditions.typed import Document, read_toml


def rule_set(name: str, named_in: Document) -> tuple[RuleSet, tuple[Path, ...]]:
    """With the user's files that it was read from. A path is relative to the file that names it."""
    if (known := _built_in_name(name)) in built_in_names():
        return built_in(known), ()
    document = read_toml(_own_file(name, named_in, "rules"))
    data, files = _data(document, ())
    return validated(RuleSet, data | {"name": document.path.name}, document), files


def _built_in_name(name: str) -> str:
    return str(plain(name)).casefold().replace("_", "-").replace("−", "-").replace("ー", "-")


def _own_file(name: str, named_in: Document, key: str) -> Path:
    path = named_in.path.parent / name.replace("\\", "/")
    if name.casefold().endswith(".toml") and name.isprintable() and len(name) < 250 and path.is_file():
        return path
    names = built_in_names()
    listed = ", ".join(get_close_matches(name, names, n=1) or names)
    raise named_in.error(
        (key,),
        Text(
            f"{name!r} is neither a built-in rule set nor a .toml file beside this one.",
            f"{name!r} は内蔵の基準でも、このファイルから見た .toml ファイルでもありません。",
        ),
        Text(f"Use {listed}, or a path written with /.", f"{listed}、または / で区切ったパスを指定してください。"),
    )


def _data(document: Document, seen: tuple[Path, ...]) -> tuple[Data, tuple[Path, ...]]:
    seen = (*seen, document.path.resolve())
    own = dict(document.data)
    parent = own.pop("extends", None)
    if parent is None:
        return extend({}, own), seen
    if (known := _built_in_name(str(parent))) in (*built_in_names(), *BASE_ONLY):
        return extend(built_in_data(known), own), seen
    path = _own_file(str(parent), document, "extends")
    if path.resolve() in seen:
        raise _circular(document)
    inherited, seen = _data(read_toml(path), seen)
    return extend(inherited, own), seen


def _circular(document: Document) -> YohekiError:
    cause = Text("The rule sets extend one another in a circle.", "基準ファイルの extends が循環しています。")
    return document.error(
        ("extends",), cause, Text("End the chain at a built-in rule set.", "最後は内蔵の基準を指定してください。")
    )
