"""Every small instance of `stretch_path`."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from .calls import ArrayCall
from .case import Case


def sweep(longest: int) -> Iterator[Case]:
    """Two listed values and a free one, with every pair of bounds from 0 to n + 1 and every end."""
    for n in range(longest + 1):
        pairs = list(combinations_with_replacement(range(n + 2), 2))
        for first, second, ends in product(pairs, pairs, product((False, True), repeat=2)):
            lmin, lmax = map(list, zip(first, second, strict=True))
            arrays = {"values": [1, 2], "lmin": lmin, "lmax": lmax}
            name = "-".join(map(str, ("sweep", n, *first, *second, *map(int, ends))))
            call = ArrayCall("stretch_path", arrays, ends)
            yield Case(name, call, [[1, 2, 3]] * n, list(range(n)))
