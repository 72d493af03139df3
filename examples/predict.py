#!/usr/bin/env python3
"""An approximation in another language: every customer waits for the rest of a fixed cycle, and of a service.

./polling score results/paper --program 'python3 examples/predict.py'
python3 examples/predict.py results/paper/systems.csv > predictions.csv
"""

import csv
import itertools
import sys
from collections.abc import Iterator


def covers(queues: list[dict[str, str]]) -> bool:
    return all(
        q["discipline"] in ("exhaustive", "gated")
        and len(q["route"].split()) <= len(queues)
        and (q.get("empty_queues", "visit"), q.get("batch", "1"), q.get("min_visit", "0")) == ("visit", "1", "0")
        and not (q.get("buffer") or q.get("max_visit") or q.get("other_rules"))
        and q.get("order") != "sjf"
        for q in queues
    )


def waits(queues: list[dict[str, str]]) -> Iterator[float]:
    loads = [float(q["arrival_rate"]) * float(q["service_mean"]) for q in queues]
    switching = sum(float(q["switchover_mean"]) for q in queues)
    residual_work = sum(
        load * float(q["service_mean"]) * (float(q["arrival_scv"]) + float(q["service_scv"])) / 2
        for load, q in zip(loads, queues, strict=True)
    )
    for load, q in zip(loads, queues, strict=True):
        share_of_cycle = 1 + load if q["discipline"] == "gated" else 1 - load
        yield (switching * share_of_cycle / 2 + residual_work) / (1 - sum(loads))


with open(sys.argv[1] if len(sys.argv) > 1 else sys.stdin.fileno(), newline="", encoding="utf-8") as systems:
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["case", "queue", "cycle-plus-work"])
    for case, rows in itertools.groupby(csv.DictReader(systems), key=lambda row: row["case"]):
        queues = list(rows)
        # A system that gets no rows is one that the method does not cover.
        for queue, wait in enumerate(waits(queues) if covers(queues) else [], start=1):
            out.writerow([case, queue, wait])
