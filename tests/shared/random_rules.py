"""Random rules of every kind, and the oracle's verdict on them."""

import random
from dataclasses import replace
from itertools import product

from oracle_terms import WEEKDAYS, verdict

from stretch_mzn import Avoid, Forbid, Gap, Penalty, Price, Rest, Rules, Stretch, Total, Window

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
        forbid=[dated(rule) for rule in rules.forbid],
        windows=some(window),
        avoids=some(lambda: Avoid(sequence(), pick.choice((0, 3, 10)))),
        first_day=pick.choice(("Mon", "Mon", "Thu", "Sun")),
    )


def widest_rule_set(seed, values="abc", ends=None, length=6):
    """With totals, views, soft forms, dates and gaps too, which not every tool takes in a cycle."""
    pick, values = random.Random(f"widest {seed}"), list(values)
    rules = random_rule_set(seed, values, ends)
    has_weeks = not ((rules.cyclic or rules.repeating) and length % len(WEEKDAYS))

    def group():
        return pick.sample(values, pick.choice((1, 1, 2)))

    def sequence():
        return [group() for _ in range(pick.choice((1, 2, 3)))]

    def days():
        return pick.sample(range(1, 8), pick.randint(1, 3))

    def bounds():
        least, prices = pick.randint(0, 2), pick.choice(({}, {"over": 7}, {"under": 2, "over": 7}))
        return {"min": least, "max": least + 1, **prices}

    def counted():
        choices = [{"values": group()}, {"values": (), "sequence": sequence()}]
        per = pick.choice((["Sat", "Sun"], ["Sun", "Mon"], ["Tue"]))
        return pick.choice(choices + [{"values": group(), "per": per}] * has_weeks)

    def window():
        given = counted()
        if "per" in given:
            return Window(**given, weeks=pick.randint(1, 2), **bounds())
        return Window(
            **given, days=pick.choice((1, 3, 7)), at=pick.choice((None, days())), **bounds()
        )

    def gap():
        after = pick.choice((None, values[1:2], values[1:]))
        hours = pick.choice((0, 11, 11.5, 12, 24, 35.5, 47.5, 48))
        return Gap(hours, after, pick.randint(0, 3) if after else 1, under=pick.choice((None, 3)))

    def some(make):
        return [make() for _ in range(pick.choice((0, 0, 1, 1)))]

    clock = ("00:00", "08:00", "08:30", "20:00", "20:30")
    return replace(
        rules,
        stretches=rules.stretches[:1],
        rests=[replace(rule, under=pick.choice((None, 4))) for rule in rules.rests[:1]],
        forbid=some(lambda: Forbid(sequence(), at=days())),
        avoids=some(lambda: Avoid(sequence(), 5, at=days())),
        windows=some(window),
        totals=some(lambda: Total(**counted(), **bounds())),
        gaps=some(gap),
        shifts={value: pick.choices(clock, k=2) for value in values[1:]},
        first_day=pick.choice(("Mon", "Thu", "Sun")),
    )


def obeys(rules, x):
    return verdict(rules, x) is not None


def valid_sequences(rules, domains):
    return [x for x in product(*domains) if obeys(rules, x)]
