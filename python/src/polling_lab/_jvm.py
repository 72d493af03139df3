"""The one Java machine of this process."""

import functools
import os
import shlex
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
            jpype.startJVM("-Xrs", *THRESHOLDS, *options, classpath=[JAR], interrupt=False)
        except (OSError, ValueError, RuntimeError) as failure:
            raise PollingError(f"polling_lab could not start a Java runtime; {ADVICE}. {failure}") from None
    if jpype.getJVMVersion() < (17,):
        raise PollingError(f"polling_lab found only Java {jpype.getJVMVersion()[0]}; {ADVICE}")
    return os.getcwd()


def require_usable_directory() -> None:
    if os.name == "nt" and os.getcwd() != start():
        raise PollingError(f"on Windows, Java stays in {start()}; go back there, or start Python anew")
