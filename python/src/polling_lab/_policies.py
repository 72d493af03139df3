"""Policies that are Python functions, and what they see. Java's QueueView and ServerView define each value."""

import copy
import enum
from collections.abc import Callable
from typing import Any, TypeAlias

from ._errors import BadInputError
from ._jvm import java


class Action(enum.Enum):
    SERVE = enum.auto()
    WAIT = enum.auto()


SERVE = Action.SERVE
"""Serve a customer of the queue that the server is at."""

WAIT = Action.WAIT
"""Stay until the next arrival at any queue."""


class Queue:
    """One queue. Its properties are read when they are asked for."""

    def __init__(self, view: Any) -> None:
        self._view = view
        self.name = str(view.name())
        self.position = int(view.position())
        self.arrival_rate = float(view.arrivalRate())
        self.service_mean = float(view.serviceMean())

    @property
    def waiting(self) -> int:
        return int(self._view.waiting())

    @property
    def oldest(self) -> float:
        return float(self._view.oldest())

    @property
    def away(self) -> float:
        return float(self._view.away())

    @property
    def found(self) -> int:
        return int(self._view.found())

    @property
    def served(self) -> int:
        return int(self._view.served())

    @property
    def elapsed(self) -> float:
        return float(self._view.elapsed())

    @property
    def switch_mean(self) -> float:
        return float(self._view.switchMean())

    def happens(self, chance: float) -> bool:
        """Draws an event with this chance, from the run's seed."""
        return bool(self._view.happens(float(chance)))


class Server:
    """What a server sees: all `queues`, and the one that it is at."""

    def __init__(self, view: Any) -> None:
        self._view = view
        self.queues = tuple(Queue(view.queue(position)) for position in range(view.size()))

    @property
    def here(self) -> Queue:
        return self.queues[int(self._view.place())]

    def queue(self, name: str) -> Queue:
        return self.queues[int(self._view.queue(name).position())]

    def parameter(self, name: str) -> float:
        return float(self._view.parameter(name))

    def random(self) -> float:
        """A uniform random number, from the run's seed."""
        return float(self._view.random())


Decision: TypeAlias = Callable[[Server], Action | Queue]

Policy: TypeAlias = Decision | type[Decision]
"""Answers SERVE, WAIT or the queue to go to. Each path gets its own instance of a class, or copy of an object."""


class Running:
    """A policy on one simulated path."""

    def __init__(self, policy: Policy) -> None:
        self._decide: Decision = policy() if isinstance(policy, type) else copy.deepcopy(policy)
        self._server: Server | None = None
        self._actions: dict[Action | Queue, Any] = {}

    def decide(self, view: Any) -> Any:
        if self._server is None:
            action = java("org.pollinglab.policy.Action")
            self._server = Server(view)
            self._actions = {SERVE: action.SERVE, WAIT: action.WAIT}
            self._actions.update({queue: action.moveTo(queue._view) for queue in self._server.queues})
        answer = self._decide(self._server)
        if not isinstance(answer, Action | Queue):
            raise BadInputError(f"a policy returns SERVE, WAIT or a queue, but this one returned {answer!r}")
        return self._actions[answer]
