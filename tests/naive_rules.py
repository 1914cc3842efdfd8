"""Random rules of every kind, and a naive judge of them that shares no code with the package."""

import random
from itertools import product

from stretch_mzn import Penalty, Price, Rest, Rules, Stretch

ENDS = ["closed", "open", "history", "repeating", "cyclic"]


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


def verdict(rules, x):
    """The cost of x, or None if it breaks a hard rule."""
    return _Judge(rules, x).cost() if obeys(rules, x) else None


def obeys(rules, x):
    judge = _Judge(rules, x)
    return not x or (judge.spans_fit() and judge.nothing_forbidden() and judge.rested())


def valid_sequences(rules, domains):
    return [x for x in product(*domains) if obeys(rules, x)]


class _Judge:
    """Looks outward from each cell. The past has negative places."""

    def __init__(self, rules, x):
        self.rules, self.x, self.n = rules, x, len(x)
        self.wraps, self.past = rules.cyclic or rules.repeating, rules.history or ()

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
        for rule in self.rules.stretches:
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

    def nothing_forbidden(self):
        return not any(
            all(
                self.cell(last - back) in (place if isinstance(place, tuple) else [place])
                for back, place in enumerate(reversed(cells))
            )
            for cells, last in product(self.rules.forbid, range(self.n))
        )

    def rested(self):
        return all(
            self.cell(i) in rule.values
            for rule in self.rules.rests
            if not self.fills(rule.after)
            for last, span, _ in self.stretches(rule.after, -len(self.past))
            for i in range(last + 1, last + 1 + rule.days)
            if span >= rule.from_span and (self.wraps or 0 <= i < self.n)
        )

    def cost(self):
        total = 0
        for rule in self.rules.penalties if self.x else ():
            if self.rules.repeating and self.fills(rule.values) and rule.max is not None:
                total += rule.over * self.n
            for last, span, is_open in self.stretches(rule.values):
                total += 0 if is_open else rule.under * max(0, rule.min - span)
                for back in range(0 if rule.max is None else span - rule.max):
                    total += rule.over * (self.wraps or last - back >= 0)
        for rule in self.rules.prices if self.x else ():
            for _, span, is_open in self.stretches(rule.values):
                total += 0 if is_open else rule.prices[:span][-1]
        return total
