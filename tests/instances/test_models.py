"""The models in instances/, each checked without the library."""

import json
import re
from functools import cache
from itertools import groupby, pairwise, product
from math import inf

import inrc2
import pytest
import unit_commitment
from random_rules import obeys
from shift_scheduling import main as convert
from shift_scheduling import read_instance
from support import INSTANCES, cli, outcome_of, public_data, runtime_with, warm

from stretch_mzn import Rules
from stretch_mzn._rules.files.dzn_syntax import literal, parse_assignments


def model(name, data=None):
    return (INSTANCES / f"{name}.mzn").read_text() + (data or INSTANCES / f"{name}.dzn").read_text()


def check_tournament(path, solver):
    text = re.sub(r"minimize travel", "satisfy", model("tournament", path))
    (found,) = outcome_of(text, solver, "one").solutions
    venues = literal(parse_assignments(path.read_text())["pv"], "pv")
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
    (folder / "data.json").write_text(json.dumps(read_instance(path) | fixed))
    flags = ["-f"] * (solver == "chuffed")
    return warm(solver, *flags, INSTANCES / "shift_scheduling.mzn", folder / "data.json").stdout


@pytest.mark.slow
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


@pytest.mark.slow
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
        flags = ["--soln-sep", "", "--search-complete-msg", ""]
        warm(solver, *flags, INSTANCES / "soft_rules.mzn", past, "-o", week)
        pairs = list(zip(read(past), read(week), strict=True))
        penalty = sum(cost(old + new) - cost(old) for old, new in pairs)
        assert week.read_text().startswith(f"% penalty {penalty}\n")
        hard = Rules.from_bounds({"DAY": (1, 5), "NIGHT": (1, 4), "OFF": (1, 3)})
        assert all(obeys(hard, old + new) for old, new in pairs)
        past = week


def test_soft_rules_do_not_judge_the_past(solver):
    """The first nurse's six days broke a rule, and the second still owes a night."""
    past = """past = [| OFF, DAY, DAY, DAY, DAY, DAY, DAY
                      | DAY, DAY, DAY, DAY, OFF, OFF, NIGHT
                      | NIGHT, NIGHT, NIGHT, NIGHT, NIGHT, OFF, OFF |];"""
    text = (INSTANCES / "soft_rules.mzn").read_text() + past
    (best,) = outcome_of(text, solver, "minimum").solutions
    assert [row[0] for row in best["week"]] == ["OFF", "NIGHT", "DAY"]


def solve(folder, name, data, solver):
    """The lines of the answer, and those of the form `name = number` as a dictionary."""
    runtime_with(solver)
    parts = {"shows_parts": True} if name == "inrc2" else {}
    (folder / "data.json").write_text(json.dumps(data | parts))
    files = INSTANCES / f"{name}.mzn", folder / "data.json"
    output = warm(solver, *files)
    assert output.stdout.endswith("==========\n")
    numbers = re.findall(r"^(.*) = (\d+)$", output.stdout, re.MULTILINE)
    return output.stdout.splitlines(), {key: int(number) for key, number in numbers}


WARD = [next(INSTANCES.glob(f"inrc2-ward/{kind}-*")) for kind in ("Sc", "H0", "WD")]


@pytest.mark.slow
def test_inrc2(tmp_path):
    data = inrc2.read_instance(*WARD)
    lines, costs = solve(tmp_path, "inrc2", data, "highs")
    rows = [line.split()[1:] for line in lines[:4]]
    pasts = [["Day"] * 3 + ["Night"], ["-"], ["Day"] * 5, ["-"] * 3]

    def days_outside(group, bounds):
        """Each stretch pays for the days by which it misses, less those paid for in the past."""
        days = 0
        for past, row, (least, most) in zip(pasts, rows, bounds, strict=True):
            end = 0
            for is_member, run in groupby(past + row, lambda shift: shift in group):
                end += (span := len(list(run)))
                if is_member and end >= len(past):
                    days += min(max(0, span - most), end - len(past))
                    days += max(0, least - span) * (end < len(past + row))
        return days

    shifts = days_outside({"Day"}, [(2, 4)] * 4) + days_outside({"Night"}, [(2, 3)] * 4)
    work = days_outside({"Day", "Night"}, [(3, 5)] * 3 + [(2, 3)])
    assert costs["consecutive work and shifts"] == 15 * shifts + 30 * work > 0
    assert costs["consecutive days off"] == 30 * days_outside({"-"}, [(2, 3)] * 3 + [(2, 5)])
    assert costs.pop("penalty") == sum(costs.values())
    for past, row in zip(pasts, rows, strict=True):
        assert ("Night", "Day") not in pairwise(past + row)


def test_inrc2_agrees_with_the_validator(tmp_path, solver):
    folder = public_data("inrc2") / "n005w4"
    files = [folder / "Sc-n005w4.txt", folder / "H0-n005w4-0.txt"]
    files += [folder / f"WD-n005w4-{week}.txt" for week in (1, 2, 3, 3)]
    data = inrc2.read_instance(*files, *folder.glob("Solution_H_0-WD_1-2-3-3/Sol-*"))
    _, costs = solve(tmp_path, "inrc2", data, solver)
    assert list(costs.values()) == [320, 465, 330, 70, 210, 60, 240, 1695]


def test_inrc2_charges_a_past_that_is_beyond_its_totals(tmp_path):
    data = inrc2.read_instance(*WARD)
    data["past_total"] = [most + 2 for most in data["max_total"]]
    data["past_weekends"] = [most + 1 for most in data["max_weekends"]]
    lines, costs = solve(tmp_path, "inrc2", data, "highs")
    rows = [[shift != "-" for shift in line.split()[1:]] for line in lines[:4]]
    assert costs["total assignments"] == 20 * sum(2 + sum(row) for row in rows)
    assert costs["working weekends"] == 30 * sum(1 + any(row[5:]) for row in rows)
    assert costs.pop("penalty") == sum(costs.values())


@pytest.mark.parametrize(
    ("index", "old", "new", "cause"),
    [
        (0, "WEEKS = 1", "WEEKS = 2", "needs 2 week files, not 1"),
        (0, "NURSES = 4", "NURSES = 3", "'D' stands after the 3 nurses"),
        (0, "NURSES = 4", "NURSES = 5", "ends too soon"),
        (1, "D 0 0 None 0 0 3", "", "no history for D"),
        (1, "Night 1 4", "Night 5 4", "the spans of A"),
        (2, "A Any", "A Late", "'Late' is none of Any, Day, Night"),
        (2, "ward", "other", "'other' stands where ward belongs"),
    ],
)
def test_the_inrc2_reader_names_a_fault(tmp_path, capsys, index, old, new, cause):
    files = list(map(str, WARD))
    files[index] = str(tmp_path / "bad.txt")
    (tmp_path / "bad.txt").write_text(WARD[index].read_text().replace(old, new))
    assert inrc2.main(files) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.slow
def test_unit_commitment(tmp_path):
    """Beside the cheapest of all schedules, with each hour dispatched in order of price."""
    path = INSTANCES / "unit-commitment/three-units.json"
    system = json.loads(path.read_text())
    units, sun = list(system["thermal_generators"].values()), system["renewable_generators"]["sun"]

    def schedules(unit):
        past = [1] * unit["time_up_t0"] + [0] * unit["time_down_t0"]
        least = unit["time_down_minimum"], unit["time_up_minimum"]
        for row in product((0, 1), repeat=system["time_periods"]):
            ended = [(on, len(list(run))) for on, run in groupby([*past, *row])][:-1]
            if all(span >= least[on] for on, span in ended):
                downs = [span for on, span in ended if not on]
                yield (
                    row,
                    sum(max(s["cost"] for s in unit["startup"] if s["lag"] <= d) for d in downs),
                )

    @cache
    def dispatch(hour, running):
        lines = [u["piecewise_production"] for u, on in zip(units, running, strict=True) if on]
        demand, free = system["demand"][hour], sun["power_output_maximum"][hour]
        left, cost = demand - sum(lo["mw"] for lo, _ in lines), sum(lo["cost"] for lo, _ in lines)
        spare = sum(hi["mw"] for _, hi in lines) + min(free, left) - demand
        if left < 0 or spare < system["reserves"][hour]:
            return inf
        steps = [(hi["cost"] - lo["cost"], hi["mw"] - lo["mw"]) for lo, hi in lines]
        for price, width in sorted([(0, free), *((c / w, w) for c, w in steps)]):
            cost, left = cost + price * min(left, width), max(0, left - width)
        return cost

    best = min(
        sum(starts for _, starts in choice)
        + sum(dispatch(*hour) for hour in enumerate(zip(*(r for r, _ in choice), strict=True)))
        for choice in product(*map(schedules, units))
    )
    _, costs = solve(tmp_path, "unit_commitment", unit_commitment.read_instance(path), "highs")
    assert costs["cost"] == round(best) and costs["starts"] > 0


def test_the_commitment_reader_names_a_fault(tmp_path, capsys):
    text = (INSTANCES / "unit-commitment/three-units.json").read_text()
    (tmp_path / "bad.json").write_text(text.replace("time_up_minimum", "up"))
    assert unit_commitment.main([str(tmp_path / "bad.json")]) == 2
    assert "'time_up_minimum' is missing" in capsys.readouterr().err


def test_the_published_generators_are_read():
    data = unit_commitment.read_instance(public_data("unit-commitment") / "2020-01-27.json")
    assert (data["hours"], len(data["unit_name"]), max(data["min_down"])) == (48, 73, 48)
    assert [2, 4, 12] in data["lag"] and [48, 96, 96] in data["lag"]


@pytest.mark.slow
def test_two_crews(here, cp_sat):
    files = (INSTANCES / f"two_crews.{ending}" for ending in ("mzn", "dzn"))
    printed = cli("minizinc", "--solver", cp_sat, *files).stdout
    lines = [line for line in printed.splitlines() if "," in line]
    (here / "crews.csv").write_text("\n".join(lines))
    report = cli("check", "crews.csv", "--rules", INSTANCES / "two_crews.toml").stdout
    rows = {name: row for name, *row in (line.split(",") for line in lines[1:])}
    assert f"No violation in {len(rows)} rows of 14 days" in report
    for day, held in enumerate(zip(*rows.values(), strict=True)):
        assert held.count("DAY") >= (14 if day % 7 < 5 else 10) and held.count("NIGHT") >= 8
    wishes = {"Ada": {1, 2, 3}, "Ben": {6, 7, 13, 14}, "Cleo": {5, 8, 11}}
    cost = 0
    for name, row in rows.items():
        worked = {day for day, shift in enumerate(row, 1) if shift != "OFF"}
        assert len(worked) in ((5, 6) if name.startswith("Part") else (9, 10))
        weekends = [len(worked & days) for days in ({6, 7}, {13, 14})]
        refused = worked.intersection(wishes.get(name, ()))
        cost += (8 if all(weekends) else 0) + 5 * weekends.count(1) + 10 * len(refused)
    assert printed.startswith(f"{len(rows)} people at a cost of {cost}\n")
    # Of 292 shifts, the 23 people on full time work at most 230, and each of the others 6.
    assert len(rows) == 23 + 11 and printed.endswith("==========\n")
