"""Random rules of every kind, and a naive judge of them that shares no code with the package."""

import random
from dataclasses import replace
from itertools import product

from stretch_mzn import Avoid, Forbid, Penalty, Price, Rest, Rules, Stretch, Window

ENDS = ["closed", "open", "history", "repeating", "cyclic"]
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def random_rule_set(seed, values="abc", ends=None, soft=True):
    pick, values = random.Random(seed), list(values)

    def group():
        return pick.sample(values, pick.choice((1, 1, 2)))

    def stretch():
        if pick.random() < 0.4:
            return Stretch(group(), one_of=pick.sample([0, 1, 2, 3, 4, 5, 9], pick.randint(1, 3)))
        least = pick.choice((0, 1, 2, 2, 3, 7))
        return Stretch(group(), least, pick.choice((None, least, least + 1, least + 4)))

    def penalty():
        least = pick.choice((0, 1, 2, 3, 7))
        most = pick.choice((None, least, least + 1))
        return Penalty(group(), least, most, pick.choice((0, 1, 7)), pick.choice((0, 2, 11)))

    def some(make):
        return [make() for _ in range(pick.choice((0, 0, 1, 1, 2)))]

    ends = ends or pick.choice(ENDS)
    return Rules(
        some(stretch),
        forbid=some(lambda: [group() for _ in range(pick.choice((1, 2, 2, 3, 3, 4)))]),
        rests=some(lambda: Rest(group(), group(), pick.choice((0, 1, 2, 4)), pick.randint(0, 3))),
        penalties=some(penalty) * soft,
        prices=some(lambda: Price(group(), pick.choices((0, 1, 5), k=pick.randint(1, 3)))) * soft,
        cyclic=ends == "cyclic",
        repeating=ends == "repeating",
        open_start=ends == "open" and pick.random() < 0.7,
        open_end=ends in ("open", "history") and pick.random() < 0.5,
        history=pick.choices(values, (4, *[1] * len(values[1:])), k=pick.randint(0, 6))
        if ends == "history"
        else None,
    )


def wider_rule_set(seed, values="abc", ends=None, length=6):
    """With windows and avoids too, and with `skip` and `on`. In a cycle, it suits the length."""
    pick, values = random.Random(f"wider {seed}"), list(values)
    rules = random_rule_set(seed, values, ends)
    wraps = rules.cyclic or rules.repeating
    periods = [p for p in (1, 2, 3, 4, 7) if not (wraps and length % p)]

    def group():
        return pick.sample(values, pick.choice((1, 1, 2)))

    def sequence():
        return [group() for _ in range(pick.choice((1, 2, 2, 3, 5)))]

    def window():
        chosen, days = group(), pick.choice((1, 2, 3, 3, 4, 5, 8))
        weights = pick.choice((None, pick.choices((0, 1, 2, 3), k=len(chosen))))
        least = pick.choice((0, 0, 1, 2, days))
        most = pick.choice((None, least, least + 1, least + 2, least + 4))
        return Window(chosen, days, least, most, weights=weights)

    def skipping(rule):
        return replace(rule, skip=group()) if pick.random() < 0.5 else rule

    def dated(rule):
        if pick.random() < 0.55:
            return skipping(rule)
        period = pick.choice(periods)
        days = pick.sample(range(1, period + 1), pick.randint(1, min(3, period)))
        if period == 7:
            return replace(rule, on=[WEEKDAYS[day - 1] for day in days])
        return replace(rule, on=days, period=period)

    def some(make):
        return [dated(make()) for _ in range(pick.choice((0, 1, 1, 2)))]

    def fewer(field):
        return [rule if rules.cyclic else skipping(rule) for rule in field if pick.random() < 0.6]

    return replace(
        rules,
        **{name: fewer(getattr(rules, name)) for name in ("stretches", "penalties", "prices")},
        rests=[skipping(rule) for rule in rules.rests[:1]],
        forbid=[dated(Forbid(cells)) for cells in rules.forbid],
        windows=some(window),
        avoids=some(lambda: Avoid(sequence(), pick.choice((0, 3, 10)))),
        first_day=pick.choice(("Mon", "Mon", "Thu", "Sun")),
    )


def verdict(rules, x):
    """The cost of x, or None if it breaks a hard rule."""
    if not obeys(rules, x):
        return None
    soft = [
        *((_Judge.penalty, rule) for rule in rules.penalties),
        *((_Judge.price, rule) for rule in rules.prices),
        *((_Judge.avoided, rule) for rule in rules.avoids),
    ]
    return sum(cost(_Judge(rules, x, rule)) for cost, rule in soft) if x else 0


def obeys(rules, x):
    hard = [
        *((_Judge.spans_fit, rule) for rule in rules.stretches),
        *((_Judge.is_absent, each) for each in rules.forbid),
        *((_Judge.rested, rule) for rule in rules.rests),
        *((_Judge.windows_fit, rule) for rule in rules.windows),
    ]
    return not x or all(holds(_Judge(rules, x, rule)) for holds, rule in hard)


def valid_sequences(rules, domains):
    return [x for x in product(*domains) if obeys(rules, x)]


class _Judge:
    """Judges by one rule, looking outward from each cell. The past has negative places."""

    def __init__(self, rules, x, rule):
        skip = getattr(rule, "skip", None) or ()
        self.rules, self.rule = rules, rule
        self.x, self.past = (
            [v for v in cells if v not in skip] for cells in (x, rules.history or ())
        )
        self.n = len(self.x)
        self.wraps = (rules.cyclic or rules.repeating) and self.n > 0

    def begins(self, i):
        if not getattr(self.rule, "on", None):
            return True
        if self.rule.period:
            return i % self.rule.period + 1 in self.rule.on
        return WEEKDAYS[(WEEKDAYS.index(self.rules.first_day) + i) % 7] in self.rule.on

    def cell(self, i):
        if self.wraps or 0 <= i < self.n:
            return self.x[i % self.n]
        return self.past[i] if -len(self.past) <= i < 0 else None

    def span_up_to(self, last, group):
        span = 0
        while self.cell(last - span) in group:
            span += 1
        return span

    def fills(self, group):
        return self.wraps and all(value in group for value in self.x)

    def stretches(self, group, earliest=-1):
        """The last place, the span, and whether it is at an open end."""
        if self.fills(group):
            yield from [(self.n - 1, self.n, False)] * self.rules.cyclic
            return
        for last in range(0 if self.wraps else earliest, self.n):
            if self.cell(last) in group and self.cell(last + 1) not in group:
                span = self.span_up_to(last, group)
                at_start = self.rules.open_start and span == last + 1
                yield last, span, at_start or (self.rules.open_end and last == self.n - 1)

    def spans_fit(self):
        rule = self.rule
        most = max(rule.one_of) if rule.one_of else rule.max
        if self.rules.repeating and self.fills(rule.values) and most is not None:
            return False
        for last, span, is_open in self.stretches(rule.values):
            if most is not None and span > most:
                if last >= 0:
                    return False
            elif not (is_open or (span in rule.one_of if rule.one_of else span >= rule.min)):
                return False
        return True

    def occurrences(self):
        cells = getattr(self.rule, "sequence", self.rule)
        return sum(
            self.begins(last - len(cells) + 1)
            and all(
                self.cell(last - back) in (place if isinstance(place, tuple) else [place])
                for back, place in enumerate(reversed(cells))
            )
            for last in range(self.n)
        )

    def is_absent(self):
        return not self.occurrences()

    def avoided(self):
        return self.rule.price * self.occurrences()

    def rested(self):
        rule = self.rule
        return self.fills(rule.after) or all(
            self.cell(i) in rule.values
            for last, span, _ in self.stretches(rule.after, -len(self.past))
            for i in range(last + 1, last + 1 + rule.days)
            if span >= rule.from_span and (self.wraps or 0 <= i < self.n)
        )

    def windows_fit(self):
        rule = self.rule
        weights = dict(zip(rule.values, rule.weights or [1] * len(rule.values), strict=True))
        for start in filter(self.begins, range(0 if self.wraps else 1 - rule.days, self.n)):
            places = range(start, start + rule.days)
            own = [weights.get(self.cell(i), 0) for i in places if self.wraps or 0 <= i < self.n]
            spent = sum(weights.get(self.cell(i), 0) for i in places if i < 0)
            if rule.max is not None and sum(own) > max(0, rule.max - spent):
                return False
            top, unseen = max(weights.values()), [i for i in places if self.cell(i) is None]
            least = rule.min - spent - len(unseen) * top
            if start < 0 and self.past:
                least = min(least, len(own) * top)
            is_open = all(self.rules.open_start if i < 0 else self.rules.open_end for i in unseen)
            if own and is_open and sum(own) < least:
                return False
        return True

    def penalty(self):
        rule, total = self.rule, 0
        if self.rules.repeating and self.fills(rule.values) and rule.max is not None:
            total += rule.over * self.n
        for last, span, is_open in self.stretches(rule.values):
            total += 0 if is_open else rule.under * max(0, rule.min - span)
            for back in range(0 if rule.max is None else span - rule.max):
                total += rule.over * (self.wraps or last - back >= 0)
        return total

    def price(self):
        stretches = self.stretches(self.rule.values)
        return sum(self.rule.prices[:span][-1] for _, span, is_open in stretches if not is_open)
