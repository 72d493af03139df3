"""One command in the Java machine. It runs on a thread of its own, so that this one can take Ctrl-C."""

import inspect
import marshal
import os
import queue
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import jpype

from ._errors import BadInputError, PollingError, PollingWarning
from ._formulas import Formula, predict
from ._jvm import java
from ._policies import Policy, Running

BAD_INPUT = 2
GRACE_SECONDS = 10


class Call:
    """Java's Host, which hears from any thread."""

    def __init__(self, formulas: Mapping[str, Formula], policies: Mapping[str, Policy]) -> None:
        self.columns: list[str] = []
        self.rows = "[]"
        self.printed = ""
        self._formulas = formulas
        self._policies = policies
        # Messages, then an exception of the user's code or else the exit status.
        self._events: queue.SimpleQueue[str | BaseException | int] = queue.SimpleQueue()
        self._worker: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def run(self, arguments: list[str], scratch: str = "") -> None:
        """Messages name a file in `scratch` without that directory."""
        java("org.pollinglab.cli.Main")
        # The thread is Python's, since a call back from one of Java's own costs several times as much.
        thread = threading.Thread(target=self._work, args=[arguments], daemon=True)
        thread.start()
        errors = []
        try:
            while isinstance(event := self._events.get(), str):
                text = without_scratch(event, scratch) if scratch else event
                if text.startswith("polling: "):
                    errors.append(text.removeprefix("polling: ").strip())
                elif text.startswith("warning: "):
                    warnings.warn(text.removeprefix("warning: ").strip(), PollingWarning, stacklevel=3)
                elif text:
                    print(text, end="", file=sys.stderr, flush=True)
            if isinstance(event, BaseException):
                raise event
        except BaseException:
            self._worker.get().interrupt()
            raise
        finally:
            # Python must not end while that thread is still leaving Java.
            thread.join(GRACE_SECONDS)
        if event != 0:
            raise (BadInputError if event == BAD_INPUT else PollingError)("\n".join(errors))

    def formulas(self) -> Any:
        def as_java(name: str, formula: Formula) -> Any:
            def answer(systems: Any, measures: Any) -> Any:
                values = predict(name, formula, str(systems), str(measures).split(","), self.says)
                return jpype.JArray(jpype.JDouble)(values.ravel())

            return self._proxy("org.pollinglab.cli.console.Host$Formula", "predict", answer)

        return ordered_map({name: as_java(name, formula) for name, formula in self._formulas.items()})

    def policies(self) -> Any:
        def as_java(policy: Policy) -> Any:
            def instance() -> Any:
                return self._proxy("org.pollinglab.policy.Policy", "decide", Running(policy).decide)

            return self._proxy("java.util.function.Supplier", "get", instance)

        return ordered_map({name: as_java(policy) for name, policy in self._policies.items()})

    def source(self, name: Any) -> str:
        return source_of(self._policies[str(name)])

    def says(self, text: Any) -> None:
        self._events.put(str(text))

    def lists(self, columns: Any, rows: Any) -> None:
        self.columns = [str(column) for column in columns]
        self.rows = str(rows)

    def prints(self, text: Any) -> None:
        self.printed += str(text)

    def _work(self, arguments: list[str]) -> None:
        self._worker.put(java("java.lang.Thread").currentThread())
        try:
            host = jpype.JProxy(java("org.pollinglab.cli.console.Host"), inst=self)
            self._events.put(int(java("org.pollinglab.cli.Main").runFor(host, arguments)))
        except BaseException as failure:
            self._events.put(failure)
        finally:
            java("java.lang.Thread").detach()

    def _proxy(self, interface: str, method: str, function: Callable[..., Any]) -> Any:
        """Whatever the user's code raises ends the call, and reaches the caller with its traceback."""

        def guarded(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except jpype.JException:
                raise
            except BaseException as failure:
                self._events.put(failure)
                raise java("org.pollinglab.support.Interrupted")() from None

        return jpype.JProxy(java(interface), dict={method: guarded})


def without_scratch(message: str, scratch: str) -> str:
    """The user gave a dict or a DataFrame, and never saw the lines of the JSON that was made of it."""
    return re.sub(re.escape(scratch + os.sep) + r"(?:([\w-]+)\.json(?:, line \d+)?)?", r"\1", message)


def ordered_map(entries: Mapping[str, Any]) -> Any:
    result = java("java.util.LinkedHashMap")()
    for name, value in entries.items():
        result.put(name, value)
    return result


def source_of(code: Any) -> str:
    """Its text where Python still has it, and else its compiled code, with any plain values that it has captured."""
    if not (inspect.isroutine(code) or inspect.isclass(code)):
        fields = {**getattr(code, "__dict__", {}), **getattr(code, "keywords", {})}
        return source_of(getattr(code, "func", type(code))) + plain([*getattr(code, "args", ()), *fields.values()])
    try:
        text = inspect.getsource(code)
    except (OSError, TypeError):
        parts = vars(code).values() if inspect.isclass(code) else [code]
        text = repr([marshal.dumps(part.__code__, 2) for part in parts if hasattr(part, "__code__")])
    return text + (plain(inspect.getclosurevars(code).nonlocals.values()) if inspect.isfunction(code) else "")


def plain(values: Iterable[Any]) -> str:
    """Numbers and texts alone, since other objects show their address, which differs in every process."""
    return "".join(f"\n{value!r}" for value in values if isinstance(value, int | float | str))
