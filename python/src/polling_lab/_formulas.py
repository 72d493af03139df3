"""Approximations that are Python functions."""

import functools
import io
import re
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._errors import BadInputError
from ._jvm import java

SECONDS_BETWEEN_PROGRESS = 5

# A command asks about a run's systems, about those that test the known limits, and about the paper's figures.
TABLES_KEPT = 3

Answer: TypeAlias = ArrayLike | Mapping[str, ArrayLike] | pd.DataFrame | None

Formula: TypeAlias = Callable[[pd.DataFrame], Answer]
"""Takes one system's rows of systems.csv, and returns a mean wait per queue, or None if it does not cover the system.

For other measures it returns a dict or a DataFrame, with keys such as "mean", "sd" and "p95".
"""


@dataclass(frozen=True)
class Vectorized:
    """A formula that takes many systems at once."""

    formula: Formula

    def __call__(self, rows: pd.DataFrame) -> Answer:
        return self.formula(rows)


def vectorized(formula: Formula) -> Formula:
    """Marks a formula that takes the rows of all systems at once, and returns a value per row.

    The column `case` tells the systems apart. NaN means that the formula does not cover that system.
    """
    if not callable(formula):
        raise BadInputError(f"vectorized takes a function, but found {type(formula).__name__}")
    return Vectorized(formula)


def predict(
    name: str, formula: Formula, systems: str, measures: list[str], say: Callable[[str], None]
) -> NDArray[np.float64]:
    """The predictions, with a row per measure and a column per row of `systems`."""
    rows = table_of(systems)
    if isinstance(formula, Vectorized):
        return all_at_once(name, formula, rows, measures)
    return one_by_one(name, formula, rows, measures, say)


@functools.lru_cache(maxsize=TABLES_KEPT)
def table_of(systems: str) -> pd.DataFrame:
    """The text of a systems.csv as a table. Later calls share it, so a formula only ever gets a copy."""
    rows = pd.read_csv(io.StringIO(systems), converters={"name": str}, float_precision="round_trip")
    # A slice costs time for each block of columns, and a copy leaves one block for each type.
    return rows.astype(dict.fromkeys(rows.select_dtypes(exclude="number"), object)).copy()


def all_at_once(name: str, formula: Formula, rows: pd.DataFrame, measures: list[str]) -> NDArray[np.float64]:
    stop_if_interrupted()
    predictions = by_measure(name, formula(rows.copy()), rows, measures, in_order_of_rows)
    cases = rows["case"].to_numpy()
    for values in predictions:
        values[np.isin(cases, cases[np.isnan(values)])] = np.nan
    return predictions


def one_by_one(
    name: str, formula: Formula, rows: pd.DataFrame, measures: list[str], say: Callable[[str], None]
) -> NDArray[np.float64]:
    rows = rows.set_axis(pd.Index(rows["queue"].to_numpy() - 1))
    predictions = np.full((len(measures), len(rows)), np.nan)
    starts = np.flatnonzero(rows["queue"] == 1)
    last_said = time.monotonic()
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        stop_if_interrupted()
        if time.monotonic() - last_said > SECONDS_BETWEEN_PROGRESS:
            last_said = time.monotonic()
            say(f"{100 * start // len(rows)}%: {start:,} of {len(rows):,} queues answered by {name}\n")
        queues = rows.iloc[start:end]
        predictions[:, start:end] = by_measure(name, formula(queues.copy()), queues, measures, in_order_of_queues)
    return predictions


def stop_if_interrupted() -> None:
    java("org.pollinglab.support.Interrupted").check()


def by_measure(
    name: str,
    answer: Answer,
    rows: pd.DataFrame,
    measures: list[str],
    in_order: Callable[[str, "pd.Series[Any]", pd.DataFrame], Any],
) -> NDArray[np.float64]:
    """A formula's answer about these rows, with a row per measure."""
    answers = answer if isinstance(answer, Mapping | pd.DataFrame) else {"mean": answer}
    if not any(re.fullmatch(r"mean|sd|loss|p[\d.]+", str(key)) for key in answers):
        raise BadInputError(f"the method {name!r} gave the keys {list(answers)}, not measures such as 'mean'")
    predictions = np.full((len(measures), len(rows)), np.nan)
    for place, measure in enumerate(measures):
        given = answers.get(measure)
        if given is None:
            continue
        # A Series goes by its labels, since a formula may have sorted or grouped its rows.
        if isinstance(given, pd.Series) and not given.index.equals(pd.RangeIndex(len(rows))):
            given = in_order(name, given, rows)
        values = np.atleast_1d(np.ma.filled(np.asanyarray(given, dtype=float), np.nan))
        if values.shape != (len(rows),):
            raise BadInputError(f"the method {name!r} gave {values.size} values for {len(rows)} queues")
        predictions[place] = values
    return predictions


def in_order_of_queues(name: str, values: "pd.Series[Any]", queues: pd.DataFrame) -> Any:
    for labels in (list(range(len(queues))), list(queues["queue"]), list(queues["name"])):
        if len(values) == len(labels) and set(values.index) == set(labels):
            return values.loc[labels]
    raise BadInputError(f"the method {name!r} gave a Series whose index is not the rows', nor their queue or name")


def in_order_of_rows(name: str, values: "pd.Series[Any]", rows: pd.DataFrame) -> Any:
    labels = rows.index
    # Numbers of cases and of queues look alike, so only the names of the levels tell them apart.
    if values.index.names in (["case", "queue"], ["queue", "case"]):
        labels = rows.set_index(list(values.index.names)).index
    if len(values) == len(labels) and set(values.index) == set(labels):
        return values.reindex(labels)
    raise BadInputError(
        f"the method {name!r} gave a Series whose index is not the rows', nor their case and queue; "
        "give a value for every row, with NaN for a system that it does not cover"
    )
