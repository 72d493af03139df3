"""Approximations that are Python functions."""

import io
import re
import time
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._errors import BadInputError

SECONDS_BETWEEN_PROGRESS = 5

Formula: TypeAlias = Callable[[pd.DataFrame], ArrayLike | Mapping[str, ArrayLike] | pd.DataFrame | None]
"""Takes one system's rows of systems.csv, and returns a mean wait per queue, or None if it does not cover the system.

For other measures it returns a dict or a DataFrame, with keys such as "mean", "sd" and "p95".
"""


def predict(
    name: str, formula: Formula, systems: str, measures: list[str], say: Callable[[str], None]
) -> NDArray[np.float64]:
    """The predictions, with a row per measure and a column per row of `systems`."""
    rows = pd.read_csv(io.StringIO(systems), converters={"name": str}, float_precision="round_trip")
    # A slice costs time for each block of columns, and a copy leaves one block for each type.
    rows = rows.astype(dict.fromkeys(rows.select_dtypes(exclude="number"), object)).copy()
    rows.index = pd.Index(rows["queue"].to_numpy() - 1)
    predictions = np.full((len(measures), len(rows)), np.nan)
    starts = np.flatnonzero(rows["queue"] == 1)
    last_said = time.monotonic()
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        if time.monotonic() - last_said > SECONDS_BETWEEN_PROGRESS:
            last_said = time.monotonic()
            say(f"{100 * start // len(rows)}%: {start:,} of {len(rows):,} queues answered by {name}\n")
        queues = rows.iloc[start:end]
        answer = formula(queues.copy())
        answers = answer if isinstance(answer, Mapping | pd.DataFrame) else {"mean": answer}
        if not any(re.fullmatch(r"mean|sd|loss|p[\d.]+", str(key)) for key in answers):
            raise BadInputError(f"the method {name!r} gave the keys {list(answers)}, not measures such as 'mean'")
        for place, measure in enumerate(measures):
            if answers.get(measure) is not None:
                given = in_order(name, answers[measure], queues)
                values = np.atleast_1d(np.ma.filled(np.asanyarray(given, dtype=float), np.nan))
                if values.shape != (end - start,):
                    raise BadInputError(f"the method {name!r} gave {values.size} values for {end - start} queues")
                predictions[place, start:end] = values
    return predictions


def in_order(name: str, values: Any, queues: pd.DataFrame) -> Any:
    """A Series goes by its labels, since a formula may have sorted or grouped its rows."""
    if not isinstance(values, pd.Series) or values.index.equals(pd.RangeIndex(len(queues))):
        return values
    for labels in (list(range(len(queues))), list(queues["queue"]), list(queues["name"])):
        if len(values) == len(labels) and set(values.index) == set(labels):
            return values.loc[labels]
    raise BadInputError(f"the method {name!r} gave a Series whose index is not the rows', nor their queue or name")
