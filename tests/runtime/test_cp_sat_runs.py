"""The shipped CP-SAT as a user meets it: its flags, its limits, and how it is found."""

import json
import os
import random
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from itertools import product

import psutil
import pytest
from support import COMMAND, cli, runtime_with, wait_until_gone

import stretch_mzn
from stretch_mzn import Rules
from stretch_mzn._runtime.shipped import configuration
from stretch_mzn._runtime.solving import Request, portfolio_flags, run
from stretch_mzn._solver.reader import Problem

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("cp_sat")]

SOLVER = ["minizinc", "--solver", "cp-sat"]
# Either side of the disjunction may hold, or both.
LOOSE = """array[1..3] of var 1..2: x; constraint x[1] = 2 \\/ x[2] < x[3];"""
LOOSE_SOLUTIONS = [list(x) for x in product([1, 2], repeat=3) if x[0] == 2 or x[1] < x[2]]
# A market split: solutions come at once, and no solver proves the best one.
NEVER_OPTIMAL = f"""array[1..70] of var 0..1: x; array[1..8] of var 0..9999: slack :: add_to_output;
array[int, int] of int: w = array2d(1..8, 1..70, {random.Random(0).choices(range(100), k=560)});
constraint forall(i in 1..8)(sum(j in 1..70)(w[i, j] * x[j]) + slack[i] = 1750);
solve minimize sum(slack);"""


def stream_of(model, *flags):
    done = cli(*SOLVER, "--json-stream", "--output-mode", "json", *flags, "-", stdin=model)
    messages = list(map(json.loads, done.stdout.splitlines()))
    return (
        [each["output"]["json"] for each in messages if each["type"] == "solution"],
        [each["status"] for each in messages if each["type"] == "status"],
        {k: v for each in messages for k, v in each.get("statistics", {}).items()},
    )


def flat(text, *flags):
    command = [configuration("cp-sat").with_name("fzn-cp-sat"), *flags, "-"]
    text = text.replace("; ", ";\n")
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", timeout=120)


def test_each_solution_is_listed_once_whatever_the_workers():
    solutions, statuses, _ = stream_of(LOOSE, "-a", "-p", 8, "--non-unique")
    assert sorted(each["x"] for each in solutions) == LOOSE_SOLUTIONS
    assert statuses == ["ALL_SOLUTIONS"]


def test_free_variables_that_are_not_printed_do_not_hold_up_a_listing():
    hidden = "".join(f"var bool: b{k}; " for k in range(60))
    clause = f"constraint bool_clause([{','.join(f'b{k}' for k in range(60))}],[]); "
    lines = flat(f"var 1..3: x :: output_var; {hidden}{clause}solve satisfy;", "-a").stdout.split()
    assert (sorted(lines[2::4]), lines[-1]) == (["1;", "2;", "3;"], "==========")


def test_the_flags_reach_the_solver():
    solutions, statuses, statistics = stream_of(LOOSE, "-n", 2, "-f", "-r", 7, "-s")
    assert (len(solutions), statuses, statistics["solutions"]) == (2, [], 2)
    assert stream_of(LOOSE, "-s", "-p3")[2]["workers"] == 3


def test_an_optimum_with_enums_and_eight_workers():
    model = """enum Shift = {DAY, NIGHT}; var Shift: 'the shift';
        solve :: int_search(['the shift'], input_order, indomain_min) maximize 'the shift';"""
    solutions, statuses, statistics = stream_of(model, "-s", "-n", 1)
    assert [list(each.values()) for each in solutions] == [[{"e": "NIGHT"}]]
    assert (statuses, statistics["workers"]) == (["OPTIMAL_SOLUTION"], 8)


@pytest.mark.parametrize("flags", [["-t", 3000], ["-a", "--solver-time-limit", 3000]], ids=str)
def test_a_time_limit_keeps_the_best_solution(flags):
    solutions, statuses, statistics = stream_of(NEVER_OPTIMAL, "-s", "-p", 1, *flags)
    assert sum(solutions[-1]["slack"]) == statistics["objective"] and statuses == []
    assert len(solutions) == (statistics["solutions"] if "-a" in flags else 1)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL], ids=lambda sent: sent.name)
def test_ctrl_c_keeps_the_best_solution_and_no_signal_leaves_the_solver_running(here, sent):
    (here / "m.mzn").write_text(NEVER_OPTIMAL)
    command = [*COMMAND, *SOLVER, "-p", "1", "m.mzn"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            solvers = []
            while process.poll() is None and not any(s.cpu_times().user > 2 for s in solvers):
                time.sleep(0.5)
                with suppress(psutil.Error):
                    family = psutil.Process(process.pid).children()
                    solvers = [each for each in family if "start.py" in " ".join(each.cmdline())]
            process.send_signal(sent)
            output = process.communicate(timeout=60)[0]
        finally:
            process.kill()
    assert solvers and wait_until_gone(solvers) == []
    output = output.removesuffix("=====UNKNOWN=====\n")  # which newer MiniZincs add on any solver
    assert re.fullmatch(r"slack = .*;\n-{10}\n" if sent == signal.SIGINT else "", output)


def test_floats_are_refused():
    done = cli(*SOLVER, "-", stdin="var 0.0..1.0: f; solve maximize f;", code=1)
    assert "no float variables" in done.stderr


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("var float: f; solve satisfy;", "no float variables"),
        ("var set of 1..2: s; solve satisfy;", "no set variables"),
        ("var 1..2: x; constraint gecode_odd(x); solve satisfy;", "no gecode_odd"),
        ("constraint int_le(y,1); solve satisfy;", "cannot read `constraint int_le(y,1);`"),
        ("var 1..2: x;", "one solve item"),
        (f"var 0..{2**40}: x; constraint int_lin_ne([{2**40}],[x],1); solve satisfy;", "overflow"),
        (f"var 0..{2**63 - 1}: x; solve satisfy;", "tighter bounds"),
    ],
)
def test_what_it_cannot_solve_gets_one_line(text, reason):
    done = flat(text)
    assert (done.returncode, done.stdout) == (1, "")
    assert reason in done.stderr.splitlines()[-1] and "Traceback" not in done.stderr


def test_bounds_that_the_constraints_imply_are_not_guessed():
    text = f"""var {10**6}..{5 * 10**6}: a; var int: b; var int: c :: output_var; var int: d;
        constraint int_lin_eq([1,-3],[c,d],5); constraint int_max(b,a,d);
        constraint int_times(a,a,b); solve maximize c;"""
    done = flat(text)
    assert (done.stdout, done.stderr) == (f"c = {75 * 10**12 + 5};\n{'-' * 10}\n{'=' * 10}\n", "")


@pytest.mark.parametrize(
    ("items", "ending"),
    [
        (f"constraint int_le({2**50},x); solve minimize x;", "=========="),
        (f"constraint int_le({2**50},x); solve maximize x;", "----------"),
        # The solutions lie beyond the guess.
        (f"constraint int_div(x,{2**47},y); constraint int_le(9,y); solve satisfy;", "UNKNOWN"),
        (f"constraint int_div(x,{2**47},y); solve maximize y;", "----------"),
        # The proof does not need x.
        ("constraint int_le(y,x); solve maximize y;", "=========="),
        ("constraint int_le(y,x); constraint int_lt(y,0); solve satisfy;", "UNSATISFIABLE"),
    ],
)
def test_a_proof_rests_on_no_guessed_bound(items, ending):
    done = flat(f"var int: x :: output_var; var 0..20: y :: output_var; {items}")
    assert ending in done.stdout.splitlines()[-1]
    assert ("searched only" in done.stderr) == (ending in ("UNKNOWN", "----------"))


@pytest.mark.slow
def test_the_warning_of_a_guess_reaches_python(cp_sat):
    instance = stretch_mzn.instance(solver=cp_sat)
    instance.add_string(
        """var int: pay; var int: staff; solve minimize pay;
        constraint pay >= 0 /\\ staff >= 1 /\\ pay * staff >= 3000000000;
        constraint pay >= 3000000000 * staff;"""
    )
    with pytest.warns(Warning, match="searched only 0..* for pay"):
        assert instance.solve().status.name == "UNKNOWN"


@pytest.mark.parametrize("kind", ["set of int", "float"])
def test_an_empty_array_of_any_type(kind):
    none = f"array [1..0] of var {kind}: none :: output_array([1..0]) = [];"
    assert "x = 2;" in flat(f"var 1..2: x :: output_var; {none} solve maximize x;").stdout


def test_listing_stops_at_a_number(cp_sat):
    request = Request("array[1..40] of var 1..2: x;", cp_sat, "all", at_most=5, time_limit=120)
    outcome = run(runtime_with(cp_sat), request)
    assert (outcome.status, len(outcome.solutions)) == ("partial", 5)


def test_solve_and_instance():
    rules = Rules.from_bounds({1: (2, 2)})
    found = stretch_mzn.solve(rules, 3, [0, 1], solver="cp-sat", all_solutions=True)
    assert sorted(found) == [[0, 0, 0], [0, 1, 1], [1, 1, 0]]
    instance = stretch_mzn.instance(solver="cp-sat")
    instance.add_string("""include "stretch_path.mzn"; array[1..5] of var 0..1: x;
        constraint stretch_path(x, [1], [2], [2]); solve maximize sum(x);""")
    result = instance.solve(free_search=True, processes=8, random_seed=3)
    assert (result["x"], result.status.name) == ([1, 1, 0, 1, 1], "OPTIMAL_SOLUTION")


def test_a_parameter_file_and_a_cache_with_spaces(here):
    runtime_with("cp-sat", choice="system")
    (here / "run.mpc").write_text('{"solver": "cp-sat"}')
    env = {"XDG_CACHE_HOME": str(here / "my caché"), "STRETCH_MZN_RUNTIME": "system"}
    assert "x = 3;" in cli("minizinc", "run.mpc", "-", stdin="var 3..3: x;", env=env).stdout


def test_with_nothing_on_path():
    runtime_with("cp-sat", choice="embedded")
    env = {"PATH": "", "STRETCH_MZN_RUNTIME": "embedded"}
    assert "x = 3;" in cli(*SOLVER, "-", stdin="var 3..3: x;", env=env).stdout


def test_doctor_finds_it():
    facts = json.loads(cli("doctor", "--runtime", "auto", "--json").stdout)
    assert all(name in facts["jobs"][name]["solvers"] for name in ("cp-sat", "stretch"))
    assert os.path.isfile(os.path.join(facts["solver_folder"], "stretch.msc"))


def test_without_ortools_the_message_says_how_to_get_it(here):
    """The first OR-Tools on the path counts, and this one is too old."""
    (here / "ortools-9.0.dist-info").mkdir()
    (here / "ortools-9.0.dist-info" / "METADATA").write_text("Name: ortools\nVersion: 9.0\n")
    if runtime_with("cp-sat").solver("cp-sat").settings["name"] != "OR-Tools CP-SAT from PyPI":
        pytest.skip("this MiniZinc has a CP-SAT of its own")
    env = {"PYTHONPATH": os.pathsep.join([str(here), *sys.path])}
    assert "`cp-sat` extra" in cli(*SOLVER, "-", stdin="", env=env, code=2).stderr
    assert "`cp-sat` extra" in cli("doctor", "--runtime", "auto", "--json", env=env).stdout


@pytest.fixture
def bundle(here, monkeypatch):
    """Installs a CP-SAT into the native MiniZinc. As in the bundle, it has no -n and no -t."""
    native = runtime_with("cp-sat", choice="system").executable
    settings = json.loads(configuration("cp-sat").read_text(encoding="utf-8"))
    own = {"version": "1.2.3", "stdFlags": ["-a", "-f", "-p", "-r", "-s"]}
    (here / "cp-sat.msc").write_text(json.dumps(settings | own))
    monkeypatch.setenv("MZN_SOLVER_PATH", str(here))
    # What a MiniZinc has is remembered by its path.
    (here / "minizinc").symlink_to(native)
    return runtime_with("cp-sat", choice=str(here / "minizinc"))


def test_the_one_that_minizinc_has_wins(bundle):
    assert bundle.solver("cp-sat").version == bundle.solvers["cp-sat"] == "1.2.3"
    assert portfolio_flags(bundle, "cp-sat") == ["-f", "-p", "8"]
    asked = cli("minizinc", "--runtime", "system", "--solver-json", "cp-sat")
    assert json.loads(asked.stdout)["version"] == "1.2.3"


def test_listing_stops_without_the_flag_for_it(bundle):
    request = Request("array[1..40] of var 1..2: x;", "cp-sat", "all", at_most=5, time_limit=120)
    outcome = run(bundle, request)
    assert (outcome.status, len(outcome.solutions)) == ("partial", 5)


def test_a_solver_gets_no_flag_that_it_does_not_list(here):
    settings = json.loads(configuration("cp-sat").read_text(encoding="utf-8"))
    (here / "plain.msc").write_text(json.dumps(settings | {"stdFlags": ["-s"]}))
    runtime = runtime_with("plain.msc", choice="system")
    assert len(run(runtime, Request(LOOSE, "plain.msc", time_limit=120, seed=3)).solutions) == 1
    assert "has no -a" in run(runtime, Request(LOOSE, "plain.msc", "all")).error


def charged_model(seed):
    """Conjunctions and sums of them, of which some may only be charged and some must stay exact."""
    generator, name = random.Random(seed), f"s{seed}_"
    items = [f"var bool: {name}x{k} :: output_var" for k in range(4)]
    pairs = [generator.sample(range(4), 2) for _ in range(4)]
    weights = generator.choices([-2, 1, 3, 3, 5], k=4)
    reward, floor, factor = generator.randint(1, 6), generator.choice([-9, -9, 3]), (-1) ** seed
    for k in range(4):
        items += [f"var bool: {name}b{k}", f"var 0..1: {name}i{k}", f"var 0..1: {name}y{k}"]
    items += [
        f"var {floor}..30: {name}cost :: output_var",
        f"var -99..99: {name}goal :: output_var",
    ]
    for k, (a, b) in enumerate(pairs):
        items += [
            f"constraint array_bool_and([{name}x{a},{name}x{b}],{name}b{k})",
            f"constraint bool2int({name}b{k},{name}i{k})",
            f"constraint bool2int({name}x{k},{name}y{k})",
        ]
    charges, cells = (",".join(f"{name}{kind}{k}" for k in range(4)) for kind in "iy")
    items += [
        f"constraint int_lin_eq({[*weights, -1]},[{charges},{name}cost],0)",
        f"constraint int_lin_eq({[1, *[-reward] * 4, -factor]},[{name}cost,{cells},{name}goal],0)",
        f"solve {'minimize' if factor > 0 else 'maximize'} {name}goal",
    ]
    right = {}
    for x in product([False, True], repeat=4):
        cost = sum(w for w, (a, b) in zip(weights, pairs, strict=True) if x[a] and x[b])
        if cost >= floor:
            right[x] = (cost, factor * (cost - reward * sum(x)))
    return "; ".join(items) + ";", right, factor


@pytest.mark.parametrize("seed", range(16))
def test_a_charge_that_is_only_bounded_is_printed_exactly(seed):
    text, right, factor = charged_model(seed)
    *solutions, verdict = flat(text, "-a").stdout.split("----------")
    assert verdict.strip() == ("==========" if right else "=====UNSATISFIABLE=====")
    goals = []
    for solution in solutions:
        *x, cost, goal = map(json.loads, re.findall(r"= (\S+);", solution))
        assert right[tuple(x)] == (cost, goal)
        goals.append(factor * goal)
    assert goals == sorted(set(goals), reverse=True)
    assert goals[-1:] == sorted(factor * goal for _, goal in right.values())[:1]


def test_an_overcharged_solution_is_settled():
    text, right, _ = charged_model(0)
    problem = Problem(text.replace("; ", ";\n"), 99)
    assert problem.loose_costs.loose
    *cells, cost, goal = (output.terms[0] for output in problem.outputs)
    # Every cell is false, and every conjunction that may be loose claims to be true.
    values = [0] * len(problem.model.domains)
    for variable, (name, _) in problem.loose_costs._definitions:
        values[variable] = int(name == "array_bool_and")
    values[cost] = values[goal] = 20
    settled = problem.loose_costs.settled(values)
    assert [settled[cell] for cell in cells] == [0] * 4
    assert (settled[cost], settled[goal]) == right[(False,) * 4]


def test_no_half_reified_boolean_multiplies_a_listing(here):
    model = """include "bin_packing.mzn"; array[1..4] of var 1..3: bin;
        constraint bin_packing(4, bin, [1, 2, 3, 4]) /\\ (bin[1] = 2 \\/ bin[2] < bin[3]);"""
    cli(*SOLVER, "-c", "--fzn", "m.fzn", "--no-output-ozn", "-", stdin=model)
    assert "_reif(" in (flatzinc := (here / "m.fzn").read_text()) and "_imp(" not in flatzinc
