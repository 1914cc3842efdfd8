"""Judges a sequence by a set of rules, and puts rules and findings in words."""

from collections.abc import Iterator, Sequence

from .amounts import Amount, exact
from .findings import Charge, Finding, Violation
from .kinds.forbid import Forbid
from .spec import Spec, check_periods, rule_on_weekdays
from .values import Value, label_of, name_of
from .wording import FULL_NAMES, named

_MOST_HISTORY_SHOWN = 14


def _findings(rules: Spec, x: Sequence[Value], soft: bool) -> Iterator[Finding]:
    check_periods(rules, len(x), "a cycle")
    context = rules._context
    for rule in rules._merged:
        if rule._is_soft == soft:
            yield from rule._judge(x, context) if x else rule._innermost._judge_no_cell(context)


def find_violations(rules: Spec, x: Sequence[Value]) -> list[Violation]:
    found = (each for each in _findings(rules, x, soft=False) if isinstance(each, Violation))
    # Two rules may find the same fault. It is told once for each name.
    distinct: dict[tuple[Violation, str | None], Violation] = {}
    for each in found:
        distinct.setdefault((each, each.name), each)
    return sorted(distinct.values(), key=lambda violation: violation.start)


def find_charges(rules: Spec, x: Sequence[Value]) -> list[Charge]:
    found = (each for each in _findings(rules, x, soft=True) if isinstance(each, Charge))
    return sorted((charge for charge in found if charge.cost), key=lambda charge: charge.start)


def total_cost(rules: Spec, x: Sequence[Value]) -> Amount:
    return exact(sum(charge.cost for charge in find_charges(rules, x)))


def describe(found: Finding) -> str:
    """What is wrong or paid for, with no place and no full stop."""
    rule = found.rule or Forbid(found.values)  # only a plain sequence comes without its rule
    note = f" (not counting {label_of(rule.skip)})" if rule.skip and found.skipped else ""
    return named(rule._explain(found) + note, rule.name)


def describe_rules(rules: Spec) -> list[str]:
    sentences = [f"{named(rule._sentence(), rule.name)}." for rule in rules._rules]
    if rule_on_weekdays(rules):
        sentences.append(f"The first cell is a {FULL_NAMES[rules._context.weekday]}.")
    if rules.cyclic:
        sentences.append("The sequence wraps round.")
    if rules.repeating:
        sentences.append("The sequence repeats without end.")
    if rules.history:
        last = ", ".join(map(name_of, rules.history[-_MOST_HISTORY_SHOWN:]))
        earlier = "\u2026, " if len(rules.history) > _MOST_HISTORY_SHOWN else ""
        sentences.append(f"The sequence comes after {earlier}{last}.")
    is_open = {"start": rules.open_start, "end": rules.open_end}
    if ends := [end for end in is_open if is_open[end]]:
        sentences.append(f"A stretch at the {' or '.join(ends)} may be shorter.")
    return sentences
