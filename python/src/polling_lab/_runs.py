"""A stored run as one table."""

import os
from pathlib import Path

import pandas as pd

from ._commands import command
from ._errors import BadInputError

KEYS = ["case", "queue"]


def load(run: str | os.PathLike[str]) -> pd.DataFrame:
    """A row per queue of a finished run: the columns of systems.csv and waits.csv, and your methods' predictions."""
    directory = Path(run)
    if not (directory / "waits.csv").is_file() or not (directory / "systems.csv").is_file():
        raise BadInputError(f"{directory}: holds no finished run")
    # This refuses a run that is not what was computed.
    command("report", "")(directory, check=True)
    rows = joined(read(directory / "systems.csv"), read(directory / "waits.csv"))
    if (directory / "outside-predictions.csv").is_file():
        own = read(directory / "outside-predictions.csv")
        own["column"] = own["method"].where(own["measure"] == "mean", own["method"] + ":" + own["measure"])
        rows = joined(rows, own.pivot(index=KEYS, columns="column", values="prediction").reset_index(), "_method")
    return rows


def read(file: Path) -> pd.DataFrame:
    return pd.read_csv(file, converters={"name": str, "method": str}, float_precision="round_trip")


def joined(rows: pd.DataFrame, more: pd.DataFrame, suffix: str = "_of_system") -> pd.DataFrame:
    return rows.merge(more, on=KEYS, how="left", suffixes=("", suffix)).rename_axis(columns=None)
