import json
import math
import os
import re
import runpy
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import polling_lab as pl

CHECKOUT = Path(__file__).parents[2]
QUEUE = {"arrival": {"rate": 0.3}, "service": 1, "switchover": 1}
MODEL = {"queues": [{"name": "NA", **QUEUE}, {"name": "=1", **QUEUE}]}
PLAN = {"grid": {"queues": [2, 3], "load": [0.3, 0.6]}}

# Takagi's mean wait in a symmetric exhaustive system, for MODEL.
WAIT = 3.75


def takagi(queues):
    size, load = len(queues), (queues.arrival_rate * queues.service_mean).sum()
    work = (queues.arrival_rate * queues.service_mean**2 * (1 + queues.service_scv)).sum()
    switchover = queues.switchover_mean
    return switchover * queues.switchover_scv / 2 + (work + switchover * (size - load)) / (2 * (1 - load))


def takagi_of_all(rows):
    def total(values):
        return values.groupby(rows.case).transform("sum")

    size, load = rows.groupby("case").queue.transform("size"), total(rows.arrival_rate * rows.service_mean)
    work = total(rows.arrival_rate * rows.service_mean**2 * (1 + rows.service_scv))
    switchover = rows.switchover_mean
    return switchover * rows.switchover_scv / 2 + (work + switchover * (size - load)) / (2 * (1 - load))


def exhaustive(server):
    return pl.SERVE if server.here.waiting else server.queues[(server.here.position + 1) % len(server.queues)]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    """Each test also has a directory other than the one in which Java started."""
    monkeypatch.chdir(tmp_path)


def test_every_command_is_a_function():
    commands = re.findall(r"^  ([a-z]+) ", pl.usage().split("Commands:")[1], re.MULTILINE)

    assert len(commands) == 15
    assert [getattr(pl, name).__name__ for name in commands] == commands
    assert not Path(pl.__file__).is_relative_to(CHECKOUT / "python")
    for name in commands:
        assert (name in pl._commands.TAKE_FORMULAS) == ("--program" in pl.usage(name))


def test_dicts_paths_and_frames_are_models_and_names_stay_text():
    frame = pd.DataFrame({"name": ["a", "b"], "arrival_rate": 0.3, "service_mean": 1, "switchover_mean": 1})
    Path("plant.json").write_text(json.dumps(MODEL))

    waits = pl.analyze([MODEL, frame.set_index("name"), Path("plant.json")], method="exact")

    assert list(waits.model[::2]) == ["model-1.json", "model-2.csv", "plant.json"]
    assert list(waits.queue[:4]) == ["NA", "=1", "a", "b"]
    assert list(waits.mean_wait) == pytest.approx([WAIT] * 6)
    assert waits.half_width.dtype == float


def test_the_columns_are_those_of_csv(capsys):
    waits = pl.analyze(MODEL, percentiles=[50, 95], method="exact", explain=True, format="csv")

    assert capsys.readouterr().out.splitlines()[0].split(",") == list(waits.columns)
    assert {"p50", "p95", "k0"} <= set(waits.columns)


def test_keywords_take_numpy_dicts_and_reserved_words():
    swept = pl.sweep(MODEL, vary="load", from_=np.float64(0.2), to=0.6, steps=np.int64(2), method="exact", seed=None)
    largest = pl.capacity(MODEL, limit={"NA": WAIT}, method="exact")

    assert list(swept.mean_wait) == pytest.approx([1.875, 1.875, WAIT, WAIT])
    assert Path("model-sweep.svg").exists()
    assert largest.factor[0] == pytest.approx(1, abs=1e-4)


def test_stock_deadlines_and_pages_are_keywords(capsys):
    single = {"unit": "minutes", "queues": [{"arrival": {"rate": 0.6}, "service": 1}]}
    row = pl.analyze(single, fill_rate=0.95, deadline="300s", distributions="law.csv", customers=1e6, format="html")

    # In M/M/1 the number in the system is geometric, and the time in it exponential.
    assert list(row.base_stock) == [6]
    assert row.late[0] == pytest.approx(np.exp(-2), abs=2 * row.late_half_width[0])
    assert pd.read_csv("law.csv").probability[0] == pytest.approx(1 - 0.6**2, abs=0.01)
    assert capsys.readouterr().out.startswith("<!DOCTYPE html>")


def test_nothing_of_one_call_is_left_in_the_next():
    plain = pl.analyze(MODEL)

    pl.analyze([MODEL, MODEL], methods={"mine": takagi}, method=["exact", "mine"], percentiles=50, explain=True)

    pd.testing.assert_frame_equal(pl.analyze(MODEL), plain)


def test_a_dict_finds_its_files_from_the_current_directory():
    pl.example("two-queues", out="a/b")

    pl.testbed({"models": ["a/b/two-queues.csv"]}, quick=True, out="deep/er/run")

    assert list(pd.read_csv("deep/er/run/systems.csv").name) == ["a", "b"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.analyze({"queues": [{**QUEUE, "service": 4}]}), "^model: unstable"),
        (lambda: pl.analyze(MODEL, sead=1), "did you mean --seed"),
        (lambda: pl.analyze("--help"), "--help: "),
        (lambda: pl.analyze(7), "a dict, a DataFrame or a path"),
        (lambda: pl.analyze(MODEL, methods=takagi), "dict from names to functions"),
        (lambda: pl.analyze(MODEL, methods={"refined": takagi}), "two methods are named"),
        (lambda: pl.analyze(MODEL, methods={"mine": lambda queues: 1.0}), "1 values for 2 queues"),
        (lambda: pl.analyze(MODEL, method=takagi), "give it a name"),
        (lambda: pl.analyze(MODEL, methods={"mine": lambda queues: {"a": 1}}), "not measures"),
        (lambda: pl.analyze(MODEL, methods={"mine": lambda queues: pd.Series([1, 2], [7, 8])}), "index is not"),
        (lambda: pl.vectorized(3), "takes a function"),
        (lambda: pl.analyze(MODEL, methods={"mine": pl.vectorized(lambda rows: [1.0])}), "1 values for 2 queues"),
        (
            lambda: pl.analyze(MODEL, methods={"mine": pl.vectorized(lambda rows: rows.groupby("case").k0.sum())}),
            "a value for every row",
        ),
        (lambda: pl.optimize(MODEL, methods={"mine": takagi}), "takes no methods"),
        (lambda: pl.analyze({**MODEL, "policy": "p"}, policies={"p": lambda server: 1}), "returned 1"),
        (lambda: pl.analyze({**MODEL, "policy": "p"}, policies={"p": lambda s: s.queue("x")}), "unknown queue"),
    ],
)
def test_bad_input_raises_the_products_message(call, message):
    with pytest.raises(pl.BadInputError, match=message):
        call()


def test_a_warning_is_a_python_warning_at_the_callers_line():
    with pytest.warns(pl.PollingWarning) as caught:
        pl.analyze(MODEL, method="simulation", precision="0.01%", max_customers=20_000)

    assert caught[0].filename == __file__


def test_an_exception_in_a_function_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        pl.testbed(PLAN, methods={"mine": lambda queues: 1 / 0}, out="run")

    assert not Path("run/waits.csv").exists()


def test_a_function_is_ranked_and_its_run_keeps_it():
    ranked = pl.testbed(PLAN, methods={"mine": takagi}, out="run").set_index("method")
    again = pl.score("run", methods={"double": lambda queues: 2 * takagi(queues)}).set_index("method")

    assert ranked.worst_error["mine"] < 1e-9
    assert list(again.mean_error[["mine", "double"]]) == pytest.approx([0, 1])
    (command,) = json.loads(Path("run/provenance.json").read_text())["commands"]
    assert command["command"] == "polling testbed --out ... -- plan.json (from Python)"
    assert list(command["sha256"]) == ["plan.json", "the predictions of mine"]


@pytest.mark.parametrize(
    "shape",
    [
        lambda rows: rows.wait.to_numpy(),
        lambda rows: rows.wait[::-1],
        lambda rows: rows.set_index(["case", "queue"]).wait[::-1],
        lambda rows: rows.groupby(["queue", "case"]).wait.first(),
        lambda rows: {"mean": rows.wait},
    ],
)
def test_a_vectorized_function_gets_all_systems_at_once(shape):
    asked = []

    def mine(rows):
        asked.append(list(rows.case))
        return shape(rows.assign(wait=takagi_of_all(rows)))

    ranked = pl.testbed(PLAN, methods={"mine": pl.vectorized(mine)}, out="run").set_index("method")

    assert ranked.worst_error["mine"] < 1e-9
    # The second call is about the known limits.
    assert (len(asked), asked[0]) == (2, [1, 1, 2, 2, 3, 3, 3, 4, 4, 4])


def test_nan_from_a_vectorized_function_leaves_out_its_system():
    mine = pl.vectorized(lambda rows: takagi_of_all(rows).where(rows.queue < 3))

    with pytest.warns(pl.PollingWarning, match="mine is not ranked.* 6 of the 10 waits, in cases 3, 4"):
        pl.testbed(PLAN, methods={"mine": mine}, out="run")


def test_a_function_that_changes_its_rows_spoils_no_later_call():
    def spoils(rows):
        rows.loc[:, "service_mean"] = 0.0
        return np.ones(len(rows))

    pl.testbed(PLAN, methods={"spoils": pl.vectorized(spoils)}, out="run")
    ranked = pl.score("run", methods={"mine": pl.vectorized(takagi_of_all)}).set_index("method")

    assert ranked.worst_error["mine"] < 1e-9


def test_a_run_that_was_scored_is_read_again_once_it_changes():
    mine = {"mine": pl.vectorized(takagi_of_all)}
    for loads in (np.linspace(0.1, 0.5, 500), np.linspace(0.5, 0.9, 500)):
        pl.testbed({"grid": {"queues": 2, "load": loads}}, out="run", overwrite=True)
        ranked = pl.score("run", methods=mine).set_index("method")
        assert ranked.worst_error[["mine", "refined"]].max() < 1e-6

    systems = Path("run/systems.csv")
    systems.write_text(systems.read_text().replace("exhaustive", "gated"))
    with pytest.raises(pl.BadInputError, match="changed"):
        pl.score("run", methods=mine)


def test_a_table_takes_its_name_and_your_methods():
    pl.testbed(PLAN, out="run")
    too_high = {"mine": pl.vectorized(lambda rows: 1.07 * takagi_of_all(rows))}

    by_load = pl.table("run", "3a", methods=too_high)
    shares = pl.table(Path("run"), 2, methods=too_high)

    assert set(by_load.method) == set(shares.method) == {"mine"}
    assert list(by_load.value) == pytest.approx([7] * 4)
    assert list(shares.query("column == '5-10'").value) == pytest.approx([100] * 2)
    assert "3a" in set(pl.table("run").table)


def test_the_record_of_a_function_tells_its_predictions_apart():
    pl.testbed(PLAN, out="run")
    constants = {}
    for constants["wait"] in (1.0, 2.0):
        pl.score("run", methods={"mine": lambda queues: [constants["wait"]] * len(queues)}, out="run")

    commands = json.loads(Path("run/provenance.json").read_text())["commands"]
    assert len({command["sha256"]["the predictions of mine"] for command in commands[1:]}) == 2


def test_a_run_that_was_edited_is_not_loaded():
    pl.testbed(PLAN, out="run")
    waits = Path("run/waits.csv")
    waits.write_text(waits.read_text().replace("exhaustive", "gated"))

    with pytest.raises(pl.BadInputError, match="changed"):
        pl.load("run")


@pytest.mark.parametrize("label", [None, "queue", "name"])
def test_a_series_is_read_by_its_labels(label):
    def mine(queues):
        backwards = queues.assign(wait=10.0 * queues.queue)[::-1]
        return (backwards.set_index(label) if label else backwards).wait

    assert list(pl.analyze(MODEL, methods={"mine": mine}, method="mine").mean_wait) == [10, 20]


def test_a_function_answers_other_measures_and_may_decline():
    def mine(queues):
        return {"mean": takagi(queues), "sd": [2, 2], "p95": [9, 9]} if len(queues) == 2 else None

    waits = pl.analyze(MODEL, methods={"mine": mine}, method="mine", percentiles=95)
    with pytest.warns(pl.PollingWarning, match="mine is not ranked"):
        ranked = pl.testbed(PLAN, methods={"mine": mine}, out="run").set_index("method")

    assert list(waits.loc[0, ["mean_wait", "sd_wait", "p95"]]) == pytest.approx([WAIT, 2, 9])
    assert math.isnan(ranked["rank"]["mine"])


@pytest.mark.filterwarnings("ignore:.*run is short")
def test_a_policy_follows_the_path_of_its_namesake():
    class Gated:
        left = None

        def __call__(self, server):
            self.left = server.here.waiting if self.left is None else self.left - 1
            if self.left:
                return pl.SERVE
            self.left = None
            return server.queues[1 - server.here.position]

    gated = {"queues": [{**queue, "discipline": "gated"} for queue in MODEL["queues"]]}

    for named, policy in ((MODEL, exhaustive), (gated, Gated), (gated, Gated())):
        waits = pl.compare(named, {**MODEL, "policy": "mine"}, policies={"mine": policy}, customers=20_000)
        assert abs(waits.overall_difference.iloc[-1]) < 0.02 * WAIT


def test_an_edited_policy_never_gets_stored_results():
    plan = {"grid": {"queues": 2, "load": 0.3}, "policies": {"all": {}, "mine": {"policy": "mine"}}}
    limit = [1000]

    def limited(server):
        here = server.here
        return pl.SERVE if here.waiting and here.served < limit[0] else server.queues[1 - here.position]

    def excess():
        ranking = pl.testbed(plan, policies={"mine": limited}, precision="3%", out="run")
        return ranking.query("policy == 'mine'").mean_excess.iloc[0]

    assert excess() < 0.05
    limit[0] = 1
    assert excess() > 0.2


def test_a_masked_value_is_no_prediction():
    def hidden(queues):
        return np.ma.masked_all(len(queues))

    with pytest.raises(pl.BadInputError, match="no answer from hidden"):
        pl.analyze(MODEL, methods={"hidden": hidden}, method="hidden")


@pytest.mark.parametrize(
    ("service", "message"),
    [
        (math.nan, r"model\['queues'\]\[0\]\['service'\]: expected a finite number"),
        (1j, r"\['service'\]: expected"),
        (-1, "^model, queue 'q1', service: "),
    ],
)
def test_a_bad_value_in_a_dict_is_named_by_its_key(service, message):
    with pytest.raises(pl.BadInputError, match=message):
        pl.analyze({"queues": [{**QUEUE, "service": service}]})


def run_script(script, **environment):
    script = f"import os, polling_lab as pl\nMODEL = {MODEL}\n{script}"
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, check=True, env=os.environ | environment, timeout=120
    )


def test_a_forked_process_gets_an_error():
    script = """
pl.analyze(MODEL)
if os.fork() == 0:
    try:
        pl.analyze(MODEL)
    except pl.PollingError as error:
        print(error, flush=True)
    os._exit(0)
os.wait()
"""
    assert b"forked after Java had started" in run_script(script).stdout


def test_a_plug_in_compiles_in_a_machine_that_was_running():
    script = f"""
import jpype
jpype.startJVM()
examples = {str(CHECKOUT / "examples")!r}
print(len(pl.analyze(examples + "/hysteresis.yaml", plugin=examples + "/Hysteresis.java", precision="10%")))
"""
    assert int(run_script(script).stdout) > 0


def test_any_name_works_in_the_c_locale_and_java_says_nothing():
    Path("größe.json").write_text(json.dumps(MODEL))

    result = run_script("print(len(pl.analyze('gr\\xf6\\xdfe.json', method='exact')))", LC_ALL="C")

    assert (int(result.stdout), result.stderr) == (2, b"")


def test_long_work_shows_progress_and_ctrl_c_stops_it():
    script = f"""
import signal, time, polling_lab as pl
signal.signal(signal.SIGINT, signal.default_int_handler)  # A job in the background ignores it.
try:
    pl.analyze({MODEL}, customers=1e13, max_customers=1e13)
except KeyboardInterrupt:
    before = time.process_time()
    time.sleep(1)
    print(time.process_time() - before < 0.9, pl.analyze({MODEL}, method="exact").mean_wait[0])
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=-1, stderr=-1, text=True) as child:
        try:
            assert any("customers, about" in line for line in child.stderr)
            child.send_signal(signal.SIGINT)
            is_idle, wait = child.communicate(timeout=60)[0].split()
        finally:
            child.kill()

    assert (is_idle, float(wait)) == ("True", pytest.approx(WAIT))


def test_a_missing_java_is_named():
    script = "import jpype, polling_lab as pl; jpype._core.getDefaultJVMPath = lambda: '/none.so'; pl.example()"

    failed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)

    assert "could not start a Java runtime; install Java 17" in failed.stderr


@pytest.mark.filterwarnings("ignore::polling_lab.PollingWarning")
def test_the_example_goes_from_a_formula_to_its_rank_worst_case_and_plot():
    made = runpy.run_path(str(CHECKOUT / "examples" / "formula_to_paper.py"))

    ranked = made["ranking"].set_index("method")
    assert ranked["rank"]["refined"] < ranked["rank"]["rest-of-cycle"]
    assert abs(made["found"]["error"]) > ranked.worst_error["rest-of-cycle"]
    assert Path("my-study/worst.png").read_bytes().startswith(b"\x89PNG")
    assert Path("my-study/sweep.pdf").read_bytes().startswith(b"%PDF")


def test_a_formula_fitted_on_one_plan_beats_the_papers_on_another():
    made = runpy.run_path(str(CHECKOUT / "examples" / "fit_constants.py"))

    assert len(made["run"]) == 300
    assert list(made["terms"](made["run"]).wait) == pytest.approx(list(made["run"].interpolation))
    ranked = pl.score("validation", methods=made["mine"], only="mine,interpolation", out="mine")
    assert list(ranked.method) == ["mine", "interpolation"]
    pl.report("validation", methods=made["mine"])
    assert pl.load("validation").mine.notna().all()


@pytest.mark.filterwarnings("ignore::polling_lab.PollingWarning")
def test_the_manuals_calls_run():
    blocks = re.findall(
        r"```python\n(.*?)```", (CHECKOUT / "docs" / "reference" / "python.md").read_text(encoding="utf-8"), re.DOTALL
    )

    exec("\n".join(blocks), {})

    assert "mine" in Path("my-run/leaderboard.csv").read_text()


def test_none_is_a_key_that_is_left_out():
    queues = [{**queue, "buffer": None, "discipline": None} for queue in MODEL["queues"]]
    waits = pl.analyze({"queues": queues, "route": None}, method="exact")
    assert waits.mean_wait.tolist() == pytest.approx([WAIT] * len(waits))
