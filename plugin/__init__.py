"""The public API: the names in `__all__`. They load on first use, so that the command line starts quickly."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from yoheki.geometry.messages import YohekiError
    from yoheki.plugin.api import advise, batch, build, catalogue, check, demo, init, inspect, review, size
    from yoheki.plugin.result import Result

__all__ = [
    "Result",
    "YohekiError",
    "advise",
    "batch",
    "build",
    "catalogue",
    "check",
    "demo",
    "init",
    "inspect",
    "review",
    "size",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from yoheki.plugin import api

    return getattr(api, name)
