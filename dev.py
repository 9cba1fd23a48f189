"""Set up a private environment in .venv and run a task in it. Needs only Python 3.11 or later.

python dev.py demo [ARGS]    build the example into out/
python dev.py test [ARGS]    run the tests; ARGS go to pytest
python dev.py lint           ruff, mypy and the import layers
python dev.py bench [NAMES]  run benchmarks/NAME.py, or all of them
python dev.py yoheki ARGS    any command of the product
"""

import compileall
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")


def run(*command: str | Path, cwd: Path | None = ROOT) -> int:
    return subprocess.run([str(part) for part in command], cwd=cwd, check=False).returncode


def set_up() -> None:
    """Install again only when the dependencies have changed or the checkout has moved."""
    stamp = ENVIRONMENT / "installed"
    recipe = (ROOT / "pyproject.toml").read_bytes() + (ROOT / "constraints.txt").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(recipe).hexdigest()
    if stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return
    print("Installing into .venv ...", file=sys.stderr, flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if run(*pip, "--constraint", "constraints.txt", "--editable", ".[dev]"):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_text(wanted, encoding="ascii")


def compile_source() -> None:
    """As pip does for an installed package: where Python may not cache bytecode, each start would compile it all."""
    for folder in ("plugin", "geometry", "analysis", "exporters"):
        compileall.compile_dir(ROOT / folder, quiet=2)


def yoheki(arguments: list[str]) -> int:
    return run(SCRIPTS / "yoheki", *arguments, cwd=None)


def demo(arguments: list[str]) -> int:
    return yoheki(["demo", *arguments])


def test(arguments: list[str]) -> int:
    return run(PYTHON, "-m", "pytest", *(arguments or ["-q", "-rs", "--numprocesses", "auto"]))


def lint(arguments: list[str]) -> int:
    commands = (
        (PYTHON, "-m", "ruff", "check", "."),
        (PYTHON, "-m", "ruff", "format", "--check", "."),
        (PYTHON, "tools/typecheck.py"),
        (SCRIPTS / "lint-imports",),
    )
    return max(abs(run(*command)) for command in commands)


def bench(arguments: list[str]) -> int:
    folder = ROOT / "benchmarks"
    scripts = [folder / f"{name}.py" for name in arguments] or sorted(folder.glob("[!_]*.py"))
    return max(abs(run(PYTHON, script)) for script in scripts)


def main() -> int:
    tasks = {task.__name__: task for task in (demo, test, lint, bench, yoheki)}
    if len(sys.argv) < 2 or sys.argv[1] not in tasks:
        print(__doc__)
        return 2
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("yoheki needs Python 3.11 or later.")
    set_up()
    compile_source()
    return tasks[sys.argv[1]](sys.argv[2:])


if __name__ == "__main__":
    sys.exit(main())
