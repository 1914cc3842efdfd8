"""Each function of the library under each comparison in each context, and calls side by side."""

from collections.abc import Iterator
from itertools import product

from .case import Case
from .parsing import parse_call

_LENGTH = 4
_DOMAIN = [0, 1, 2]
#: Each with a result that some sequences have and others lack. Prices that share a divisor, and a
#: cost of one term, are what the faults in `safeguards.mzn` need.
_FUNCTIONS = {
    "avoid": ("stretch_cost(x, stretch_avoid([2, 1], 10))", 0),
    "partial": ("stretch_cost(x, stretch_penalty(1, 2..2, 4, 6) ++ stretch_forbid([2, 0]))", 4),
    "values": ("stretch_path_cost(x, [1], [2], [3], [10], [10])", 10),
    "parts": ("stretch_path_partition_cost(x, [{1, 2}], [2], [2], [6], [3])", 6),
    "count": ("10 * stretch_count(x, 1)", 10),
    "spans": ("10 * stretch_count(x, 1, 1..1)", 0),
}
_EXCESS = "stretch_cost(x, stretch_soft(stretch_total({}, 0..1), 1))"
_PAIRS = {
    "chain": "({0} <= {1}) /\\ ({1} <= {2})".format(*map(_EXCESS.format, _DOMAIN)),
    # The cost leaves out some literals that the reified hard rule then needs.
    "shared": "(stretch_cost(x, stretch_on({1}, 4, stretch_avoid([2, 1], 3)) ++ stretch_repeating) "
    "= 0) xor (stretch_cost(x, stretch_forbid([2, 1]) ++ stretch_repeating) = 0)",
}


def condition_cases() -> Iterator[Case]:
    texts = _PAIRS | {
        f"{name}-{word}": f"{function} {relation} {bound}"
        for name, (function, bound) in _FUNCTIONS.items()
        for word, relation in {"eq": "=", "ne": "!=", "le": "<="}.items()
    }
    for (name, text), context in product(texts.items(), ("root", "implied", "implying", "reified")):
        call, domains = parse_call(text, _LENGTH, 1), [_DOMAIN] * _LENGTH
        # The first cell has two values, which keeps the solutions few.
        domains[0] = _DOMAIN[1:]
        yield Case(f"{name}-{context}", call, domains, list(range(_LENGTH)), context=context)
