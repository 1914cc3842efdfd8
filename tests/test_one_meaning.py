"""`check`, the automaton, `emit`, `stretch_all` and `solve` agree on verdict and cost."""

from itertools import product

import pytest
from naive_rules import ENDS, random_rule_set, verdict
from support import solutions_of

from stretch_mzn import solve
from stretch_mzn._automaton.cheapest import cheapest_walk
from stretch_mzn._automaton.minimal import build_minimal
from stretch_mzn._output.emit import emit_predicate
from stretch_mzn._rules.spec import ruled_values

DOMAIN = [-1, 1, 2]


def rule_sets(ends, seeds, values=DOMAIN):
    """Each with a length. Those that name no value cannot be written to a file."""
    drawn = ((random_rule_set(f"{ends}{seed}", values, ends), seed % 6) for seed in seeds)
    return [(rules, length) for rules, length in drawn if ruled_values(rules)]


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
def test_the_judge_and_the_automaton(ends):
    for rules, length in rule_sets(ends, range(150)):
        expected = verdicts(rules, length)
        assert {x: None if rules.violations(x) else rules.cost(x) for x in expected} == expected
        costs = [cost for cost in expected.values() if cost is not None]
        assert rules.count(length, DOMAIN) == len(costs), rules
        if not rules.cyclic:
            automaton = build_minimal(rules, DOMAIN)
            warm_up = automaton.memory * rules.repeating
            assert {x: walk(automaton, x, warm_up) for x in expected} == expected, rules
            found = cheapest_walk(automaton, length, rules.repeating)
            assert (found and found.cost) == min(costs, default=None), rules
            assert not found or verdict(rules, found.sequence) == found.cost


def found_by(calls, cases, solver, preamble="", **where):
    """One model for all the cases: `case_` chooses whose sequence and cost are shown."""
    lines = [preamble, f"var 1..{len(cases)}: case_ :: add_to_output;"]
    lines += [f"array[0..4] of var {set(DOMAIN)}: x :: add_to_output;"]
    lines += ["var 0..999: cost :: add_to_output;"]
    for k, (call, (_, length)) in enumerate(zip(calls, cases, strict=True), 1):
        posted = call.replace("SEQUENCE", f"[x[i] | i in 0..{length - 1}]")
        lines += [f"constraint case_ = {k} -> {posted};"]
        lines += [f"constraint case_ = {k} -> forall(i in {length}..4)(x[i] = 1);"]
    return sorted(
        (each["case_"], tuple(each["x"][: cases[each["case_"] - 1][1]]), each["cost"])
        for each in solutions_of("\n".join(lines), solver, **where)
    )


def expected_of(cases):
    return sorted(
        (k, x, cost)
        for k, case in enumerate(cases, 1)
        for x, cost in verdicts(*case).items()
        if cost is not None
    )


@pytest.mark.parametrize("ends", ENDS)
def test_emit(tmp_path, solver, ends):
    cases = rule_sets(ends, range(12))
    emitted = "\n".join(emit_predicate(rules, f"r{k}") for k, (rules, _) in enumerate(cases))
    calls = [f"r{k}(SEQUENCE, cost)" for k in range(len(cases))]
    assert found_by(calls, cases, solver, emitted, library=tmp_path) == expected_of(cases)


@pytest.mark.parametrize("ends", ENDS[:-1])
def test_stretch_all(solver, ends):
    cases = rule_sets(ends, range(12))
    calls = [f"stretch_all(SEQUENCE, {rules.as_data()}, cost)" for rules, _ in cases]
    assert found_by(calls, cases, solver, 'include "stretch_all.mzn";') == expected_of(cases)


@pytest.mark.parametrize("ends", ENDS)
def test_solve(solver, ends):
    for rules, length in rule_sets(ends, range(3 * (solver == "gecode"), 6)):
        costs = [cost for cost in verdicts(rules, length).values() if cost is not None]
        found = solve(rules, length, DOMAIN, solver=solver)
        if costs:
            assert (verdict(rules, found), found.cost, found.optimal) == (min(costs),) * 2 + (True,)
        else:
            assert found is None
