"""From Python's values to a command line."""

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._errors import BadInputError


def is_many(value: object) -> bool:
    is_one = isinstance(value, str | bytes | Mapping | pd.DataFrame) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_one


def files(sources: Iterable[Any], stem: str, scratch: Path) -> list[str]:
    """A path for each source. Dicts and DataFrames are written to `scratch`, as STEM or STEM-PLACE."""
    flat = [each for source in sources for each in (source if is_many(source) else [source])]
    paths = []
    for place, source in enumerate(flat, start=1):
        path = scratch / (stem if len(flat) == 1 else f"{stem}-{place}")
        if isinstance(source, pd.DataFrame):
            path = path.with_suffix(".csv")
            source.to_csv(path, index=any(name is not None for name in source.index.names))
        elif isinstance(source, Mapping):
            path = path.with_suffix(".json")
            path.write_text(json.dumps(plain(source, path.stem), indent=1), encoding="utf-8")
        elif isinstance(source, str | os.PathLike):
            path = source  # type: ignore[assignment]
        else:
            raise BadInputError(f"expected a dict, a DataFrame or a path, but found {source!r}")
        paths.append(os.fspath(path))
    return paths


def plain(value: Any, place: str) -> Any:
    """A value as JSON has it. A file that it names is found from here, and not from the temporary one."""
    if isinstance(value, Mapping):
        return {str(key): plain(each, f"{place}[{key!r}]") for key, each in value.items()}
    if is_many(value):
        return [plain(each, f"{place}[{index}]") for index, each in enumerate(value)]
    if isinstance(value, os.PathLike) or (isinstance(value, str) and Path(value).suffix and os.path.isfile(value)):
        return os.path.abspath(value)
    value = value.item() if isinstance(value, np.generic | np.ndarray) and value is not np.ma.masked else value
    if not isinstance(value, str | int | float | None) or (isinstance(value, float) and not math.isfinite(value)):
        raise BadInputError(f"{place}: expected a finite number, a text, a list or a dict, but found {value!r}")
    return value


def flags(keywords: Mapping[str, Any]) -> Iterator[str]:
    for keyword, given in keywords.items():
        flag = "--" + keyword.rstrip("_").replace("_", "-")
        if callable(given):
            raise BadInputError(f"{keyword} takes no function; give it a name, as in methods={{'mine': my_function}}")
        if isinstance(given, bool | np.bool_):
            yield from [flag] if given else []
        elif isinstance(given, Mapping | pd.Series) and keyword != "values":
            yield from (f"{flag}={key}={text(value)}" for key, value in given.items())
        elif given is not None:
            for value in given if is_many(given) else [given]:
                # A class loader would look in the directory in which Java started.
                yield f"{flag}={os.path.abspath(value) if keyword == 'plugin' else value}"


def text(value: Any) -> str:
    """The value of a NAME=VALUE. A tuple is a range, and a list is a choice."""
    return (".." if isinstance(value, tuple) else ",").join(map(str, value)) if is_many(value) else str(value)
