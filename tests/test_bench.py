"""`bench` measures right answers, resumes, and runs on any executor. No time is asserted."""

import json
import shutil
from itertools import product

import pytest
from support import INSTANCES, cli, runtime_with, solutions_of

from stretch_mzn._bench.jobs import Job, Result
from stretch_mzn._bench.plan import SUITES
from stretch_mzn._bench.summary import summarise
from stretch_mzn._bench.workloads import BASELINES, Problem, Workload

SMALL = ["coupled", "--solver", "gecode", "--method", "catalog,regular", "--json"]


@pytest.mark.parametrize("method", [*BASELINES, "regular"])
def test_a_baseline_states_the_same_rule(method, solver):
    problem = Problem(Workload("tiny", 1, 7, ((2, 3), (1, 2), (2, 7))), seed=1)
    found = sorted(solution["x"] for solution in solutions_of(problem.model(method), solver))
    rosters = ([list(row)] for row in product([1, 2, 3], repeat=7))
    assert found == list(filter(problem.is_solved_by, rosters))
    assert 20 < len(found) < 3**7


def test_a_run_resumes_and_plots(here):
    runtime_with("gecode")
    first = json.loads(cli("bench", *SMALL, "--repeats", 1).stdout)
    rows = {row["method"]: row for row in first["summary"]}
    assert rows["regular"]["status"] == "solved" and rows["catalog"]["ratio"] == 1
    assert 0 < rows["regular"]["failures"] <= rows["catalog"]["failures"]
    assert rows["regular"]["flatzinc_bytes"] > 0 and "start-up" in rows
    stored = json.loads((here / "stretch-mzn-bench.json").read_text())
    *kept, _ = stored["results"]
    (here / "stretch-mzn-bench.json").write_text(json.dumps(stored | {"results": kept}))
    second = json.loads(cli("bench", *SMALL, "--repeats", 1, "--plot", "p.svg").stdout)
    assert len(second["results"]) == len(kept) + 1
    assert all(result in second["results"] for result in kept)
    assert "catalog" in (here / "p.svg").read_text()
    assert "another time limit" in cli("bench", *SMALL, "--time-limit", 9, code=2).stderr
    assert "regular (auto)" in cli("bench", "--report-only").stdout


def test_the_suites_on_data(here):
    runtime_with("chuffed")
    for folder, name in {
        "rotating-workforce": "rotating_workforce.dzn",
        "shift-scheduling": "shift_scheduling.txt",
    }.items():
        (here / folder).mkdir()
        shutil.copy(INSTANCES / name, here / folder)
    options = ["--data", here, "--solver", "chuffed", "--repeats", 1, "--time-limit", 120, "--json"]
    rows = {
        r["method"]: r
        for r in json.loads(cli("bench", "rotating", "nurses", *options).stdout)["summary"]
    }
    assert {rows[method]["status"] for method in ("clauses", "rotate", "rotate-x10")} == {"solved"}
    assert rows["no-rules"]["flatzinc_bytes"] < rows["regular"]["flatzinc_bytes"]


def test_infeasible_is_wrong_where_another_method_has_a_roster():
    results = {
        Job("rotating", "a", "chuffed", "clauses"): Result("infeasible", 1, 1),
        Job("rotating", "a", "mip", "rotate"): Result("solved", 1, 1),
    }
    assert [row.status for row in summarise(results)] == ["wrong", "solved"]


def test_another_file_is_not_overwritten(here):
    runtime_with("gecode")
    (here / "mine.json").write_text("[1]")
    assert (
        "not a file of bench results"
        in cli("bench", *SMALL, "--results", "mine.json", code=2).stderr
    )
    assert (here / "mine.json").read_text() == "[1]"


def test_the_help_names_every_suite():
    text = cli("bench", "--help", env={"COLUMNS": "300"}).stdout
    assert all(suite in text for suite in SUITES)


def test_jobs_run_on_a_dask_cluster(here):
    from distributed import Client, LocalCluster

    runtime_with("gecode")
    settings = {"n_workers": 1, "threads_per_worker": 2, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **settings) as cluster, Client(cluster) as client:
        remote = ["--scheduler", cluster.scheduler_address]
        report = json.loads(
            cli("verify", "--count", 3, "--solver", "gecode", "--json", *remote).stdout
        )
        assert report["solvers"]["gecode"]["passed"] == 3
        only = ["coupled", "--solver", "gecode", "--method", "regular", "--repeats", 1]
        assert "solved" in cli("bench", *only, *remote).stdout
        executed = client.run(lambda dask_worker: dask_worker.state.executed_count)
        assert sum(executed.values()) == 6
