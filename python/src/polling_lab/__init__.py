"""Waiting times in polling systems. Every command of polling-lab is a function, and every flag a keyword.

>>> import polling_lab as pl
>>> pl.analyze("workshop.csv", method="refined")
>>> print(pl.usage("analyze"))
"""

from importlib import metadata

from ._commands import Command, Source, command, usage
from ._errors import BadInputError, PollingError, PollingWarning
from ._formulas import Formula, vectorized
from ._policies import SERVE, WAIT, Action, Policy, Queue, Server
from ._runs import load

__version__ = metadata.version("polling-lab")

analyze = command("analyze", "Waiting times of one model or many.")
sweep = command("sweep", "Waiting times as the load or one parameter varies.")
capacity = command("capacity", "The largest factor on all arrival rates that meets the limits.")
optimize = command("optimize", "The best design of a model, or the best values of its parameters.")
compare = command("compare", "The differences between models, on the same customers.")
transient = command("transient", "The numbers waiting over time from a model's start.")
fit = command("fit", "A model from a log.")
workbook = command("workbook", "Write a spreadsheet with the paper's formula as live cells.")
testbed = command("testbed", "Run a plan, or else the paper's study, and rank the methods on it.")
report = command("report", "Make a run's tables and report again, without simulating.")
score = command("score", "Rank your own approximations against a stored run.")
table = command("table", "One of the paper's tables, or one of your own, for any method on a stored run.")
stress = command("stress", "Search a plan's ranges for a method's largest errors.")
merge = command("merge", "Join shards into one run.")
example = command("example", "List the manual's examples and plans, or write one out.")

__all__ = [
    "SERVE",
    "WAIT",
    "Action",
    "BadInputError",
    "Command",
    "Formula",
    "Policy",
    "PollingError",
    "PollingWarning",
    "Queue",
    "Server",
    "Source",
    "analyze",
    "capacity",
    "compare",
    "example",
    "fit",
    "load",
    "merge",
    "optimize",
    "report",
    "score",
    "stress",
    "sweep",
    "table",
    "testbed",
    "transient",
    "usage",
    "vectorized",
    "workbook",
]
