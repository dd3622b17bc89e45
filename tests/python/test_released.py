"""What release 18dc3d0 offered to Python programs. The files in released/ are never edited."""

import dataclasses
import inspect
import runpy
from pathlib import Path
from typing import Any

import ltecheck
import pytest

RELEASED = Path(__file__).parent / "released"
NAMES = (RELEASED / "names-18dc3d0.txt").read_text().splitlines()


def find(path: str) -> Any:
    """`Report().total` is an attribute of an instance, and a field stands for itself."""
    found: Any = ltecheck
    for name in path.split("."):
        if name == "Report()":
            found = ltecheck.check(ltecheck.Chain, "smoke/crc_attach")
        elif dataclasses.is_dataclass(found):
            found = {field.name: field for field in dataclasses.fields(found)}[name]
        else:
            found = getattr(found, name)
    return found


def test_every_name_is_still_exported() -> None:
    names = {line.split("(")[0].split(".")[0] for line in NAMES} - {"__version__"}
    assert names <= set(dir(ltecheck))
    assert issubclass(ltecheck.Unsupported, ltecheck.Error)
    assert issubclass(ltecheck.Error, ValueError)


@pytest.mark.parametrize("line", NAMES)
def test_every_call_still_fits(line: str) -> None:
    if not line.endswith(")"):
        assert find(line) is not None or line == "Report().stub"
        return
    path, _, parameters = line.partition("(")
    released = inspect.signature(eval(f"lambda {parameters[:-1]}: 0")).parameters
    current = inspect.signature(find(path)).parameters
    for place, (name, old) in enumerate(released.items()):
        new = current[name]
        assert new.kind in (old.kind, new.POSITIONAL_OR_KEYWORD), name
        if old.kind is old.POSITIONAL_OR_KEYWORD:
            assert list(current).index(name) == place, name
        if old.default is ...:
            assert new.default is not new.empty, name
        elif old.default is not old.empty:
            assert new.default == old.default, name
    for name in current.keys() - released.keys():
        new = current[name]
        is_optional = new.kind in (new.VAR_POSITIONAL, new.VAR_KEYWORD)
        assert is_optional or new.default is not new.empty, name


def test_the_adapter_of_the_manual_works_as_it_did() -> None:
    decoder = runpy.run_path(str(RELEASED / "decoder_18dc3d0.py"))["Decoder"]
    report = ltecheck.check(decoder, "smoke/")
    assert report.cases["smoke/turbo_decode"].outcome == "pass"
