#!/usr/bin/env python3
"""The mean waits of `refined` on a cycle of up to 50 queues, by the equations of docs/refined.md.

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
    variance += sum(r * 2 * q.load * q.residual for r, q in zip(responses, queues))
    own = queues[i]
    factor = (1 + own.load if own.gated else 1) / (2 * own.window)
    moment = variance + cycle * own.window**2
    heights = [factor * r * q.load * q.service for r, q in zip(responses, queues)]  # (3)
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


def alone(q: Queue) -> tuple[float, float]:
    """O and O', the second by bisection of (9)."""
    if q.gated:
        return 0, 0
    plain, slope = q.load * q.residual / (1 - q.load), q.service / (2 * (1 - q.load))
    w = v(q.service_scv) * (0.4 - 0.34 * v(q.arrival_scv))
    low, high = 0.0, plain + 2 * slope * (1 + q.arrival_scv)
    for _ in range(60):
        middle = (low + high) / 2
        is_below = middle < plain + slope * excess(q, q.load / q.service * (middle + q.residual), w)
        low, high = (middle, high) if is_below else (low, middle)
    return plain, low


def refined(queues: list[Queue]) -> list[list[float]]:
    """Per queue R, O, G, R', O' and W."""
    rho, every = sum(q.load for q in queues), range(len(queues))
    exact = [poisson(queues, i) for i in every]
    n = [[memory(queues, i, j, exact[i]) for j in every] for i in every]

    def w(i: int, j: int) -> float:
        q = queues[j]
        common = -0.64 + (1.73 * exact[j].irregularity ** 2 if q.gated else 0)
        if i != j:
            return common + 0.36 * v(q.service_scv) * q.load / rho
        own = -0.76 * rho + 0.53 * v(q.arrival_scv) * n[i][i] / (1 + n[i][i])
        return common + own + (0 if q.gated else -14.67 * (1 - rho) + 4.4 * q.load / rho)

    def f(i: int, j: int) -> float:
        q, height = queues[j], exact[i].heights[i]
        common = 0.46 + 1.1 * v(q.arrival_scv) * q.load
        if q.gated:
            return common - (1.0 * height / (height + exact[i].wait) if i == j else 0)
        return common + (0.73 * (q.load / rho) ** 2 if i != j else 0)

    def g(j: int) -> float:
        return 0.54 * (1 - rho) + (1.09 * exact[j].irregularity * queues[j].load if queues[j].gated else 0)

    def corrected(i: int, gains: list[float]) -> float:  # (8), and with gains of 1 the numerator of (7)
        memories = [n[i][j] * gains[i] ** f(i, j) * gains[j] ** g(j) for j in every]
        return exact[i].wait + sum(exact[i].heights[j] * excess(queues[j], memories[j], w(i, j)) for j in every)

    gains = [max(0.01, corrected(i, [1.0] * len(queues)) / exact[i].wait) if exact[i].wait else 1 for i in every]  # (7)
    rows = []
    for i in every:
        window, (plain, own) = corrected(i, gains), alone(queues[i])
        wait = max(window + own, (1 - rho) * (exact[i].wait + plain) / 100)  # (10)
        rows.append([exact[i].wait, plain, gains[i], window, own, wait])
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
        for queue, figures in zip(model, refined(model)):
            print(queue.name, *(f"{figure:.7g}" for figure in figures), sep=",")
