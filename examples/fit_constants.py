"""Fits a correction to the paper's formula on one plan, and validates it on another."""

import numpy as np
import pandas as pd

import polling_lab as pl

RANGES = {"count": 100, "queues": 3, "load": {"min": 0.1, "max": 0.9}, "scv_arrival": {"min": 0.3, "max": 3}}
for seed, out in enumerate(["training", "validation"]):
    pl.testbed({"sample": {**RANGES, "seed": seed}}, quick=True, out=out)


def terms(queues: pd.DataFrame) -> pd.DataFrame:
    """The paper's wait, and terms for the queue's own bursts and for those of all, which vanish at loads 0 and 1."""
    load = (queues.arrival_rate * queues.service_mean).groupby(queues.case).transform("sum")
    wait = (queues.k0 + queues.k1 * load + queues.k2 * load**2) / (1 - load)
    bump, own = wait * load * (1 - load), queues.arrival_scv.transform(np.log)
    return pd.DataFrame({"wait": wait, "a": bump * own, "b": bump * own.groupby(queues.case).transform("mean")})


run = pl.load("training")
shares = terms(run).div(run.mean_wait, axis=0)
constants = np.linalg.lstsq(shares[["a", "b"]], 1 - shares.wait, rcond=None)[0]
mine = {"mine": lambda queues: terms(queues) @ [1, *constants]}
print(pl.score("validation", methods=mine, only="mine,interpolation")[["method", "mean_error"]])
