"""A kind that gives only its machine works in every Python tool."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, product

import pytest
from support import runtime_with, sequences_of

from stretch_mzn import Rotation, Rules, Stretch, StretchError, rotate
from stretch_mzn._roster.check.report import Report
from stretch_mzn._roster.read.roster import read_roster
from stretch_mzn._rules.judging import describe
from stretch_mzn._rules.output.alphabet import whole_automaton
from stretch_mzn._rules.output.draw import as_dot
from stretch_mzn._rules.output.emit import emit_predicate
from stretch_mzn._rules.rule import Rule, Tracker


@dataclass(frozen=True)
class Gentle(Rule):
    """Neighbours among 0, 1 and 2 differ by at most 1."""

    skip: Sequence[int] | None = None
    _table = _kind = "gentle"

    def _groups(self):
        return [[0], [1], [2]]

    def _sentence(self):
        return "No step is steep"

    def _tracker(self, context):
        return Steps(self, start=context.past[-1] if context.past else 1, memory=1)


class Steps(Tracker):
    def step(self, last, value):
        return None if {last, value} == {0, 2} else (value if value in (0, 2) else 1, 0)


@dataclass(frozen=True)
class Steep(Gentle):
    """Each greater step costs 5."""

    _table = _kind = "steep"
    _is_soft = True

    def _tracker(self, context):
        return Tolls(self, super()._tracker(context).start, memory=1)


class Tolls(Steps):
    def step(self, last, value):
        return super().step(last, value) or (value, 5)


@dataclass(frozen=True)
class Once(Gentle):
    """At most one cell holds 1."""

    _table = _kind = "once"
    _forgets = False

    def _tracker(self, context):
        return Ones(self, start=0, memory=1)


class Ones(Tracker):
    def step(self, seen, value):
        return None if seen and value == 1 else (seen or int(value == 1), 0)


@dataclass(frozen=True)
class MoreRules(Rules):
    once: Sequence[Once] = field(default=(), metadata={"kind": Once})
    gentle: Sequence[Gentle] = field(default=(), metadata={"kind": Gentle})
    steep: Sequence[Steep] = field(default=(), metadata={"kind": Steep})


ENDS = [{}, {"history": [2, 3]}, {"repeating": True}, {"cyclic": True}]
SEQUENCES = list(product(range(4), repeat=4))


def steep_steps(x, ends, skip=()):
    cells = [value for value in [*ends.get("history", ()), *x] if value not in (skip or ())]
    following = cells[1:] + cells[:1] * ("repeating" in ends or "cyclic" in ends)
    return sum({a, b} == {0, 2} for a, b in zip(cells, following, strict=False))


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("skip", [None, [3]])
def test_judging_counting_and_filtering(ends, skip):
    hard, soft = MoreRules(gentle=[Gentle(skip)], **ends), MoreRules(steep=[Steep(skip)], **ends)
    valid = [x for x in SEQUENCES if not steep_steps(x, ends, skip)]
    assert [x for x in SEQUENCES if not hard.violations(x)] == valid
    assert [soft.cost(x) for x in SEQUENCES] == [5 * steep_steps(x, ends, skip) for x in SEQUENCES]
    assert hard.count(4, range(4)) == len(valid)
    assert hard.filter([[1], [0], [0, 1, 2]]) == [[1], [0], [0, 1]]


@pytest.mark.parametrize("skip", [None, [2]])
def test_a_rule_that_never_forgets_reads_one_turn_of_a_cycle(skip):
    rules = MoreRules([Stretch([0], 2)], once=[Once(skip)], repeating=True)
    valid = [x for x in product(range(3), repeat=4) if not rules.violations(x)]
    assert all(x.count(1) < 2 for x in valid) and (0, 1, 0, 0) in valid
    assert rules.count(4, range(3)) == len(valid)
    assert rules.filter([[1], [0, 1], [0, 1, 2], [0, 2]]) == [[1], [0], [0], [0, 2]]
    assert MoreRules(once=[Once(skip)], repeating=True).count(4, [0, 1]) == 5


def test_a_rule_that_never_forgets_must_say_so(monkeypatch):
    monkeypatch.setattr(Once, "_forgets", True)
    with pytest.raises(StretchError, match="remembers more than the 1 cells"):
        MoreRules(once=[Once()], repeating=True).count(4, [0, 1])


@pytest.mark.parametrize("bridges_gaps", [False, True])
def test_check_keeps_its_charges_where_days_are_missing(tmp_path, monkeypatch, bridges_gaps):
    monkeypatch.setattr(Steep, "_bridges_gaps", bridges_gaps)
    (tmp_path / "r.csv").write_text("Name,Thu,Fri,Mon,Tue\nAl,0,2,1,1")
    rules = MoreRules(steep=[Steep()])
    assert Report(read_roster(tmp_path / "r.csv", rules), rules).cost == 5


def test_words_and_a_picture():
    rules = MoreRules(gentle=[Gentle()])
    (found,) = rules.violations([1, 0, 2])
    assert (found.start, describe(found)) == (2, "the rule that says 'No step is steep' is broken")
    assert as_dot(rules, whole_automaton(rules)).count("doublecircle") == 3


@pytest.mark.slow
@pytest.mark.parametrize("ends", ENDS[1::2])
def test_emit(tmp_path, ends):
    """In the catalog's cycle, the stretch rule makes 4 cells a short one."""
    rules = MoreRules([Stretch([1], 1, 4)], gentle=[Gentle()], steep=[Steep([1, 3])], **ends)
    model = f"""{emit_predicate(rules, "rule")}
        array[1..4] of var 0..3: y; var int: cost; constraint rule(y, cost);
        array[int] of var int: x :: add_to_output = y ++ [cost];"""
    valid = (x for x in SEQUENCES if not steep_steps(x, ends))
    expected = [(*x, 5 * steep_steps(x, ends, [1, 3])) for x in valid]
    assert sequences_of(model, library=tmp_path) == expected


@pytest.mark.slow
def test_rotate():
    runtime_with("highs", "coin-bc")
    rotation = Rotation(4, {0: [1], 2: [1]}, off=1)
    rules = MoreRules(gentle=[Gentle()], rotation=rotation)
    assert len(list(groupby(rotate(rules).roster))) == 4
    assert rotate(replace(rules, rotation=replace(rotation, workers=3))).status == "infeasible"
