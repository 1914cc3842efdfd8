"""Totals, soft forms, views and stretch_cost: their machines, their types and their bad input.

Their solutions in each encoding are the business of `verify` and test_solutions.py.
"""

import random
import re
from itertools import count, islice, product

import pytest
from flatzinc import compiled
from support import INSTANCES, outcome_of, runtime_with, sequences_of, solutions_of, warm

from stretch_mzn._library.family import ENCODINGS
from stretch_mzn._oracle import Occurrences, Per, Soft, Total, stretch_all
from stretch_mzn._oracle.ends import ENDS, line_of
from stretch_mzn._oracle.line import Line
from stretch_mzn._verify.batches import deal, judge
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.plan import Plan
from stretch_mzn._verify.planted import Planted, Shape
from stretch_mzn._verify.samples import all_samples
from stretch_mzn._verify.spelling import Spelling

SMALL = Shape(widths=(2,), runs=(2, 3, 4), longest=(1, 2, 3))
MACHINES = """
    array[int] of int: rules{k} = stretch_internal_for_length({rules}, {n});
    array[int] of int: machines{k} :: add_to_output = [
      cell | place in stretch_internal_proper(rules{k}), cell in let {{
        array[int] of int: rule = stretch_internal_rule_at(rules{k}, place);
        set of int: ends = stretch_internal_ends_for(rule, stretch_internal_ends(rules{k}));
        array[int] of int: machine = stretch_internal_machine(rule, ends, {values}, 400);
      }} in [length(machine), bool2int(stretch_internal_REPEATING in ends)] ++ machine
    ];"""


def drawn(kind, ends):
    """Rules of this kind, each with the planted that it was drawn for."""
    (samples,) = (each for each in all_samples() if each.kind is kind)
    for seed in count():
        planted = Planted(random.Random(f"{kind.__name__}/{ends}/{seed}"), SMALL, ends, True)
        rule = planted.rule([samples])
        # A machine that never forgets reads one turn, and so cannot show a view the seam.
        has_total = "stretch_total" in Spelling().rules(rule.wrapped)
        is_view = any(name in Spelling().rules([rule]) for name in (Per.name, Occurrences.name))
        if len(planted.line.x) <= 7 and not (planted.line.repeating and is_view and has_total):
            yield planted, rule


def unpacked(numbers, symbols):
    """The rows of each machine, and whether it goes round a cycle."""
    width = 2 * (symbols + 1)
    while numbers:
        size, cycles, *numbers = numbers
        yield [numbers[start : start + width] for start in range(0, size, width)], cycles
        numbers = numbers[size:]


def weight_on(rows, cycles, line, values):
    state, weight = len(rows) - 1 if line.open_start else 0, 0
    for value in line.x * len(rows) if cycles else line.past:
        state = rows[state][values.index(value)]
    for symbol in map(values.index, line.x):
        weight += rows[state][len(values) + 1 + symbol]
        state = rows[state][symbol]
    return weight + rows[state][-1]


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("kind", [Total, Soft, Per, Occurrences], ids=lambda kind: kind.name)
def test_each_machine_means_what_its_rule_does(kind, ends):
    """The library posts most of these rules without their machines, so `verify` cannot tell."""
    cases = list(islice(drawn(kind, ends), 40))
    model = 'include "stretch_all.mzn";' + "".join(
        MACHINES.format(
            k=k, rules=Spelling().rules([rule, *s.ends]), n=len(s.line.x), values=s.universe
        )
        for k, (s, rule) in enumerate(cases)
    )
    (said,) = solutions_of(model)
    judged = 0
    for k, (planted, rule) in enumerate(cases):
        rules, values = (rule, *planted.ends), planted.universe
        machines = list(unpacked(said[f"machines{k}"], len(values)))
        if not all(rows for rows, _ in machines):
            continue
        judged += 1
        for x in product(values, repeat=len(planted.line.x)):
            weight = sum(weight_on(*each, line_of(x, rules), values) for each in machines)
            cost = stretch_all(x, rules)
            # A breach of a hard rule has some weight, and no more is promised.
            assert weight > 0 if cost is None else weight == cost, (x, Spelling().rules(rules))
    assert judged > len(cases) // 2


def test_an_occasion_across_the_seam_is_weighed_once():
    rules = "stretch_per({3, 4}, 3, 1, stretch_avoid([false], 5)) ++ stretch_repeating"
    model = MACHINES.format(k="", rules=rules, n=3, values=[0, 1])
    (said,) = solutions_of(f'include "stretch_all.mzn"; {model}')
    (machine,) = unpacked(said["machines"], 2)
    weights = [weight_on(*machine, Line(x, repeating=True), [0, 1]) for x in ([0, 1, 0], [1, 0, 0])]
    assert weights == [5, 0]


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_stored_contracts(encoding):
    """Loading them checks their counts. The probe looks for a variable that x leaves loose."""
    cases = Plan(encodings=[encoding]).chosen([INSTANCES / "contracts.json"])
    setting = Trial((), "gecode", runtime_with("gecode").name, 120, None, True)
    statuses = [verdict.status for trial in deal(cases, setting) for verdict in judge(trial)]
    assert statuses == ["passed"] * 21


HEAD = 'include "stretch_globals.mzn"; enum Shift = {DAY, NIGHT, OFF};'
CONTRACT = """stretch_total({DAY, NIGHT}, 2..5)
    ++ stretch_soft(stretch_total([DAY, NIGHT], [8, 12], 20..32) ++ stretch_window(OFF, 9, 1..3)
      ++ stretch_rest(NIGHT, 1, OFF, 2) ++ stretch_span(DAY, {2, 4}), 2, 3)
    ++ stretch_per({2, 3}, 3, NIGHT, stretch_soft(stretch_span(true, 2..2), 30))
    ++ stretch_occurrences([DAY, NIGHT], stretch_total(true, 0..1))"""


@pytest.mark.slow
@pytest.mark.parametrize("ends", ["stretch_history([NIGHT, OFF])", "stretch_repeating"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_variable_is_bounded(tmp_path, encoding, ends):
    model = f"""enum Shift = {{DAY, NIGHT, OFF}}; stretch_encoding = "{encoding}";
        array[1..12] of var Shift: x; solve minimize stretch_cost(x, {CONTRACT} ++ {ends});"""
    domains = re.findall(r"^var ([^:]*):", compiled(tmp_path, model).stdout, re.MULTILINE)
    assert len(domains) > 12 and not {"int", "float"} & set(domains)


@pytest.mark.slow
def test_the_cost_of_a_solution_is_the_same_in_output(here):
    (here / "model.mzn").write_text(f"""{HEAD} enum Day = D(1..6); array[Day] of var Shift: x;
        any: contract = {CONTRACT}; var int: cost = stretch_cost(x, contract);
        constraint x[D(1)] = DAY /\\ x[D(6)] != DAY;
        output ["\\(cost) \\(stretch_cost(fix(x), contract))\\n"];""")
    printed = warm("gecode", "-a", "model.mzn").stdout
    pairs = re.findall(r"^(\d+) (\d+)$", printed, re.MULTILINE)
    assert len(set(pairs)) > 10 and all(solved == known for solved, known in pairs)


@pytest.mark.parametrize("cells", ["x", "[1, 1]"], ids=["variables", "known"])
def test_a_cost_is_undefined_where_a_hard_rule_is_broken(cells):
    rules = "stretch_total(1, 0..1) ++ stretch_avoid([1], 5)"
    model = f"""include "stretch_all.mzn"; array[1..2] of var 0..1: x :: add_to_output;
        constraint x[1] = 1 /\\ not (stretch_cost({cells}, {rules}) >= 0);"""
    assert sequences_of(model) == ([(1, 1)] if cells == "x" else [(1, 0), (1, 1)])


@pytest.mark.parametrize("umbrella", ["stretch_all", "stretch_globals"])
def test_one_include_is_enough(umbrella):
    model = f"""include "{umbrella}.mzn"; enum Shift = {{DAY, NIGHT, OFF}};
        int: cost :: add_to_output = stretch_cost([DAY, NIGHT, OFF], {CONTRACT});"""
    # One day is a cell short of two, and the one occasion with a night is one short as well.
    assert solutions_of(model) == [{"cost": 2 + 30}]


ONCE = "stretch_total(true, 0..1)"
ON_SHIFTS = ("names a value of x", "write true inside")
#: A call, and what its error says beside the name of the call: the cause, and the right form.
BAD_RULES = {
    "stretch_soft(stretch_total(DAY, 0..1), -2)": ("-2 is negative", "stretch_soft(rules, 10, 5)"),
    "stretch_soft(stretch_total(DAY, 0..1), 1, -3)": ("-3 is negative",),
    "stretch_soft(stretch_total(DAY, 0..1))": ("price is missing", "stretch_soft(rules, 10)"),
    "stretch_soft(stretch_total(DAY, 0..1), k)": ("a variable", "weight * stretch_cost(x,"),
    "stretch_soft([1], 1)": ("no rule set", "++"),
    "stretch_soft(stretch_window(DAY, 1000000, 0..1), 1)": ("1000000 cells", "the limit is"),
    "stretch_soft(stretch_span(DAY, {1, 1000000}), 1)": ("1000000 spans", "the limit is"),
    "stretch_total(DAY, 2)": ("not as one number", "stretch_total(NIGHT, 3..3)"),
    "stretch_total(DAY, {0, 2})": ("have a hole", "min..max"),
    "stretch_total(DAY, 0..k)": ("is a variable", "forall(k in dom(v))"),
    "stretch_total([DAY, NIGHT], [8, -1], 0..9)": ("the weight -1 of NIGHT is negative",),
    "stretch_total({DAY, NIGHT}, [8, 12], 0..9)": ("no order", "square brackets"),
    f"stretch_per({{1, 8}}, 7, DAY, {ONCE})": ("span a whole period", "stretch_per({6, 7}, 7,"),
    f"stretch_per(6..infinity, 7, DAY, {ONCE})": ("span a whole period",),
    f"stretch_per({{0, 1}}, 7, DAY, {ONCE})": ("not within the period", "first cell is day 1"),
    f"stretch_per({{}}, 7, DAY, {ONCE})": ("days is empty",),
    f"stretch_per(1, 0, DAY, {ONCE})": ("period = 0 is below 1",),
    f"stretch_per(k, 7, DAY, {ONCE})": ("is a variable",),
    f"stretch_per({{6, 7}}, 7, {ONCE})": ("group is missing", "stretch_per({6, 7}, 7, WORK,"),
    f"stretch_per(1, 3, DAY, {ONCE}) ++ stretch_repeating": ("whole number of periods",),
    "stretch_per(1, 2, DAY, stretch_open_end)": ("cannot take stretch_open_end", "outside"),
    "stretch_per(1, 2, DAY, stretch_span(NIGHT, 1..2))": ON_SHIFTS,
    "stretch_occurrences([DAY], stretch_soft(stretch_total({DAY, OFF}, 0..1), 1))": ON_SHIFTS,
    f"stretch_occurrences({{DAY, NIGHT}}, {ONCE})": ("no order", "([DAY, NIGHT], rules)"),
    f"stretch_occurrences(DAY, {ONCE})": ("not one value", "([NIGHT], rules)"),
    f"stretch_occurrences([DAY | i in 1..0], {ONCE})": ("the sequence is empty",),
    "stretch_on(1, 2, stretch_total(DAY, 0..1))": ("take stretch_total", "7, stretch_window(WORK"),
    "stretch_on(1, 2, stretch_soft(stretch_total(DAY, 0..1), 1))": ("of a total", "7, 4..5"),
    "stretch_on(1, 2, stretch_soft(stretch_span(DAY, 1..1), 1))": ("stretch_soft of a span",),
    f"stretch_on(1, 2, stretch_occurrences([DAY], {ONCE}))": ("inside the view",),
    "stretch_skip(OFF, stretch_total(DAY, 0..1))": ("a total or a view", "outside, with ++"),
    f"stretch_skip(OFF, stretch_per(1, 2, DAY, {ONCE}))": ("a total or a view",),
}
# As a number, the first member of an enum is the same as true.
BAD_RULES |= {
    f"stretch_per(1, 2, NIGHT, {rule})": ON_SHIFTS
    for rule in (
        "stretch_total(DAY, 0..1)",
        "stretch_total([DAY], [8], 0..8)",
        "stretch_forbid([DAY, DAY])",
        "stretch_rest(true, 1, DAY, 1)",
        "stretch_soft(stretch_window([DAY], [8], 2, 0..8), 1)",
        "stretch_skip(DAY, stretch_span(false, 1..1))",
        "stretch_soft(stretch_skip(DAY, stretch_span(false, 1..1)), 1)",
        f"stretch_per(1, 2, DAY, {ONCE})",
        f"stretch_occurrences([DAY], {ONCE})",
    )
}


def error_of(constraint):
    others = "array[1..4] of var Shift: x; var 1..2: k;"
    return outcome_of(f"{HEAD} {others} constraint {constraint};").error


@pytest.mark.slow
@pytest.mark.parametrize("rules", BAD_RULES)
def test_bad_input_names_the_call_and_the_cause(rules):
    error = error_of(f"stretch_all(x, {rules}, k)")
    wanted = (f"{rules.partition('(')[0]}: ", *BAD_RULES[rules])
    assert [text for text in wanted if text not in error] == [], error


@pytest.mark.parametrize("rule", ["stretch_total(DAY, 0..1)", "stretch_span(DAY, 1..2)"])
def test_a_softened_rule_needs_a_cost(rule):
    error = error_of(f"stretch_all(x, stretch_soft({rule}, 1))")
    assert "stretch_soft" in error and "call stretch_all(x, rules, cost)" in error
