"""The one function behind every command."""

import json
import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import numpy as np
import pandas as pd

from ._arguments import files, flags
from ._call import Call
from ._errors import BadInputError
from ._formulas import Formula
from ._jvm import require_usable_process
from ._policies import Policy

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | pd.DataFrame
"""A model, plan, log or table of predictions: its file, or what that file would hold."""

TAKE_FORMULAS = ("analyze", "sweep", "capacity", "testbed", "report", "score", "table", "stress", "merge")
STEMS = {"testbed": "plan", "stress": "plan", "fit": "log", "score": "predictions"}
MANUAL = """

Sources are paths, dicts or DataFrames, one by one or in a list. `methods` and `policies` name your own functions.
Any other keyword is a flag, with _ for -; print(usage("{name}")) lists them. The result has the columns of CSV.
"""


class Command(Protocol):
    def __call__(
        self,
        *sources: Source | Iterable[Source] | int,
        methods: Mapping[str, Formula] | None = None,
        policies: Mapping[str, Policy] | None = None,
        **keywords: Any,
    ) -> pd.DataFrame: ...


def command(name: str, summary: str) -> Command:
    def run(
        *sources: Source | Iterable[Source] | int,
        methods: Mapping[str, Formula] | None = None,
        policies: Mapping[str, Policy] | None = None,
        **keywords: Any,
    ) -> pd.DataFrame:
        require_usable_process()
        if methods and name not in TAKE_FORMULAS:
            raise BadInputError(f"{name} takes no methods")
        call = Call(functions("methods", methods), functions("policies", policies))
        if policies and name not in ("report", "score", "table", "merge"):
            # Python runs one thread at a time, so more would only wait for each other.
            keywords.setdefault("threads", 1)
        if name == "table":
            # The name of a table follows the run, and may be a bare number.
            sources = tuple(str(each) if isinstance(each, int | np.integer) else each for each in sources)
        with tempfile.TemporaryDirectory(prefix="polling") as scratch:
            paths = files(sources, STEMS.get(name, "model"), Path(scratch))
            call.run([name, *flags(keywords), *(["--", *paths] if paths else [])], scratch)
        print(call.printed.replace(scratch + os.sep, ""), end="")
        rows = json.loads(call.rows.replace(json.dumps(scratch + os.sep, ensure_ascii=False)[1:-1], ""))
        return pd.DataFrame(
            [[float("nan") if cell is None else cell for cell in row.values()] for row in rows], columns=call.columns
        )

    run.__name__ = run.__qualname__ = name
    run.__doc__ = summary + MANUAL.format(name=name)
    return run


def usage(name: str = "") -> str:
    """A command's flags, or else the list of commands."""
    require_usable_process()
    call = Call({}, {})
    call.run([name, "--help"] if name else ["--help"])
    return call.printed


def functions(keyword: str, given: Mapping[str, Any] | None) -> Mapping[str, Any]:
    if given is not None and not (
        isinstance(given, Mapping)
        and all(isinstance(name, str) and name.strip() == name != "" and callable(each) for name, each in given.items())
    ):
        raise BadInputError(f"{keyword} is a dict from names to functions, such as {{'mine': my_function}}")
    return given or {}
