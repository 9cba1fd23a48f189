"""A script that decodes one file to plain data, pickled on standard output: `decoder.py FORMAT PATH`.

The libraries are native code, which a damaged file can abort or hang, so they get a process of their own.
It imports nothing of yoheki, and so starts quickly.
"""

import pickle
import sys
from pathlib import Path
from typing import Any

DWG_ENTITIES = (
    "LINE LWPOLYLINE POLYLINE_2D POLYLINE_3D POLYLINE_PFACE POLYLINE_MESH 3DFACE 3DSOLID SOLID TRACE ARC CIRCLE "
    "ELLIPSE SPLINE HATCH TEXT ATTRIB MTEXT LEADER INSERT MINSERT DIMENSION"
)


def _jww(path: str) -> Any:
    import ezjww

    return {**ezjww.read_document(path), "images": []}


def _sxf(path: str, format: str) -> Any:
    import ezsxf

    data = Path(path).read_bytes().rstrip(b"\0\x1a \t\r\n")
    if b"END-ISO-10303-21" not in data[-100:]:
        raise ValueError("no end mark")
    if format == "p21":
        return ezsxf.parse_p21(data, strict=False)
    return {**ezsxf.parse_sfc(data, strict=False), "entities": []}  # the typed features repeat them


def _dwg(path: str) -> Any:
    import ezdwg

    document = ezdwg.read(path)
    entities = sorted(document.entities().query(DWG_ENTITIES), key=lambda entity: entity.handle)
    kinds = {row[0]: row[4] for row in ezdwg.raw.list_object_headers_with_type(path)}
    return {
        "insunits": document.insunits,
        "kinds": kinds,
        "layers": {a.handle: (a.name, a.on, a.frozen, a.linetype) for a in document.layers},
        "linetypes": {name: kind["dashes"] for name, kind in document.linetypes().items()},
        "block_names": dict(ezdwg.raw.decode_block_header_names(path)),
        "blocks": ezdwg.raw.decode_write_blocks(path),
        "entities": [(e.dxftype, e.handle, document.entity_placement(e.handle), e.dxf) for e in entities],
    }


def main(format: str, path: str) -> None:
    try:
        result = _jww(path) if format == "jww" else _dwg(path) if format == "dwg" else _sxf(path, format)
    except BaseException as error:  # noqa: BLE001 - a panic in Rust is no Exception
        result = str(error) or type(error).__name__
    pickle.dump(result, sys.stdout.buffer)


if __name__ == "__main__":
    main(*sys.argv[1:])
