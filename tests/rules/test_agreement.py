"""`check`, the automaton, `emit`, `stretch_all` and `solve` agree on verdict and cost."""

import json
from dataclasses import asdict, is_dataclass
from itertools import product

import pytest
from oracle_terms import verdict
from random_rules import ENDS, random_rule_set, wider_rule_set, widest_rule_set
from support import cli, solutions_of

from stretch_mzn import Rules, solve
from stretch_mzn._rules.automaton.cheapest import cheapest_walk
from stretch_mzn._rules.automaton.minimal import build_minimal
from stretch_mzn._rules.output.emit import emit_predicate
from stretch_mzn._rules.spec import ruled_values

DOMAIN = [-1, 1, 2]


def rule_sets(ends, seeds, values=DOMAIN, is_cycle_of_any_length=False):
    """Each with a length. Those that name no value cannot be written to a file."""
    for seed in seeds:
        name, length = f"{ends}{seed}", seed // 3 % 6
        if seed % 3 == 2 and not (is_cycle_of_any_length and ends in ("cyclic", "repeating")):
            rules = widest_rule_set(name, values, ends, length)
        elif seed % 3:
            rules = wider_rule_set(name, values, ends, length)
        else:
            rules = random_rule_set(name, values, ends)
        if ruled_values(rules):
            yield rules, length


def verdicts(rules, length, domain=DOMAIN):
    return {x: verdict(rules, x) for x in product(domain, repeat=length)}


def walk(automaton, x, warm_up):
    symbol = {value: s for s, values in enumerate(automaton.symbols) for value in values}
    state = cost = 0
    for i in range(-warm_up if x else 0, len(x)):
        s = symbol[x[i % len(x)]]
        if s not in automaton.moves[state]:
            return None
        cost += automaton.costs[state].get(s, 0) * (i >= 0)
        state = automaton.moves[state][s]
    return cost + automaton.accepting[state] if state in automaton.accepting else None


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("seeds", [range(36), pytest.param(range(36, 360), marks=pytest.mark.slow)])
def test_the_judge_and_the_automaton(ends, seeds):
    for rules, length in rule_sets(ends, seeds):
        expected = verdicts(rules, length)
        assert {x: None if rules.violations(x) else rules.cost(x) for x in expected} == expected
        costs = [cost for cost in expected.values() if cost is not None]
        assert rules.count(length, DOMAIN) == len(costs), rules
        is_for_one_length = rules.repeating and rules.shifts
        if not (rules.cyclic or is_for_one_length or (rules.totals and not costs)):
            automaton = build_minimal(rules, DOMAIN)
            warm_up = automaton.memory * length * rules.repeating
            assert {x: walk(automaton, x, warm_up) for x in expected} == expected, rules
            found = cheapest_walk(automaton, length, rules.repeating)
            assert (found and found.cost) == min(costs, default=None), rules
            assert not found or verdict(rules, found.sequence) == found.cost


def as_toml(rules):
    def inline(rule):
        if not is_dataclass(rule):
            return json.dumps(rule)
        given = (f"{k} = {json.dumps(v)}" for k, v in asdict(rule).items() if v is not None)
        return "{" + ", ".join(given) + "}"

    settings = ["cyclic", "repeating", "open_start", "open_end"]
    return "\n".join(
        [f"{key} = {json.dumps(getattr(rules, key))}" for key in settings]
        + [
            f"{kind._table} = [{', '.join(map(inline, getattr(rules, name)))}]"
            for name, kind in Rules._kinds().items()
        ]
    )


def write_roster(path, rows):
    lines = [["Name", *range(1, len(rows[0]) + 1)], *([f"P{k}", *x] for k, x in enumerate(rows))]
    path.write_text("\n".join(",".join(map(str, line)) for line in lines))


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS)
def test_the_check_command(here, ends):
    """With the first rules that make some sequences invalid and give the others several costs."""
    rules, expected = next(
        (rules, expected)
        for rules, _ in rule_sets(ends, range(2000), "DNX")
        if rules.history != () and rules.rests and rules.stretches and not rules.shifts
        if rules.windows and "skip" in as_toml(rules) and " on = " not in as_toml(rules)
        if len(set((expected := verdicts(rules, 5, "DNX")).values()) | {None}) > 3
        if None in expected.values()
    )
    (here / "r.toml").write_text(as_toml(rules))
    write_roster(here / "now.csv", list(expected))
    write_roster(here / "past.csv", [rules.history or "D"] * len(expected))
    history = ["--history", "past.csv"] if rules.history else []
    done = cli("check", "now.csv", "--rules", "r.toml", "--json", *history, code=1)
    report, found = json.loads(done.stdout), [0] * len(expected)
    for charge in report["charges"]:
        found[charge["row"]] += charge["cost"]
    assert sum(found) == report["cost"]
    for violation in report["violations"]:
        found[violation["row"]] = None
    assert found == list(expected.values()), rules


def found_by(calls, cases, solver, preamble="", **where):
    """One model for all the cases: `case_` chooses whose sequence and cost are shown."""
    lines = [preamble, f"var 1..{len(cases)}: case_ :: add_to_output;"]
    lines += [f"array[0..4] of var {set(DOMAIN)}: x :: add_to_output;"]
    lines += ["var 0..999: cost :: add_to_output;"]
    for k, (call, (_, length)) in enumerate(zip(calls, cases, strict=True), 1):
        posted = call.replace("SEQUENCE", f"[x[i] | i in 0..{length - 1}]")
        lines += [f"constraint case_ = {k} -> {posted};"]
        lines += [f"constraint case_ = {k} -> forall(i in {length}..4)(x[i] = 1);"]
    # A set, since under `->` MiniZinc may leave its own variables free.
    return {
        (each["case_"], tuple(each["x"][: cases[each["case_"] - 1][1]]), each["cost"])
        for each in solutions_of("\n".join(lines), solver, **where)
    }


def expected_of(cases):
    return {
        (k, x, cost)
        for k, case in enumerate(cases, 1)
        for x, cost in verdicts(*case).items()
        if cost is not None
    }


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS)
def test_emit(tmp_path, solver, ends):
    cases = list(rule_sets(ends, range(18), is_cycle_of_any_length=True))
    emitted = "\n".join(emit_predicate(rules, f"r{k}") for k, (rules, _) in enumerate(cases))
    calls = [f"r{k}(SEQUENCE, cost)" for k in range(len(cases))]
    assert found_by(calls, cases, solver, emitted, library=tmp_path) == expected_of(cases)


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS[:-1])
def test_stretch_all(solver, ends):
    cases = list(rule_sets(ends, range(18)))
    calls = [f"stretch_all(SEQUENCE, {rules.as_data()}, cost)" for rules, _ in cases]
    assert found_by(calls, cases, solver, 'include "stretch_all.mzn";') == expected_of(cases)


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS)
def test_solve(solver, ends):
    for rules, length in rule_sets(ends, range(11, 15) if solver == "gecode" else (1, 4, 11)):
        costs = [cost for cost in verdicts(rules, length).values() if cost is not None]
        found = solve(rules, length, DOMAIN, solver=solver)
        if costs:
            assert (verdict(rules, found), found.cost, found.optimal) == (min(costs),) * 2 + (True,)
        else:
            assert found is None
