"""`Rules` against counts that were worked out elsewhere."""

import json
import re
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import product
from operator import itemgetter

import pytest
from support import INSTANCES

from stretch_mzn import Avoid, Forbid, Gap, Penalty, Price, Rest, Rules, Stretch, Total, Window

#: A case with any other key has a context, or a domain for each cell.
PLAIN_KEYS = {"name", "why", "length", "domain", "constraint", "solutions", "solutions_by_cost"}
PRICES = {"under", "over"}
CASES = [
    case
    for path in sorted(INSTANCES.glob("*.json"))
    for case in json.loads(path.read_text())
    if re.match(r"stretch_all\(x, ", case["constraint"]) and set(case) <= PLAIN_KEYS
    # In Python, only a window or a total can count occurrences.
    if not re.search(r"stretch_occurrences.*stretch_span", case["constraint"])
    if "{}" not in case["constraint"]  # Python refuses an empty group, which MiniZinc allows
    # Python has `per` only for weeks of seven days, and `Penalty` in place of a softened span.
    if not re.search(r"stretch_per|stretch_soft\(stretch_span", case["constraint"])
]


def as_group(group):
    return [group] if isinstance(group, int) else group


def span(group, spans):
    is_range = isinstance(spans, tuple)
    return Stretch(group, *spans) if is_range else Stretch(group, one_of=spans)


def rest(group, from_span, resting, days):
    return Rest(group, as_group(resting), days, from_span)


def penalty(group, spans, under, over):
    return Penalty(group, *spans, under, over)


def window(values, *others):
    *weights, width, sums = others
    return Window(values, width, *sums, weights=weights[0] if weights else None)


def total(values, *others):
    *weights, sums = others
    return Total(values, *sums, weights=weights[0] if weights else None)


def soft(pairs, under, over=None):
    over = under if over is None else over

    def softened(field, rule):
        if isinstance(rule, Forbid):
            return "avoids", Avoid(rule.sequence, over)
        if field == "shifts":
            return field, rule
        prices = {key: {"under": under, "over": over}[key] for key in vars(rule).keys() & PRICES}
        return field, replace(rule, **prices)

    return [softened(*pair) for pair in pairs]


def occurrences(sequence, pairs):
    return [(field, replace(rule, values=(), sequence=sequence)) for field, rule in pairs]


def on_group(field, make):
    return lambda group, *others: [(field, make(as_group(group), *others))]


def skip(group, pairs):
    return [(field, replace(r, skip=[*as_group(group), *(r.skip or ())])) for field, r in pairs]


def on(days, period, pairs):
    days = range(days[0], days[1] + 1) if isinstance(days, tuple) else as_group(days)
    return [(field, replace(rule, on=days, period=period)) for field, rule in pairs]


def at(days, pairs):
    return [(field, replace(rule, at=as_group(days))) for field, rule in pairs]


def gap(values, begins, ends, least, after=None, from_span=1):
    clock = [
        [f"{m // 60 % 24}:{m % 60:02}" for m in each] for each in zip(begins, ends, strict=True)
    ]
    shifts = dict(zip(values, clock, strict=True))
    return [("shifts", shifts), ("gaps", Gap(least / 60, after, from_span))]


#: The library's functions, each giving pairs of a field of `Rules` and what goes into it.
LIBRARY = {
    "span": on_group("stretches", span),
    "forbid": on_group("forbid", Forbid),
    "rest": on_group("rests", rest),
    "penalty": on_group("penalties", penalty),
    "price": on_group("prices", Price),
    "window": on_group("windows", window),
    "avoid": on_group("avoids", Avoid),
    "total": on_group("totals", total),
    "soft": soft,
    "occurrences": occurrences,
    "true": True,
    "skip": skip,
    "on": on,
    "at": at,
    "gap": gap,
    "history": lambda past: [("history", past)],
    **{end: [(end, True)] for end in ("open_start", "open_end", "repeating")},
    "all": lambda x, pairs, cost=None: pairs,
    **dict.fromkeys(["x", "cost", "infinity"]),
}


def rules_of(call):
    python = re.sub(r"(\d*)\.\.(\w*)", lambda m: f"({m[1] or 0}, {m[2] or None})", call)
    fields = defaultdict(list)
    for name, entry in eval(python.replace("stretch_", "").replace("++", "+"), dict(LIBRARY)):
        fields[name] = [*fields[name], entry] if name in Rules._kinds() else entry
    return Rules(**fields)


@pytest.mark.parametrize("case", CASES, ids=itemgetter("name"))
def test_the_known_counts(case):
    rules, length, domain = rules_of(case["constraint"]), case["length"], case["domain"]
    count = case.get("solutions", sum(case.get("solutions_by_cost", {}).values()))
    assert rules.count(length, domain) == count
    if "solutions_by_cost" in case:
        valid = (x for x in product(domain, repeat=length) if not rules.violations(x))
        assert Counter(str(rules.cost(x)) for x in valid) == case["solutions_by_cost"]
