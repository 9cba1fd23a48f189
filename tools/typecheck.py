"""Run mypy on the source. Plain mypy cannot follow the mapping of the top-level folders to yoheki.*."""

import sys

from mypy.build import BuildSource, build
from mypy.main import process_options

FOLDERS = {"plugin", "geometry", "analysis", "exporters"}


def main() -> int:
    sources, options = process_options(sys.argv[1:])
    for source in sources:
        if source.module.partition(".")[0] in FOLDERS:
            source.module = f"yoheki.{source.module}"
    namespace = BuildSource(None, "yoheki", "")
    messages = build([namespace, *sources], options).errors
    print("\n".join(messages) or "mypy: no issues")
    return int(any(": error:" in message for message in messages))


if __name__ == "__main__":
    sys.exit(main())
