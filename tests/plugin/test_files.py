from pathlib import Path

import pytest

from yoheki.plugin import YohekiError
from yoheki.plugin.files import write_all


def listing(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("failure", [PermissionError(13, "in use"), KeyboardInterrupt()])
@pytest.mark.parametrize(
    ("method", "calls"), [("write_bytes", 1), ("replace", 0), ("replace", 1), ("replace", 2), ("replace", 4)]
)
def test_a_failure_at_any_point_leaves_the_old_files_whole(tmp_path, monkeypatch, failure, method, calls):
    write_all({tmp_path / "a": b"old a", tmp_path / "c": b"old c"}, [])
    real, count = getattr(Path, method), iter(range(99))

    def failing(path, argument):
        if next(count) == calls:
            raise failure
        return real(path, argument)

    monkeypatch.setattr(Path, method, failing)
    with pytest.raises(YohekiError if isinstance(failure, OSError) else KeyboardInterrupt):
        write_all({tmp_path / name: b"new" for name in "abc"}, [])
    assert listing(tmp_path) == {"a": b"old a", "c": b"old c"}


def test_an_input_is_never_replaced(tmp_path):
    source = tmp_path / "model.ifc"
    source.write_bytes(b"mine")
    with pytest.raises(YohekiError, match="would replace an input"):
        write_all({tmp_path / "b": b"", tmp_path / "." / "model.ifc": b"new"}, [source])
    assert listing(tmp_path) == {"model.ifc": b"mine"}
