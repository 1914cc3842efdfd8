"""`rotate`, against brute force and against the MiniZinc model."""

import dataclasses
import json
import random
from itertools import product

import openpyxl
import pytest
from oracle_terms import verdict
from random_rules import obeys, random_rule_set, wider_rule_set
from support import (
    AWKWARD_NAMES,
    INSTANCES,
    cli,
    outcome_of,
    public_data,
    runtime_with,
)

from stretch_mzn import Forbid, InputError, Price, Rotation, Rules, Stretch, Window, rotate
from stretch_mzn._roster.rotate.reasons import simple_reason
from stretch_mzn._roster.rotate.splice import splice

WARD = INSTANCES / "ward.toml"
#: The first seed that draws windows, avoids, `skip` and `on`.
WIDER = 40


@pytest.fixture(autouse=True)
def mip_solver():
    runtime_with("highs", "coin-bc")


def repeated(rules):
    ends = {"repeating": True, "cyclic": False, "open_start": False, "open_end": False}
    return dataclasses.replace(rules, **ends)


def is_roster(rules, cycle):
    rotation = rules.rotation
    return all(
        len(cycle) == rotation.workers * len(days)
        and fewest <= cycle[day :: len(days)].count(shift) <= most
        for shift, days in rotation.demand.items()
        for day, (fewest, most) in enumerate(days)
    ) and obeys(repeated(rules), cycle)


def cycle_of(weeks):
    return [shift for week in weeks for shift in week]


def small_instance(seed):
    """Rules and their least cost. Random demand is seldom met, so half take it from a cycle."""
    generator, rules = random.Random(seed), random_rule_set(seed, ends="repeating")
    workers, days = generator.choice([(1, 5), (2, 2), (2, 3), (3, 2), (7, 1), (2, 4), (4, 2)])
    if seed >= WIDER:
        rules = wider_rule_set(seed, ends="repeating", length=days)
        rules = dataclasses.replace(rules, first_day="Mon")
    cycle = seed % 2 and rules.sample(workers * days, list("abc"), seed)
    cycle = cycle or generator.choices("abc", k=workers * days)
    slack = generator.choice((0, 0, 1))
    counts = {shift: [cycle[day::days].count(shift) for day in range(days)] for shift in "ab"}
    demand = {shift: [(n, n + slack) for n in numbers] for shift, numbers in counts.items()}
    rules = dataclasses.replace(rules, rotation=Rotation(workers, demand, "c"))
    rosters = (x for x in product("abc", repeat=workers * days) if is_roster(rules, x))
    return rules, min((verdict(rules, x) for x in rosters), default=None)


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 80, 20))
def test_small_instances_against_brute_force(first):
    kinds = set()
    for seed in range(first, first + 20):
        rules, least = small_instance(seed)
        result, exists = rotate(rules, seed=seed), least is not None
        assert result.status == ("feasible" if exists else "infeasible"), rules
        assert (result.cost, result.optimal) == (least, exists), rules
        assert is_roster(rules, cycle_of(result.roster)) == exists
        assert not exists or verdict(rules, cycle_of(result.roster)) == least
        kinds.add(least and "priced")
    assert kinds == {None, 0, "priced"}


@pytest.mark.slow
def test_a_simple_reason_is_never_given_for_a_feasible_instance():
    for seed in range(3000):
        generator = random.Random(seed)
        workers, days = generator.randint(1, 5), generator.randint(1, 7)
        work, rest = generator.randint(1, 4), generator.randint(1, 3)
        bounds = {
            ("a", "b"): (work, work + seed % 3),
            "c": (rest, rest + seed % 2),
            "a": (1 + seed % 2, None),
        }
        rules = Rules.from_bounds(bounds, repeating=True)
        if cycle := rules.sample(workers * days, list("abc"), seed):
            demand = {s: [cycle[day::days].count(s) for day in range(days)] for s in "ab"}
            assert simple_reason(rules, Rotation(workers, demand, "c")) is None


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_against_the_minizinc_model(tmp_path, seed):
    text = (INSTANCES / "rotating_workforce.dzn").read_text()
    text = text.replace("nb_workers = 6", f"nb_workers = {5 + seed % 3}")
    (tmp_path / "a.dzn").write_text(
        text.replace("min_work = 3", f"min_work = {3 + 2 * (seed // 3)}")
    )
    model = (INSTANCES / "rotating_workforce.mzn").read_text() + (tmp_path / "a.dzn").read_text()
    outcome = outcome_of(f'{model} stretch_encoding = "clauses";', "chuffed", "one")
    assert outcome.solutions or outcome.status == "complete", outcome.error
    assert rotate(tmp_path / "a.dzn").status == ("feasible" if outcome.solutions else "infeasible")


def rotation_of(workers, demand, *stretches, forbid=()):
    return Rules(stretches, forbid=forbid, rotation=Rotation(workers, demand, "-"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "rules",
    [
        rotation_of(1, {"D": [1, 0, 0, 1]}, Stretch(["D"], 2, 2)),
        rotation_of(2, {"D": [1, 1], "N": [1, 1]}, Stretch(["D"], 2, 2)),
        rotation_of(3, {"D": [3] * 7}, Stretch(["D"], 30)),
        rotation_of(3, {"D": [0] * 7}, Stretch(["-"], 2)),
        rotation_of(30, {"D": [29] * 3}, Stretch(["D"], 80)),
        rotation_of(40, {"D": [20] * 7}),
        rotation_of(4, {"D": [(0, 9)], "-": [1]}, Stretch(["D"], 1, 10**12)),
    ],
    ids=["one worker", "no days off", "constant", "all off", "no upper bound", "no rule", "range"],
)
def test_a_feasible_corner(rules):
    assert is_roster(rules, cycle_of(rotate(rules).roster))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        (
            rotation_of(3, {"D": [2, 2], "N": [1, 2]}),
            "day 2 needs 4 workers, but the workforce is 3",
        ),
        (rotation_of(3, {"D": [3] * 7}, Stretch(["D"], 1, 20)), "all 21 days"),
        (rotation_of(1, {"D": [1] * 7}, Stretch(["D"], max=12)), "all 7 days"),
        (
            rotation_of(1, {"D": [(0, 1)] * 7}, Stretch(["D"], max=12), Stretch(["-"], max=0)),
            "no mix of weeks",
        ),
        (rotation_of(3, {"D": [1] * 7}, Stretch(["D"], 4, 5)), "7 days of D do not split"),
        (
            rotation_of(4, {"D": [3] * 7}, Stretch(["D"], 1, 3), Stretch(["-"], 2)),
            "7 to 21 of the first and 1 to 3 of the second",
        ),
        (rotation_of(9, {"D": [1, 4, 2, 2, 2]}, Stretch(["D"], 2)), "3 blocks of D must start"),
        (rotation_of(4, {"D": [2] * 7}, forbid=[["D", "-"]]), "no single cycle"),
        (
            rotation_of(2, {"D": [1] * 4}, Stretch(["D"], 1, 1), Stretch(["-"], 1, 1)),
            "no single cycle",
        ),
    ],
)
def test_an_infeasible_instance_has_a_reason(rules, reason):
    result = rotate(rules)
    assert (result.status, result.roster) == ("infeasible", [])
    assert reason in result.reason


@pytest.mark.slow
def test_tight_rules_whose_flows_keep_falling_apart():
    """Every block of five days and two days off ends on the weekday before it began."""
    blocks = [Stretch(["D", "N"], 5, 5), Stretch(["-"], 2, 2), Stretch(["D"], 2), Stretch(["N"], 2)]
    result = rotate(rotation_of(14, {"D": [6] * 7, "N": [4] * 7}, *blocks))
    assert result.status == "infeasible" and "no single cycle" in result.reason


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 24, 2))
def test_the_connected_model_alone_is_exact(monkeypatch, seed):
    monkeypatch.setattr("stretch_mzn._roster.rotate.search._TURNS_OF_CUTS_ALONE", 0)
    rules, least = small_instance(seed)
    assert rotate(rules).cost == least


@pytest.mark.slow
def test_a_far_max_keeps_the_cheapest_roster_from_being_endless():
    rules = rotation_of(2, {"D": [(0, 2)] * 7}, Stretch(["D"], max=10**12), Stretch(["-"], max=3))
    result = rotate(dataclasses.replace(rules, prices=[Price(["-"], [9, 4, 6])]))
    assert (result.cost, result.optimal, cycle_of(result.roster).count("-")) == (4, True, 2)


@pytest.mark.slow
def test_a_cost_too_large_for_the_solvers_tolerance_is_not_called_optimal():
    prices = [Price(["D"], [10**9]), Price(["-"], [1])]
    result = rotate(dataclasses.replace(rotation_of(1, {"D": [1, 0]}), prices=prices))
    assert (result.status, result.cost, result.optimal) == ("feasible", 10**9 + 1, False)


def test_cycles_are_spliced_on_one_weekday_where_the_rules_allow():
    rules = Rules(forbid=[["N", "D"]], prices=[Price(["-"], [5, 0])], repeating=True)
    cycles, generator = [list("DD--"), list("N--N")], random.Random(0)
    cycle = splice(cycles, rules, 4, generator)
    assert verdict(rules, cycle) == 5
    assert [sorted(cycle[day::4]) for day in range(4)] == list(
        map(sorted, zip(*cycles, strict=True))
    )
    assert splice([list("DD"), list("NN")], rules, 2, generator) is None


@pytest.mark.slow
def test_the_command_says_the_cost_and_whether_it_is_proved(here):
    (here / "r.toml").write_text(
        '[[price]]\nvalues = ["D"]\nprices = [3]\n[rotation]\nworkers = 2\ndemand = { D = [1, 1] }'
    )
    assert "cost 3, proved optimal" in cli("rotate", "r.toml", "-o", "r.csv").stdout
    result = json.loads(cli("rotate", "r.toml", "--json").stdout)
    assert (result["cost"], result["optimal"]) == (3, True)


@pytest.mark.slow
def test_a_hundred_workers_with_whole_weekends():
    work, ward = ["D", "N"], Rules.load(WARD)
    rules = dataclasses.replace(
        ward,
        forbid=[*ward.forbid, Forbid([work, "OFF"], on=["Sat"]), Forbid(["OFF", work], on=["Sat"])],
        windows=[Window(work, 7, max=48, weights=[8, 12], on=["Mon"])],
        rotation=Rotation(100, {"D": [35] * 5 + [22] * 2, "N": [20] * 7}),
    )
    weeks = rotate(rules).roster
    assert is_roster(rules, cycle_of(weeks))
    assert all((week[5] in work) == (week[6] in work) for week in weeks)


def test_weekdays_need_a_week_that_begins_on_monday():
    rules = rotation_of(7, {"D": [1] * 5}, forbid=[Forbid(["D"], on=["Sat"])])
    with pytest.raises(InputError, match=r"D in `forbid` repeats every 7 days, .* a week of 5"):
        rotate(rules)
    with pytest.raises(InputError, match="begins on a Monday"):
        rotate(dataclasses.replace(rules, first_day="Tue"))


@pytest.mark.slow
def test_seeds():
    first, again, other = (rotate(WARD, seed=seed).roster for seed in (1, 1, 2))
    assert first == again
    assert all(other != first[week:] + first[:week] for week in range(9))


def test_bad_input():
    with pytest.raises(InputError, match=r"no \[rotation\]"):
        rotate(INSTANCES / "catalog.toml")
    with pytest.raises(InputError, match="the limit is 1,000,000"):
        rotate(rotation_of(10**9, {"D": [1] * 7}))


@pytest.mark.slow
def test_exit_codes(here):
    assert (
        json.loads(cli("rotate", WARD, "--time-limit", 0.001, "--json", code=3).stdout)["status"]
        == "unknown"
    )
    (here / "few.toml").write_text(WARD.read_text().replace("workers = 9", "workers = 4"))
    assert "Mon needs 5" in cli("rotate", "few.toml", "-o", "none.csv", code=1).stdout
    assert not (here / "none.csv").exists()


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["csv", "xlsx", "html", "json", "txt"])
def test_check_reads_what_it_writes(here, suffix):
    text = WARD.read_text()
    for old, new in zip(("D", "N", "OFF"), AWKWARD_NAMES, strict=False):
        text = text.replace(f'"{old}"', json.dumps(new)).replace(
            f" {old} =", f" {json.dumps(new)} ="
        )
    (here / "r.toml").write_text(text)
    cli("rotate", "r.toml", "-o", f"r.{suffix}")
    report = json.loads(cli("check", f"r.{suffix}", "--rules", "r.toml", "--json").stdout)
    assert (report["rotation"], report["rows"], report["unknown_codes"]) == (True, 9, {})
    if suffix == "csv":
        text = (here / "r.csv").read_text("utf-8")
        assert ",'=1+1" in text and ",=" not in text
    if suffix == "xlsx":
        sheet = openpyxl.load_workbook(here / "r.xlsx").active
        assert {cell.data_type for row in sheet.rows for cell in row} == {"s"}


@pytest.mark.slow
def test_check_sees_the_seam_and_the_demand(here):
    (here / "r.toml").write_text(
        '[[stretch]]\nvalues = ["D"]\nmax = 2\n[rotation]\nworkers = 2\ndemand = { D = [1, 1, 0] }'
    )
    (here / "r.csv").write_text("week,a,b,c\n1,D,D,OFF\n2,OFF,OFF,D\n")
    report = json.loads(cli("check", "r.csv", "--rules", "r.toml", "--json", code=1).stdout)
    assert [violation["message"] for violation in report["violations"]] == [
        "Week 2 c to week 1 b: 3 days of D, but the maximum is 2.",
        "c: 1 worker on D, but the demand is 0.",
    ]
    cli("check", "r.csv", "--rules", "r.toml", "--no-rotation")


def test_the_published_instances():
    for path in sorted(public_data("rotating-workforce").glob("*.dzn")):
        result = rotate(path)
        assert result.status == ("infeasible" if path.stem == "Example1780" else "feasible")
        assert not result.roster or is_roster(Rules.load(path), cycle_of(result.roster))
