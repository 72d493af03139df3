"""From a new formula to its rank, its worst case and a plot. It writes to my-study, and needs matplotlib."""

import pandas as pd

import polling_lab as pl

PLAN = {
    "sample": {
        "count": 60,
        "discipline": ["exhaustive", "gated"],
        "queues": {"min": 2, "max": 4},
        "load": {"min": 0.1, "max": 0.8},
        "scv_arrival": {"min": 0.5, "max": 2},
        "imbalance_arrival": 3,
    }
}


def rest_of_cycle(queues: pd.DataFrame) -> "pd.Series[float]":
    """Every customer waits for the rest of a fixed cycle, and for the work that is under way."""
    loads = queues.arrival_rate * queues.service_mean
    work = (loads * queues.service_mean * (queues.arrival_scv + queues.service_scv) / 2).sum()
    share = 1 + loads.where(queues.discipline == "gated", -loads)
    waits: pd.Series[float] = (queues.switchover_mean.sum() * share / 2 + work) / (1 - loads.sum())
    return waits


mine = {"rest-of-cycle": rest_of_cycle}

ranking = pl.testbed(PLAN, methods=mine, quick=True, out="my-study")
print(ranking[["rank", "method", "mean_error", "worst_error"]])

worst = pl.stress(PLAN, methods=mine, screen=200, precision="1%", out="my-study/stress")
found = worst.sort_values("error", key=abs).iloc[-1]
print(f"The largest error is {found['error']:+.0%}, at queue {found['queue']} of {found['file']}")

waits = pl.sweep(
    f"my-study/stress/{found['file']}", methods=mine, vary="load", precision="2%", chart="my-study/sweep.pdf"
)
curves = waits[waits.queue == f"q{found['queue']}"].pivot_table(values="mean_wait", index="value", columns="method")
curves.plot(xlabel="load", ylabel="mean wait", marker="o").figure.savefig("my-study/worst.png")  # type: ignore[union-attr]
