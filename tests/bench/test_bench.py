"""`bench` measures right answers, resumes, and runs on any executor. No time is asserted."""

import json
import random
import shutil
from collections import defaultdict
from dataclasses import replace
from itertools import product

import pytest
from support import INSTANCES, cli, outcome_of, runtime_with, solutions_of

from stretch_mzn._bench.crews import Staffing
from stretch_mzn._bench.jobs import Job, Result
from stretch_mzn._bench.plan import Selection, plan_jobs
from stretch_mzn._bench.rule_sets import Ward
from stretch_mzn._bench.sprint import sprint_task
from stretch_mzn._bench.suites import SUITES
from stretch_mzn._bench.summary import summarise
from stretch_mzn._bench.totals import PRICED_TOTALS, TOTALS
from stretch_mzn._bench.wards import cut_down
from stretch_mzn._bench.windows import Rota, WindowRule
from stretch_mzn._bench.workloads import BASELINES, Workload
from stretch_mzn._verify.plan import Plan

SMALL = ["coupled", "--solver", "gecode", "--method", "catalog,regular", "--json"]


@pytest.mark.slow
@pytest.mark.parametrize("method", [*BASELINES, "default"])
def test_a_baseline_states_the_same_rule(method, solver):
    problem = Workload(1, 7, ((2, 3), (1, 2), (2, 7)), seed=1)
    found = sorted(solution["x"] for solution in solutions_of(problem.model(method), solver))
    rosters = ([list(row)] for row in product([1, 2, 3], repeat=7))
    assert found == list(filter(problem.is_solved_by, rosters))
    assert 20 < len(found) < 3**7


@pytest.mark.parametrize("method", ["catalog", "default"])
def test_values_from_zero_and_booleans(method):
    for booleans in (False, True):
        problem = Workload(1, 8, ((2, 3), (1, 2)), first=0, booleans=booleans, seed=1)
        found = sorted(solution["x"] for solution in solutions_of(problem.model(method)))
        rosters = ([list(row)] for row in product([0, 1], repeat=8))
        assert found == list(filter(problem.is_solved_by, rosters)) != []


@pytest.mark.parametrize("method", ["default", "apart"])
def test_rules_posted_apart_mean_the_same(method):
    ward = Ward(1, 6, seed=2)
    found = sorted(solution["x"] for solution in solutions_of(ward.model(method)))
    rosters = ([list(row)] for row in product([1, 2, 3, 4], repeat=6))
    assert found == list(filter(ward.is_solved_by, rosters))
    assert 2 < len(found) < 100


@pytest.mark.slow
@pytest.mark.parametrize("method", ["sliding-sum", "sums", "default"])
@pytest.mark.parametrize("with_spans", [False, True])
def test_a_window_baseline_states_the_same_rule(method, with_spans):
    rota = Rota(
        1, 8, (WindowRule({1: 1, 2: 1}, 7, 4, 5), WindowRule({1: 2, 2: 3}, 4, 0, 10)), with_spans
    )
    found = sorted(solution["x"] for solution in solutions_of(rota.model(method), "gecode"))
    rosters = ([list(row)] for row in product([0, 1, 2], repeat=8))
    assert found == list(filter(rota.is_solved_by, rosters))
    assert 20 < len(found) < 3**8 / 2


@pytest.mark.parametrize("method", ["sums", "default"])
@pytest.mark.parametrize("subject", TOTALS)
def test_a_total_baseline_states_the_same_rule(subject, method):
    """Two weeks, of which only the weekends and their neighbours are free."""
    problem = replace(TOTALS[subject], rows=1, length=14)
    fixed = dict(zip([1, 2, 3, 4, 9, 10, 11], [1, 2, 1, 1, 0, 2, 1], strict=True))
    text = problem.model(method) + "".join(f"constraint x[1, {i}] = {fixed[i]};" for i in fixed)
    found = sorted(solution["x"] for solution in solutions_of(text, "gecode"))
    cells = [[fixed[i]] if i in fixed else [0, 1, 2] for i in range(1, 15)]
    rosters = [[list(row)] for row in product(*cells)]
    assert found == list(filter(problem.is_solved_by, rosters))
    assert 20 < len(found) < len(rosters)


@pytest.mark.slow
@pytest.mark.parametrize("subject", PRICED_TOTALS)
def test_totals_have_the_optimum_and_the_bound_of_sums(here, subject):
    runtime_with("highs")
    options = ["--subject", subject, "--repeats", 1, "--time-limit", 200, "--json"]
    summary = json.loads(cli("bench", "total-bounds", *options).stdout)["summary"]
    theirs, ours = (row for row in summary if row["subject"] == subject)
    assert (theirs["method"], theirs["proved"], ours["proved"]) == ("sums", 1, 1)
    assert ours["objectives"] == pytest.approx(theirs["objectives"])
    assert ours["lp_bound"] >= theirs["lp_bound"] - 0.1


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["alike", "contract"])
def test_the_baselines_price_the_rows_of_a_crew_alike(cp_sat, rules):
    problem = Staffing(rules, 8)
    found = outcome_of(problem.model("default"), cp_sat, "minimum")
    roster = found.solutions[0]["x"]
    optimum = problem.cost_of(roster)
    assert found.status == "complete" and optimum
    assert rules != "alike" or optimum == 55  # as the expert's clauses prove, given time
    cells = f"array2d(1..staff, Day, {[cell for row in roster for cell in row]})"
    for method, cell in (("spans", "has[p, d, known[p, d]]"), ("rows", "x[p, d] = known[p, d]")):
        fixed = f"any: known = {cells}; constraint forall(p in 1..staff, d in Day)({cell});"
        model = problem.model(method).replace("solve minimize", "var int: least :: add_to_output =")
        text = f"{fixed} {model} solve minimize least;"
        assert outcome_of(text, cp_sat, "minimum").solutions[0]["least"] == optimum


def copy_data(folder, source):
    folder.mkdir(parents=True)
    for path in INSTANCES.glob(source):
        shutil.copy(path, folder)


@pytest.mark.slow
def test_the_baseline_for_cp_sat_has_the_same_answers(here, cp_sat):
    copy_data(here / "rotating-workforce", "rotating_workforce.dzn")
    copy_data(here / "shift-scheduling", "shift_scheduling.txt")
    copy_data(here / "inrc2" / "ward", "inrc2-ward/*")
    suites = ["cp-sat-rotating", "cp-sat-shifts", "cp-sat-inrc2"]
    options = ["--data", here, "--repeats", 1, "--time-limit", 200, "--json"]
    summary = json.loads(cli("bench", *suites, *options).stdout)["summary"]
    for suite in suites:
        theirs, *others = (row for row in summary if row["suite"] == suite)
        assert (theirs["method"], theirs["status"]) == ("spans", "solved") and others
        for ours in others:
            assert (ours["status"], ours["objectives"]) == ("solved", theirs["objectives"])
            assert ours["cpu_ratio"] > 0


@pytest.mark.slow
@pytest.mark.parametrize("method", ["spans", "default"])
def test_the_sprint_charges_a_roster_what_its_definition_does(here, cp_sat, method):
    task = sprint_task(None, Job("cp-sat-sprint", "sprint01", cp_sat, method), here)
    generator, roster = random.Random(0), []
    for day in range(1, 29):
        shifts = [1, 2, 3, 4] + ([0, 0] if day % 7 in (2, 3) else [1, 2]) + [0] * 4
        roster.append(generator.sample(shifts, len(shifts)))
    cells = [cell for row in zip(*roster, strict=True) for cell in row]
    fixed = f"constraint array1d(x) = {cells};"
    (here / "fixed.mzn").write_text(fixed, encoding="utf-8")
    flags = ["--solver", cp_sat, "--output-mode", "json", "--output-objective"]
    found = json.loads(cli("minizinc", *flags, *task.files, "fixed.mzn").stdout.split("-----")[0])
    assert task.is_right(found)
    assert not task.is_right(found | {"_objective": found["_objective"] - 1})


@pytest.mark.parametrize(("suite", "status"), [("total-bounds", "solved"), ("shifts", "wrong")])
def test_two_seeds_may_have_two_optima_only_if_they_are_two_instances(suite, status):
    results = {
        Job(suite, "any", "highs", "default", seed): Result(
            "solved", 1, 1, objective=cost, proved=True
        )
        for seed, cost in enumerate([10, 20])
    }
    assert [row.status for row in summarise(results)] == [status]


def test_a_ward_that_is_cut_down_keeps_its_share_of_the_cover():
    data = defaultdict(lambda: list("abcdef"), min_cover=[[[1, 3]]] * 4, best_cover=[[[1, 3]]] * 4)
    data["nurse_name"] = list("abcdef")
    ward = json.loads(json.dumps(cut_down(data, 3)))
    assert ward["nurse_name"] == ward["skills"] == ["a", "c", "e"]
    assert ward["min_cover"] == [[[0, 1]]] * 4
    assert ward["best_cover"] == [[[0, 1]], [[1, 2]]] * 2


@pytest.mark.slow
def test_a_solver_that_fails_is_no_success(here, monkeypatch):
    monkeypatch.setenv("STRETCH_MZN_RUNTIME", "system")
    broken = {"id": "broken", "name": "B", "version": "1", "executable": shutil.which("false")}
    (here / "Broken.msc").write_text(json.dumps(broken))
    runtime_with("Broken.msc")
    options = ["--solver", "Broken.msc", "--method", "default", "--repeats", 1]
    assert "Broken.msc failed on" in cli("bench", "coupled", *options, code=2).stderr


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_suites_on_data(here):
    runtime_with("chuffed")
    copy_data(here / "rotating-workforce", "rotating_workforce.dzn")
    copy_data(here / "shift-scheduling", "shift_scheduling.txt")
    options = ["--data", here, "--solver", "chuffed", "--repeats", 1, "--time-limit", 120, "--json"]
    rows = {
        r["method"]: r
        for r in json.loads(cli("bench", "rotating", "nurses", *options).stdout)["summary"]
    }
    assert {rows[method]["status"] for method in ("clauses", "rotate", "rotate-x10")} == {"solved"}
    assert rows["no-rules"]["flatzinc_bytes"] < rows["regular"]["flatzinc_bytes"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suite", "folder", "source", "baseline"),
    [
        ("shifts", "shift-scheduling", "shift_scheduling.txt", "windows"),
        ("commitment", "unit-commitment", "unit-commitment/three-units.json", "switches"),
        ("commitment-path", "unit-commitment", "unit-commitment/three-units.json", "switches"),
        ("inrc2", "inrc2/ward", "inrc2-ward/*", "flow"),
    ],
)
def test_a_linear_baseline_has_the_same_optimum(here, suite, folder, source, baseline):
    runtime_with("highs")
    copy_data(here / folder, source)
    options = ["--data", here, "--repeats", 1, "--time-limit", 200, "--json"]
    report = json.loads(cli("bench", suite, "--method", f"default,{baseline}", *options).stdout)
    theirs, ours = (row for row in report["summary"] if row["suite"] == suite)
    assert (theirs["method"], theirs["proved"], ours["proved"]) == (baseline, 1, 1)
    assert ours["objectives"] == pytest.approx(theirs["objectives"])
    assert theirs["lp_bound"] - 0.1 <= ours["lp_bound"] <= ours["objectives"][0] + 0.1
    assert ours["nonzeros_ratio"] == ours["nonzeros"] / theirs["nonzeros"]
    assert "LP bound" in cli("bench", "--report-only", env={"COLUMNS": "200"}).stdout


@pytest.mark.slow
def test_without_names_only_what_can_run_is_planned(here):
    copy_data(here / "rotating-workforce", "rotating_workforce.dzn")
    copy_data(here / "unit-commitment", "unit-commitment/three-units.json")
    assert "commitment" in {job.suite for job in plan_jobs(Selection(data=here))}
    suites = {job.suite for job in plan_jobs(Selection(solvers=["gecode"], data=here))}
    assert "rotating" in suites and not suites & {
        "cp-sat-rotating",
        "commitment",
        "inrc2",
        "shifts",
    }
    assert "DIR/inrc2" in cli("bench", "inrc2", "--data", here, code=2).stderr
    assert "no 'Instance9'" in cli("bench", "joint", "--subject", "Instance9", code=2).stderr


@pytest.mark.slow
def test_results_of_the_first_release_open(here):
    job = {"suite": "coupled", "subject": "coupled", "solver": "gecode", "seed": 0}
    result = {"status": "solved", "megabytes": 20, "failures": 7, "detail": ""}
    results = [
        {"job": job | {"method": method}, "result": result | {"seconds": seconds}}
        for method, seconds in (("catalog", 2), ("regular", 3))
    ]
    (here / "old.json").write_text(json.dumps({"format": 1, "setup": {}, "results": results}))
    report = json.loads(cli("bench", "--report-only", "--results", "old.json", "--json").stdout)
    assert [row["ratio"] for row in report["summary"]] == [1, 1.5]


@pytest.mark.parametrize(
    "claim", [{"objective": 12, "proved": True}, {"objective": 12, "lp_bound": 11}]
)
def test_a_bound_is_wrong_where_another_method_costs_less(claim):
    results = {
        Job("shifts", "a", "highs", "default"): Result("solved", 1, 1, **claim),
        Job("shifts", "a", "highs", "windows"): Result("solved", 1, 1, objective=10),
        Job("shifts", "b", "highs", "default"): Result("solved", 1, 1, **claim),
    }
    statuses = [row.status for row in summarise(results)]
    assert statuses == ["wrong", "solved", "solved"]


def test_processor_time_is_held_against_the_least_of_the_baselines():
    times = {"catalog": (9, 1), "regex": (3, 2), "default": (6, 4)}
    results = {
        Job("coupled", "coupled", "gecode", method): Result("solved", wall, 1, cpu_seconds=cpu)
        for method, (wall, cpu) in times.items()
    }
    ours = summarise(results)[-1]
    assert (ours.ratio, ours.cpu_ratio) == (2, 4)


def test_infeasible_is_wrong_where_another_method_has_a_roster():
    results = {
        Job("rotating", "a", "chuffed", "clauses"): Result("infeasible", 1, 1),
        Job("rotating", "a", "mip", "rotate"): Result("solved", 1, 1),
    }
    assert [row.status for row in summarise(results)] == ["wrong", "solved"]


@pytest.mark.slow
def test_another_file_is_not_overwritten(here):
    runtime_with("gecode")
    (here / "mine.json").write_text("[1]")
    assert (
        "not a file of bench results"
        in cli("bench", *SMALL, "--results", "mine.json", code=2).stderr
    )
    assert (here / "mine.json").read_text() == "[1]"


def test_a_report_refuses_a_suite_that_does_not_exist():
    assert "made-up" in cli("bench", "made-up", "--report-only", code=2).stderr


def test_the_help_names_every_suite():
    text = cli("bench", "--help", env={"COLUMNS": "300"}).stdout
    assert all(suite in text for suite in SUITES)


@pytest.mark.slow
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
        (batches,) = client.run(lambda dask_worker: dask_worker.state.executed_count).values()
        only = ["coupled", "--solver", "gecode", "--method", "regular", "--repeats", 1]
        assert "solved" in cli("bench", *only, *remote, "--results", "jobs.json").stdout
        (jobs,) = client.run(lambda dask_worker: dask_worker.state.executed_count).values()
    # Small instances share a batch if they share an encoding.
    assert batches == len({case.encoding for case in Plan().chosen([], 3)})
    assert jobs - batches == len(json.loads((here / "jobs.json").read_text())["results"]) > 0
