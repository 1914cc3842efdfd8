"""Prices each hard rule, as `stretch_soft` does."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from .kinds.avoid import Avoid
from .kinds.forbid import Forbid
from .kinds.penalty import Penalty
from .kinds.price import Price
from .kinds.span import Stretch
from .kinds.sums import Summed
from .rule import Rule
from .spec import Spec
from .values import changed, require_count


def softened[S: Spec](rules: S, under: int, over: int) -> S:
    require_count(under, "the price `under` of soft")
    require_count(over, "the price `over` of soft")
    field_of = {kind: name for name, kind in rules._kinds().items()}
    changes: dict[str, Any] = {name: [] for name in field_of.values()}
    for rule in (rule for own in rules._by_field.values() for rule in own):
        for priced in _priced(rule, under, over):
            changes[field_of[type(priced)]].append(priced)
    return replace(rules, **changes, strict=False)


def _priced(rule: Rule, under: int, over: int) -> Iterator[Rule]:
    if isinstance(rule, Forbid):
        yield Avoid(**asdict(rule), price=over)
    elif isinstance(rule, Summed):  # one of its bounds may have a price already
        lower = under if rule.under is None and rule.min else rule.under
        upper = over if rule.over is None and rule.max is not None else rule.over
        yield changed(rule, under=lower, over=upper)
    elif rule._is_soft:
        yield rule
    elif isinstance(rule, Stretch):
        yield from _for_stretch(rule, under, over)
    else:
        yield changed(rule, under=under)


def _for_stretch(rule: Stretch, under: int, over: int) -> Iterator[Rule]:
    """A span between two that are allowed lacks the cells up to the longer one."""
    same: dict[str, Any] = {"skip": rule.skip, "per": rule.per, "name": rule.name}
    allowed = sorted(set(rule.one_of or ()))
    least, most = (allowed[0], allowed[-1]) if allowed else (rule.min, rule.max)
    if allowed and most is not None and len(allowed) <= most - least:
        lacking = (min(n for n in allowed if n >= span) - span for span in range(1, most + 1))
        yield Price(rule.values, [under * cells for cells in lacking], **same)
        least = 0
    yield Penalty(rule.values, least, most, under, over, **same)
