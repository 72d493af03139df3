#!/usr/bin/env python3
"""The mean waits of `refined` on a cycle of up to 50 queues, by the equations of docs/background/refined.md.

    python3 examples/refined.py examples/two-queues.csv

The table needs all eight columns of that example. With several tables, it prints one after the other.
"""

import csv
import math
import sys
from typing import NamedTuple


class Queue(NamedTuple):
    name: str
    load: float
    arrival_scv: float
    service: float
    service_scv: float
    switchover: float
    switchover_scv: float
    gated: bool

    @property
    def residual(self) -> float:
        return self.service * (1 + self.service_scv) / 2

    @property
    def window(self) -> float:
        return 1 if self.gated else 1 - self.load


class Poisson(NamedTuple):
    """R, c and the row of H of one queue."""

    wait: float
    irregularity: float
    heights: list[float]


def poisson(queues: list[Queue], i: int) -> Poisson:
    """Step 1: walk back through the visits until the weights have died out."""
    cycle = sum(q.switchover for q in queues) / (1 - sum(q.load for q in queues))
    weights = [float(k == i) for k in range(len(queues))]
    responses = [0.0] * len(queues)
    variance, j = 0.0, i
    while (total := sum(weights)) > 1e-9:
        j = (j - 1) % len(queues)
        q = queues[j]
        variance += total**2 * q.switchover**2 * q.switchover_scv / cycle if cycle else 0
        effect = total if q.gated else total - weights[j]
        responses[j] += (effect / q.window) ** 2
        weights[j] = effect * q.load / q.window
    variance += sum(r * 2 * q.load * q.residual for r, q in zip(responses, queues, strict=True))
    own = queues[i]
    factor = (1 + own.load if own.gated else 1) / (2 * own.window)
    moment = variance + cycle * own.window**2
    heights = [factor * r * q.load * q.service for r, q in zip(responses, queues, strict=True)]  # (3)
    heights[i] += own.service / 2 if own.gated else 0
    return Poisson(factor * moment, variance / moment if variance else 0, heights)  # (1)


def complement(scv: float, s: float) -> float:
    """1 - A*(s) for the two-moment fit of a gap with mean 1."""
    if scv == 0:
        return -math.expm1(-s)
    if scv >= 1:
        p = (1 + math.sqrt((scv - 1) / (scv + 1))) / 2
        return sum(chance * s / (2 * chance + s) for chance in (p, 1 - p))
    k = math.ceil(1 / scv)
    p = (k * scv - math.sqrt(max(0, k * (1 + scv) - k * k * scv))) / (1 + scv)
    phase = math.log1p(s / (k - p))
    return -p * math.expm1(-(k - 1) * phase) - (1 - p) * math.expm1(-k * phase)


def excess(q: Queue, n: float, w: float) -> float:
    def over(gaps: float) -> float:  # (2)
        return 2 * (1 / complement(q.arrival_scv, 1 / gaps) - 1 - gaps) if gaps > 0 and q.arrival_scv != 1 else 0

    return (1 - w) * over(n) + w * (3 * over(n / 3) + over(3 * n)) / 4  # (6)


def v(scv: float) -> float:
    return (scv - 1) / (scv + 1)


def memory(queues: list[Queue], i: int, j: int, exact: Poisson) -> float:
    def wait_at(load: float) -> float:
        return poisson([q._replace(load=load) if k == j else q for k, q in enumerate(queues)], i).wait

    rho, own = sum(q.load for q in queues), queues[j].load
    step = 1e-3 * (1 - rho) * min(1, 10 * rho)
    tangent, secant = (wait_at(own + step) - exact.wait) / step, (exact.wait - wait_at(0)) / own
    area = own * tangent if i == j else own**2 * (tangent - secant) / (own + step)  # (4)
    return area / (2 * exact.heights[j]) if area > 0 and exact.heights[j] > 0 else 0  # (5)


def mix_alone(q: Queue) -> float:
    return 0.37 * v(q.service_scv) * (1 - v(q.arrival_scv))


def alone(q: Queue) -> tuple[float, float]:
    """O and O', the second by bisection of (7)."""
    plain, slope = q.load * q.residual / (1 - q.load), q.service / (2 * (1 - q.load))
    low, high = 0.0, plain + 2 * slope * (1 + q.arrival_scv)
    for _ in range(60):
        middle = (low + high) / 2
        is_below = middle < plain + slope * excess(q, q.load / q.service * (middle + q.residual), mix_alone(q))
        low, high = (middle, high) if is_below else (low, middle)
    return plain, low


def refined(queues: list[Queue]) -> list[list[float]]:
    """Per queue R, O, G, R', O' and W."""
    rho, every = sum(q.load for q in queues), range(len(queues))
    exact = [poisson(queues, i) for i in every]
    single = [alone(q) for q in queues]
    n = [[memory(queues, i, j, exact[i]) for j in every] for i in every]

    def response(i: int, j: int, gains: list[float]) -> float:
        q, c, x = queues[j], exact[j].irregularity, n[i][j] / (1 + n[i][j])
        w = -0.53 + 0.88 * c + (1.02 * c**2 if q.gated else 0)
        m = 0.81 * rho * q.load + (0 if q.gated else 1.64 * q.load * x)
        f = 1 - rho if i != j else 0
        g = v(q.arrival_scv) * (0.8 * exact[i].irregularity + 0.99 * v(q.arrival_scv))
        if i == j:
            w += 0.6 * x * v(q.arrival_scv) + (-1.23 * x if q.gated else (1 - rho) * (55.55 * q.load - 36.79 * x))
            m += 0 if q.gated else -3.14 * (1 - rho) * x
        plain, own = single[j]
        a = min(1, plain / exact[i].wait) ** 2 if i == j and q.gated else 0
        factor = (math.exp(m) * gains[i] ** f * gains[j] ** g) ** (1 - a)
        factor *= ((own + q.residual) / (plain + q.residual)) ** a
        return exact[i].heights[j] * excess(q, n[i][j] * factor, (1 - a) * w + a * mix_alone(q))

    def corrected(i: int, gains: list[float]) -> float:  # (8)
        return exact[i].wait + sum(response(i, j, gains) for j in every)

    gains = [max(0.01, corrected(i, [1.0] * len(queues)) / exact[i].wait) if exact[i].wait else 1 for i in every]  # (9)
    rows = []
    for i in every:
        window, (plain, own) = corrected(i, gains), (0, 0) if queues[i].gated else single[i]
        wait = max(window + own, (1 - rho) * (exact[i].wait + plain) / 100)  # (10)
        rows.append([exact[i].wait, single[i][0], gains[i], window, single[i][1], wait])
    return rows


def read(row: dict[str, str]) -> Queue:
    keys = ["arrival_scv", "service_mean", "service_scv", "switchover_mean", "switchover_scv"]
    gaps, service, service_scv, switchover, switchover_scv = (float(row[key]) for key in keys)
    gated = {"exhaustive": False, "gated": True}[row["discipline"]]
    return Queue(
        row["name"], float(row["arrival_rate"]) * service, gaps, service, service_scv, switchover, switchover_scv, gated
    )


if __name__ == "__main__":
    print("queue,R,O,G,R',O',W")
    for path in sys.argv[1:]:
        with open(path, newline="", encoding="utf-8") as table:
            model = [read(row) for row in csv.DictReader(table)]
        for queue, figures in zip(model, refined(model), strict=True):
            print(queue.name, *(f"{figure:.7g}" for figure in figures), sep=",")
