"""Random rules and corners for each kind of rule."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import replace
from itertools import cycle, islice, takewhile
from math import inf

from .._oracle import At, Avoid, Forbid, Gap, On, Penalty, Price, Rest, Rule, Skip, Span, Window
from .._oracle.gap import MINUTES_A_DAY, GapAfter
from .._oracle.line import Bare, Spans
from .._oracle.soft import Soft, SoftAtOnePrice
from .._oracle.total import Total, WeightedTotal
from .._oracle.views import Occurrences, Per
from .._oracle.window import WeightedWindow
from .planted import HUGE, LongRun, Planted, Samples

_LONGEST_REST, _LONGEST_PRICED = 12, 20
_TRUE = Bare({1})


def _inner_rules(planted: Planted, fits: Callable[[Rule], bool]) -> tuple[Rule, ...]:
    """One or two rules for a wrapper. Wrappers inside it grow rarer with each level."""
    rules: list[Rule] = []
    for _ in range(planted.random.choice((1, 1, 2))):
        offered, kinds = len(planted.focus), all_samples()
        if planted.chance(0.7):
            kinds = [each for each in kinds if "rules" not in each.kind.__dataclass_fields__]
        while not fits(rule := planted.rule(kinds)):
            del planted.focus[offered:]
        rules.append(rule)
    return tuple(rules)


def all_samples() -> list[type[Samples]]:
    return sorted(Samples.__subclasses__(), key=lambda each: each.kind.__name__)


class SpanSamples(Samples):
    kind = Span
    share = 3

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        group = planted.group()
        return Span(group, planted.spans(group))

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        with_hole = Spans.of(max(0, run.lmin - 2), max(2, run.lmin))
        endless = Spans((*with_hole.ranges, (with_hole.most + 2, inf)))
        return {
            "span": [Span(run.group, run.spans)],
            "holes": [Span(run.group, with_hole)],
            "endless-holes": [Span(run.group, endless)],
        }


class ForbidSamples(Samples):
    kind = Forbid
    share = 2

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        return Forbid(planted.near_miss())

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        too_short = (run.outside, *[run.group] * max(run.lmin - 1, 1), run.outside)
        return {"forbid": [Forbid(too_short), Forbid((run.group,) * (run.lmax + 1))]}


class RestSamples(Samples):
    kind = Rest

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        """The rest that one of the stretches has."""
        choice, line, group = planted.random.choice, planted.line, planted.group()
        ended = [s for s in line.stretches(group) if s.span < inf and line.at(s.after) is not None]
        if not ended or not line.x or planted.shape.blind:
            return Rest(group, choice((0, 1, 2, 3)), planted.group(), choice((0, 1, 2, 5)))
        after, span, *_ = choice(ended)
        rest_group = planted.widened(frozenset({line.at(after) or 0}), 0.4)
        following = map(line.at, range(after, after + _LONGEST_REST))
        cells = len(list(takewhile(rest_group.__contains__, following)))
        planted.offer(after + cells - 1, set(planted.universe) - rest_group)
        from_span = int(span) + choice((0, 0, 0, 1, -1))
        return Rest(group, from_span, planted.spelled(rest_group), cells + choice((0, 0, 0, 1)))

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        # The stretch must be able to end two cells before x does.
        is_cramped = run.length - 2 < run.lmin <= run.length + 1
        from_span = max(2, run.lmin - 2) if is_cramped else run.lmin
        return {"rest": [Rest(run.group, from_span, run.outside, 1 if run.is_odd else 2)]}


class PenaltySamples(Samples):
    kind = Penalty

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        group = planted.group()
        spans = planted.between(*planted.soft_bounds(group))
        return Penalty(group, spans, planted.weight(), planted.weight())

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        return {"penalty": [Penalty(run.group, run.spans, run.under, run.over)]}


class PriceSamples(Samples):
    kind = Price

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        group = planted.group()
        spans = (int(min(stretch.span, _LONGEST_PRICED)) for stretch in planted.stretches(group))
        longest = max(spans, default=2)
        size = planted.random.choice((1, 2, max(1, longest - 1), longest, longest + 1))
        return Price(group, tuple(planted.weight() for _ in range(size)))

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        uneven = tuple(islice(cycle((43, 15, 0, 47)), max(run.lmin, 3)))
        # "linear" has inequalities for a least span with prices that only rise.
        least = max(run.lmin - 1, 1)
        rising = (*[2] * least, 43, 43, 47)
        return {
            "price": [Price(run.group, uneven)],
            "tiers": [Span(run.group, Spans.between(least, inf)), Price(run.group, rising)],
        }


def _width_and_sums(planted: Planted, weights: Mapping[int, int]) -> tuple[int, Spans]:
    """A width, and the range of the sums that the sequence has."""
    line, choice, n = planted.line, planted.random.choice, len(planted.line.x)
    widths = (
        (n - 1, n, n + 1, 2 * n + 1) if planted.shape.extreme else (1, 2, 3, 4, 7, n // 2, n - 2)
    )
    width = max(1, choice(widths))
    windows = (map(line.at, range(last + 1 - width, last + 1)) for last in range(n))
    sums = [sum(weights.get(v, 0) for v in cells if v is not None) for cells in windows] or [1]
    whole = sums[0 if line.repeating else max(0, width - 1 - len(line.past)) :] or sums
    least = max(0, choice((0, min(whole), min(whole), min(whole) - 1, min(whole) + 1)))
    most = choice((HUGE, max(sums), max(sums), max(sums) + 1, max(sums) - 1))
    return width, planted.between(least, max(least, most))


class WindowSamples(Samples):
    kind = Window

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        group = planted.group()
        return Window(group, *_width_and_sums(planted, dict.fromkeys(group, 1)))

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        counts = Spans.between(run.lmax - 1, run.lmax) if run.lmin else run.spans
        return {
            "window": [Window(run.group, run.lmax + 1, counts)],
            "least-count": [Window(run.group, run.lmin + 1, Spans.between(run.lmin, inf))],
        }


class WeightedWindowSamples(Samples):
    kind = WeightedWindow

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        values = {*planted.group(), *planted.group(), planted.random.choice(planted.universe)}
        weights = {v: planted.weight() for v in planted.random.sample(sorted(values), len(values))}
        return WeightedWindow(
            tuple(weights), tuple(weights.values()), *_width_and_sums(planted, weights)
        )

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        light, heavy = 42, 45
        weights = dict.fromkeys(run.spare - run.outside, light) | dict.fromkeys(run.group, heavy)
        slack = heavy - 1 if run.is_odd else 0
        sums = Spans.between(max(0, heavy * (run.lmax - 1) - slack), heavy * run.lmax + slack)
        return {
            "weights": [WeightedWindow(tuple(weights), tuple(weights.values()), run.lmax + 1, sums)]
        }


class AvoidSamples(Samples):
    kind = Avoid

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        return Avoid(planted.near_miss(), planted.weight())

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        overlapping = Avoid((run.group,) * max(run.lmin, 2), run.over)
        return {"avoid": [overlapping, Avoid((run.group, run.outside), run.under)]}


class SkipSamples(Samples):
    kind = Skip
    share = 3

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        group, inner = planted.group(), copy(planted)
        inner.line, inner.focus = planted.line.without(group), []
        rules = _inner_rules(inner, lambda rule: rule.can_be_skipped)
        kept = [place for place, value in enumerate(planted.line.x) if value not in group]
        planted.focus += [(kept[place], value) for place, value in inner.focus]
        planted.offer(planted.random.choice(kept or [0]), group)
        return Skip(group, rules)

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """The first corner of each other kind."""
        inner = (
            each.corners(run)
            for each in all_samples()
            if each.kind.can_skip and each.kind not in (Skip, Soft)
        )
        firsts = (next(iter(corners.items())) for corners in inner)
        return {f"skip-{name}": [Skip(run.spare, tuple(rules))] for name, rules in firsts}


class OnSamples(Samples):
    kind = On
    share = 2

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        generator, n = planted.random, len(planted.line.x)
        periods = (1, 2, 2, 3, 3, 4, 5, 7, max(n, 1), n + 2)
        period = generator.choice([p for p in periods if not (planted.line.repeating and n % p)])
        days = generator.choices(range(1, period + 1), k=generator.randint(1, period))
        rules = _inner_rules(planted, lambda rule: rule.can_be_dated)
        return On(Spans.of(*days), period, rules)

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """The first corner of each kind that slides, on the first and the last day of a period."""
        period = next(p for p in range(3, run.length + 1) if run.length % p == 0)
        days = Spans.of(1, period)
        inner = (each.corners(run) for each in all_samples() if each.kind.slides)
        firsts = (next(iter(corners.items())) for corners in inner)
        return {f"on-{name}": [On(days, period, tuple(rules))] for name, rules in firsts}


class AtSamples(Samples):
    kind = At

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        generator, n = planted.random, len(planted.line.x)
        days = generator.choices(
            (1, 2, max(1, n - 1), n + 1, *range(1, n + 1)), k=generator.randint(1, 3)
        )
        return At(Spans.of(*days), _inner_rules(planted, lambda rule: rule.can_be_dated))

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """A wish for the last day, and a window over all days. Days past x have no effect."""
        wish = At(Spans.of(run.length, run.length + 1), (Avoid((run.group,), run.over),))
        whole = Window(run.group, run.length, Spans.of(run.length - 1))
        leave = At(Spans.of(1, run.length + 2), (whole,))
        return {"at": [wish, leave]}


class GapSamples(Samples):
    kind = Gap

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        """The least is that between two of the shifts on some days, or a minute more."""
        choice, values = planted.random.choice, tuple(sorted(planted.group() | planted.group()))
        begins = tuple(choice((0, 480, 1200, MINUTES_A_DAY - 1)) for _ in values)
        ends = tuple(each + choice((1, 480, 750, MINUTES_A_DAY)) for each in begins)
        gap = choice((1, 1, 2, 3)) * MINUTES_A_DAY + choice(begins or (0,)) - choice(ends or (0,))
        shifts = values, begins, ends, max(0, gap + choice((0, 1)))
        if not values or planted.chance(0.5):
            return Gap(*shifts)
        group = frozenset(planted.random.choices(values, k=2))
        return GapAfter(*shifts, group, choice((0, 1, 2, 3)))

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """Nights in a row leave just enough time, or else one free day is a minute too short."""
        values = tuple(sorted(run.group))
        times = (1200,) * len(values), (1950,) * len(values)
        if run.is_odd:
            return {"gap": [Gap(values, *times, 690)]}
        return {
            "gap": [GapAfter(values, *times, 2131, frozenset(values), min(run.lmin, run.length))]
        }


def _range_round(planted: Planted, total: int) -> Spans:
    least = max(0, planted.random.choice((0, total, total, total - 1, total + 1)))
    most = planted.random.choice((HUGE, total, total, total + 1, total - 1))
    return planted.between(least, max(least, most))


class TotalSamples(Samples):
    kind = Total

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        group, x = planted.group(), planted.line.x
        if planted.chance(0.6):
            return Total(group, _range_round(planted, sum(value in group for value in x)))
        weights = {
            v: planted.weight() for v in sorted({*group, planted.random.choice(planted.universe)})
        }
        sums = _range_round(planted, sum(weights.get(value, 0) for value in x))
        return WeightedTotal(tuple(weights), tuple(weights.values()), sums)

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """The stretch may have any span, so the bounds go by the length."""
        least, most = run.length - 2, run.length - 1
        if run.is_odd:
            return {"total": [Total(run.group, Spans.between(least, most))]}
        # With weights one apart, no sum is left out, and so a bound that is off by one shows.
        light = 44
        weights = dict.fromkeys(run.outside, light) | dict.fromkeys(run.group, light + 1)
        sums = Spans.between(light * run.length + least, light * run.length + most)
        return {"total": [WeightedTotal(tuple(weights), tuple(weights.values()), sums)]}


def _is_vast(rule: Rule) -> bool:
    """Whether it has a least span whose shortfall, once priced, would pass a solver's integers."""
    return (isinstance(rule, Span) and rule.spans.least >= HUGE) or any(map(_is_vast, rule.wrapped))


class SoftSamples(Samples):
    kind = Soft
    share = 3

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        rules = _inner_rules(planted, lambda rule: rule.can_be_softened and not _is_vast(rule))
        if planted.chance(0.25):
            return SoftAtOnePrice(rules, planted.weight())
        return Soft(rules, planted.weight(), planted.weight())

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """Those that are not the same as a penalty or an avoid."""
        hard: dict[str, list[Rule]] = {
            "holes": SpanSamples.corners(run)["holes"],
            # One count alone, so that some windows have too few and others too many.
            "window": [Window(run.group, run.lmax + 1, Spans.between(run.lmax, run.lmax))],
            **TotalSamples.corners(run),
        }
        # A rest has only one price to pay.
        rest = SoftAtOnePrice(tuple(RestSamples.corners(run)["rest"]), run.over)
        soft: dict[str, list[Rule]] = {"soft-rest": [rest]}
        for name, rules in hard.items():
            soft[f"soft-{name}"] = [Soft(tuple(rules), run.under, run.over)]
        return soft


def _with_rules(view: Per | Occurrences, planted: Planted) -> Rule:
    seen = planted.of_view(view.seen(planted.line))
    return replace(view, rules=_inner_rules(seen, lambda rule: True))


class PerSamples(Samples):
    kind = Per
    share = 2

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        generator, n = planted.random, len(planted.line.x)
        periods = (1, 2, 2, 3, 3, 4, 7, max(n, 1), n + 2)
        period = generator.choice([p for p in periods if not (planted.line.repeating and n % p)])
        first = generator.randint(1, period)
        later = generator.choices(range(first, first + period), k=generator.randint(0, 2))
        return _with_rules(Per(Spans.of(first, *later), period, planted.group(), ()), planted)

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """Each occasion is the last day of a period and the first of the next."""
        period = next(p for p in range(2, run.length + 1) if run.length % p == 0)
        once = Total(_TRUE, Spans.of(1))
        return {"per": [Per(Spans.of(period, period + 1), period, run.outside, (once,))]}


class OccurrencesSamples(Samples):
    kind = Occurrences

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        return _with_rules(Occurrences(planted.near_miss()[-3:], ()), planted)

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """A stretch has one occurrence less than its span."""
        spans = Spans.between(max(0, run.lmin - 1), max(1, run.spans.most - 1))
        return {"occurrences": [Occurrences((run.group,) * 2, (Span(_TRUE, spans),))]}
