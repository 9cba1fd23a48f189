"""A JWW, SXF or DWG file's visible content."""

import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

from yoheki.geometry.cad.dwg import dwg_content
from yoheki.geometry.cad.formats import damaged, require_library
from yoheki.geometry.cad.jww import jww_content
from yoheki.geometry.cad.sxf import sxf_content
from yoheki.geometry.dxf import limits
from yoheki.geometry.dxf.flatten import Content
from yoheki.geometry.messages import Text, YohekiError

FILE_MEGABYTES = 100  # decoded, a file takes some tens of times its size
SECONDS, SECONDS_PER_MEGABYTE = 60.0, 20.0
CONVERTERS = {"jww": jww_content, "sfc": sxf_content, "p21": sxf_content, "dwg": dwg_content}
DECODER = Path(__file__).with_name("decoder.py")


def cad_content(path: Path, format: str, shown: tuple[str, ...]) -> Content:
    """Hidden layers are left out unless `shown` names them."""
    require_library(format)
    decoded = _decoded(path, format)
    try:
        return CONVERTERS[format](decoded, shown)
    except YohekiError as error:
        raise damaged(format, error.__cause__) if error.code == "damaged-file" and error.__cause__ else error from None
    except MemoryError:
        raise
    except Exception as error:  # damaged data can decode to any value
        raise damaged(format, error) from error


def _decoded(path: Path, format: str) -> Any:
    megabytes = path.stat().st_size / 1e6
    if megabytes > FILE_MEGABYTES:
        most = FILE_MEGABYTES
        raise limits.too_large(Text(f"The file is over {most} MB.", f"ファイルが {most} MB を超えています。"))
    command = [sys.executable, "-P", str(DECODER), format, str(path)]
    seconds = SECONDS + SECONDS_PER_MEGABYTE * megabytes
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        raise damaged(format, f"not decoded in {seconds:.0f} s") from None
    if done.returncode:
        raise damaged(format, f"the decoder stopped with code {done.returncode}")
    result = pickle.loads(done.stdout)
    if isinstance(result, str):
        raise damaged(format, result)
    return result
