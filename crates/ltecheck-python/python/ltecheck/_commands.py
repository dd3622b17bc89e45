"""Specs, sizes and simulation: the commands of those names, run in this process."""

import json
import warnings
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._options import Spec, text, words


def _json(command: str, *operands: Spec, **options: object) -> Any:
    line = [*command.split(), *words(**options, format="json")]
    results, notes = _native.output_of(
        line + ["--", *map(text, operands)] * bool(operands)
    )
    for note in notes:
        warnings.warn(note.removeprefix("Warning: "), stacklevel=3)
    return json.loads(results)


def specs() -> dict[str, str]:
    """The name and the title of each built-in spec, a set of CQI, MCS and TBS tables."""
    return {spec["name"]: spec["title"] for spec in _json("tables list")["specs"]}


def table(spec: Spec, name: Literal["cqi", "mcs", "tbs"]) -> list[dict[str, Any]]:
    """The rows of one of a spec's tables."""
    return list(_json("tables show", spec, table=name)["tables"][0]["rows"])


def check_spec(spec: Spec, *, no_waivers: bool = False) -> list[dict[str, Any]]:
    """Where a spec breaks the rules of LTE's tables, as `ltecheck tables check` finds it."""
    return list(_json("tables check", spec, no_waivers=no_waivers)["findings"])


def tbs(
    mcs: int, prb: int, *, spec: Spec = "dl64", layers: int = 1, **options: object
) -> int:
    """The transport block size. `options` are those of `ltecheck tbs`, such as `dci="1A"`."""
    return int(
        _json("tbs", mcs=mcs, prb=prb, spec=spec, layers=layers, **options)["tbs"]
    )


def schedule(**options: object) -> dict[str, Any]:
    """All that `ltecheck tbs` works out for these options, such as Qm and the channel bits."""
    return dict(_json("tbs", **options))


def simulate(
    *,
    spec: Spec | None = None,
    mcs: int | Iterable[int] | None = None,
    prb: int | None = None,
    tbs: int | None = None,
    qm: int | None = None,
    g: int | None = None,
    channel: str | None = None,
    rx: int | None = None,
    rv: Iterable[int] | None = None,
    snr: float | Iterable[float] | None = None,
    seed: int | None = None,
    **options: object,
) -> dict[str, NDArray[Any]]:
    """The SNR that each block needs or, with `snr`, its error rate at those SNRs in dB.

    The blocks are those of a spec, or one that `tbs`, `qm` and `g` describe. Every option
    of `ltecheck sim` is a keyword. The result is its table as columns, with NaN for no value.
    """
    blocks = {"spec": spec, "mcs": mcs, "prb": prb, "tbs": tbs, "qm": qm, "g": g}
    link = {"channel": channel, "rx": rx, "rv": rv, "snr": snr, "seed": seed}
    rows = _json("sim", **blocks, **link, **options)["results"]
    return {
        name: np.array([np.nan if row[name] is None else row[name] for row in rows])
        for name in rows[0]
    }


def compare(*specs: Spec, **options: object) -> dict[str, Any]:
    """The specs' throughput under link adaptation: the JSON of `ltecheck sim compare`."""
    return dict(_json("sim compare", *specs, **options))
