"""The one Java machine of this process."""

import contextlib
import functools
import locale
import os
import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jpype

from ._errors import PollingError

JAR = Path(__file__).with_name("polling.jar")
ADVICE = "install Java 17 or later, as with 'conda install -c conda-forge openjdk', or set JAVA_HOME to it"

# As in the launcher, only code that is truly hot repays the optimising compiler.
THRESHOLDS = (
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=6000",
    "-XX:Tier4CompileThreshold=150000",
)

# From JDK 24 on, JPype's native library gets a warning without this.
NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED"

# A fork copies the machine's memory but not its threads, so a call there would hang.
_forked_from_java: list[bool] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _forked_from_java.append(jpype.isJVMStarted()))


@functools.cache
def java(name: str) -> Any:
    """A Java class. The first call starts the machine."""
    start()
    return jpype.JClass(name)


@functools.cache
def start() -> str:
    """Starts the machine, and returns the directory in which it did."""
    if jpype.isJVMStarted():
        jpype.addClassPath(JAR)
    else:
        options = shlex.split(os.environ.get("JAVA_OPTS", ""))
        try:
            # With -Xrs, Java leaves Ctrl-C and the other signals to Python.
            with unicode_locale():
                jpype.startJVM("-Xrs", *THRESHOLDS, NATIVE_ACCESS, *options, classpath=[JAR], interrupt=False)
        except (OSError, ValueError, RuntimeError) as failure:
            raise PollingError(f"polling_lab could not start a Java runtime; {ADVICE}. {failure}") from None
    if jpype.getJVMVersion() < (17,):
        raise PollingError(f"polling_lab found only Java {jpype.getJVMVersion()[0]}; {ADVICE}")
    return os.getcwd()


@contextlib.contextmanager
def unicode_locale() -> Iterator[None]:
    """Java takes the encoding of file names from the locale in which it starts, and that of C has only ASCII."""
    if os.name == "nt" or locale.nl_langinfo(locale.CODESET) not in ("ANSI_X3.4-1968", "US-ASCII"):
        yield
        return
    before, in_python = os.environ.get("LC_ALL"), locale.setlocale(locale.LC_ALL)
    os.environ["LC_ALL"] = "C.UTF-8"
    try:
        yield
    finally:
        del os.environ["LC_ALL"]
        os.environ.update({} if before is None else {"LC_ALL": before})
        locale.setlocale(locale.LC_ALL, in_python)


def require_usable_process() -> None:
    if any(_forked_from_java):
        raise PollingError(
            "this process was forked after Java had started, and Java cannot run in it; "
            "use multiprocessing.get_context('spawn'), or the keyword threads"
        )
    if os.name == "nt" and os.getcwd() != start():
        raise PollingError(f"on Windows, Java stays in {start()}; go back there, or start Python anew")
