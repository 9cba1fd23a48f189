"""One wall's PDF report, against slipsurface-wall's: whole processes, from a text file to the PDF, taken in turn."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from _peers import cpu_seconds, peer_python
from pypdf import PdfReader

PEER = "slipsurface-wall==0.1.0"
RUNS = 5
TARGET = 0.5
EXAMPLE = Path(__file__).parents[1] / "fixtures" / "walls" / "hasshi-t-n-3.0"
SECTION = """
[section]
height = 3.5
toe = 0.25
heel = 2.05
stem_root = 0.35
stem_top = 0.25
base_root = 0.35
toe_tip = 0.25
heel_tip = 0.25
haunch = 0.35
"""
# What `build` does for report.pdf, without its other files.
OURS = """
import sys
from pathlib import Path
from yoheki.plugin.console.process import tune_for_one_command

tune_for_one_command()

from yoheki.exporters.report.compose import compose
from yoheki.exporters.report.typeset import report_pdf
from yoheki.geometry.structure import Hints
from yoheki.plugin.jobs import run_job

source, conditions, out = map(Path, sys.argv[1:])
job = run_job(source, conditions, Hints())
out.write_bytes(report_pdf(compose(job.designs, [(path.name, path.read_bytes()) for path in job.inputs], "ja")))
"""


def peer_commands(folder: Path) -> dict[str, list[str | Path]]:
    """The peer's own example, as it comes and without the slip-circle search, which our wall does not have."""
    run: list[str | Path] = [peer_python(PEER), "-m", "slipsurface.wall"]
    whole, plain = folder / "whole.json", folder / "plain.json"
    subprocess.run([*run, "example", "-o", whole], check=True, stdout=subprocess.DEVNULL)
    project = json.loads(whole.read_text(encoding="utf-8"))
    project["options"]["global_enabled"] = False
    plain.write_text(json.dumps(project), encoding="utf-8")
    projects = {"slipsurface-wall": whole, "slipsurface-wall, no slip circles": plain}
    return {name: [*run, "run", path, "-o", path.with_suffix(".pdf")] for name, path in projects.items()}


def our_commands(folder: Path) -> dict[str, list[str | Path]]:
    conditions, typed = EXAMPLE / "conditions.toml", folder / "wall.toml"
    typed.write_text(conditions.read_text(encoding="utf-8") + SECTION, encoding="utf-8")
    return {
        "yoheki": [sys.executable, "-c", OURS, typed, typed, folder / "typed.pdf"],
        "yoheki, from a DXF": [sys.executable, "-c", OURS, EXAMPLE / "section.dxf", conditions, folder / "drawn.pdf"],
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        commands = our_commands(Path(name)) | peer_commands(Path(name))
        rounds = [{title: cpu_seconds(command) for title, command in commands.items()} for _ in range(RUNS + 1)]
        seconds = {title: median(each[title] for each in rounds[1:]) for title in commands}  # the first fills caches
        for title, command in commands.items():
            ratio, pages = seconds[title] / seconds["slipsurface-wall"], len(PdfReader(command[-1]).pages)
            print(f"{title:36}{seconds[title]:6.2f} s CPU {pages:4} pages   ratio {ratio:.2f}")
    reached = seconds["yoheki"] < TARGET * seconds["slipsurface-wall"]
    print(f"Target: a ratio under {TARGET}. {'Reached' if reached else 'Not reached'}.")


if __name__ == "__main__":
    main()
