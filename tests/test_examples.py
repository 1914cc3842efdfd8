"""The models in instances/, each checked without the library."""

import json
import re
from itertools import groupby, pairwise

import pytest
from naive_rules import obeys
from shift_scheduling import main as convert
from shift_scheduling import read_instance
from support import INSTANCES, cli, outcome_of, public_data, runtime_with

from stretch_mzn import Rules
from stretch_mzn._rules.dzn_syntax import parse_assignments


def model(name, data=None):
    return (INSTANCES / f"{name}.mzn").read_text() + (data or INSTANCES / f"{name}.dzn").read_text()


def check_tournament(path, solver):
    text = re.sub(r"minimize travel", "satisfy", model("tournament", path))
    (found,) = outcome_of(text, solver, "one").solutions
    venues = parse_assignments(path.read_text())["pv"]
    teams, travel = len(venues), 0
    for team, opponents in enumerate(found["opponent"]):
        assert sorted([team + 1, *opponents]) == list(range(1, teams + 1))
        assert all(found["opponent"][o - 1][r] == team + 1 for r, o in enumerate(opponents))
        at_home = [venues[team][o - 1] == 1 for o in opponents]
        assert max(len(list(run)) for _, run in groupby(at_home)) <= 3
        stops = [team if home else o - 1 for home, o in zip(at_home, opponents, strict=True)]
        travel += sum(
            min((a - b) % teams, (b - a) % teams) for a, b in pairwise([team, *stops, team])
        )
    assert found["travel"] == travel


def test_tournament(solver):
    check_tournament(INSTANCES / "tournament.dzn", solver)


@pytest.mark.parametrize("letter", "bce")
def test_published_tournament(solver, letter):
    check_tournament(public_data("travelling-tournament") / f"circ8{letter}bal.dzn", solver)


def check_rotation(path, solver, extra=""):
    (found,) = outcome_of(model("rotating_workforce", path) + extra, solver, "one").solutions
    rules = Rules.load(path)
    names = [*rules.rotation.demand, "-"]
    weeks = [[names[shift - 1] for shift in week] for week in found["roster"]]
    assert obeys(rules, [shift for week in weeks for shift in week])
    for shift, days in rules.rotation.demand.items():
        assert [day.count(shift) for day in zip(*weeks, strict=True)] == [n for n, _ in days]


def test_rotating_workforce(solver):
    check_rotation(INSTANCES / "rotating_workforce.dzn", solver)


@pytest.mark.parametrize("number", [4, 19])
def test_published_rotating_workforce(number):
    path = public_data("rotating-workforce") / f"Example{number}.dzn"
    check_rotation(path, "chuffed", 'stretch_encoding = "clauses";')


def nurses(folder, path, solver, **fixed):
    runtime_with(solver)
    (folder / "data.json").write_text(json.dumps(read_instance(path) | fixed))
    flags = ["--solver", solver, *["-f"] * (solver == "chuffed")]
    return cli("minizinc", *flags, INSTANCES / "shift_scheduling.mzn", folder / "data.json").stdout


def test_shift_scheduling(tmp_path, solver):
    output = nurses(tmp_path, INSTANCES / "shift_scheduling.txt", solver)
    assert "penalty = 2\n----------\n==========\n" in output


def test_the_reader_names_a_fault(tmp_path, capsys):
    text = (INSTANCES / "shift_scheduling.txt").read_text()
    (tmp_path / "bad.txt").write_text(text.replace("B,0,L,2", "Z,0,L,2"))
    assert convert([str(tmp_path / "bad.txt")]) == 2
    assert "'Z' is neither" in capsys.readouterr().err


def test_instance1_is_proved(tmp_path):
    output = nurses(tmp_path, public_data("shift-scheduling") / "Instance1.txt", "highs")
    assert output.endswith("penalty = 607\n----------\n==========\n")


@pytest.mark.parametrize(
    ("number", "best"), list(enumerate([607, 828, 1001, 1716, 1143, 1950, 1056], 1))
)
def test_a_published_roster_is_accepted(tmp_path, number, best):
    folder = public_data("shift-scheduling")
    names = [*read_instance(folder / f"Instance{number}.txt")["shift_name"], "OFF"]
    lines = (folder / "rosters" / f"Instance{number}.csv").read_text().splitlines()[1:]
    roster = [[names.index(cell) + 1 for cell in line.split(",")[1:]] for line in lines]
    output = nurses(tmp_path, folder / f"Instance{number}.txt", "gecode", roster=roster)
    assert f"penalty = {best}\n" in output


def test_soft_rules_carry_history_from_week_to_week(here, solver):
    def read(path):
        return [re.findall("DAY|NIGHT|OFF", row) for row in path.read_text().split("|")[1:-1]]

    def cost(row):
        soft = {"DAY": (3, 4, 1, 1), "NIGHT": (2, 3, 5, 4), "OFF": (2, 2, 3, 1)}
        runs = [(*soft[shift], len(list(run))) for shift, run in groupby(row)]
        short = sum(under * max(0, least - span) for least, _, under, _, span in runs[1:-1])
        return short + sum(over * max(0, span - most) for _, most, _, over, span in runs)

    past = INSTANCES / "soft_rules.dzn"
    for week in (here / "1.dzn", here / "2.dzn"):
        flags = ["--solver", solver, "--soln-sep", "", "--search-complete-msg", ""]
        cli("minizinc", *flags, INSTANCES / "soft_rules.mzn", past, "-o", week)
        pairs = list(zip(read(past), read(week), strict=True))
        penalty = sum(cost(old + new) - cost(old) for old, new in pairs)
        assert week.read_text().startswith(f"% penalty {penalty}\n")
        hard = Rules.from_bounds({"DAY": (1, 5), "NIGHT": (1, 4), "OFF": (1, 3)})
        assert all(obeys(hard, old + new) for old, new in pairs)
        past = week
