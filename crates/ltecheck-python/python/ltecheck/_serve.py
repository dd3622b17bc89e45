"""What `ltecheck run --python FILE.py:CLASS` starts: the class as an `--exec` program."""

import importlib
import os
import sys
from functools import reduce
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from . import _native
from ._adapter import Adapter, describe


def load(name: str) -> Any:
    source, _, attribute = name.rpartition(":")
    if not source:
        raise _native.Error(
            f"name the class as FILE.py:CLASS or MODULE:CLASS, not as {name!r}"
        )
    if source.endswith(".py"):
        path = Path(source).resolve()
        if not path.is_file():
            raise _native.Error(f"there is no file {source}")
        sys.path.insert(0, str(path.parent))
        specification = spec_from_file_location(path.stem, path)
        assert specification and specification.loader
        module = module_from_spec(specification)
        sys.modules.setdefault(path.stem, module)
        specification.loader.exec_module(module)
    else:
        module = importlib.import_module(source)
    return reduce(getattr, attribute.split("."), module)


def main(name: str) -> None:
    # What the class prints must not be taken for answers.
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        try:
            adapter = Adapter(load(name))
            _native.serve(adapter, adapter.declaration(), answers)
        except Exception as error:  # noqa: BLE001
            sys.exit(describe(error))


if __name__ == "__main__":
    main(sys.argv[1])
