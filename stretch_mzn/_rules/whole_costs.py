"""Decimal weights can give costs that are not whole, and MiniZinc's costs are integers."""

from math import lcm

from .._support.errors import InputError
from .kinds.sums import Summed
from .rule import Rule
from .spec import Spec, rewritten
from .values import changed


def _denominators(rules: Spec) -> list[tuple[Rule, int]]:
    stated = (rule._innermost for rule in rules._rules)
    return [(rule, rule._cost_denominator()) for rule in stated if isinstance(rule, Summed)]


def cost_denominator(rules: Spec) -> int:
    """The least factor that makes every cost whole."""
    return lcm(*(denominator for _, denominator in _denominators(rules)))


def require_whole_costs(rules: Spec, tool: str) -> None:
    for rule in (rule for rule, denominator in _denominators(rules) if denominator > 1):
        raise InputError(
            f"{tool} needs whole costs, but {rule._name()} may cost a decimal; multiply "
            f"every price by {cost_denominator(rules)}"
        )


def with_whole_costs[S: Spec](rules: S) -> S:
    """The set with every price multiplied by its `cost_denominator`."""
    factor = cost_denominator(rules)

    def times(price: int | tuple[int, ...] | None) -> object:
        return [factor * p for p in price] if isinstance(price, tuple) else price and factor * price

    def dearer(rule: Rule) -> Rule:
        return changed(rule, **{key: times(getattr(rule, key)) for key in rule._price_keys})

    return rules if factor == 1 else rewritten(rules, lambda rule: dearer(rule._innermost))
