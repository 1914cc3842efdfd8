"""`Rules`, and what it can do with no solver."""

import os
import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from .._automaton import walks
from .._automaton.product import Automaton, build_product
from .._errors import require
from .._rules import dynamic_program
from .._rules.spec import Spec, Stretch, Value, as_tuple, as_values, at_length, check_length
from .._rules.violations import Violation, find_violations


@dataclass(frozen=True)
class Rules(Spec):
    """An immutable set of rules over integers, strings or enums.

    Args:
        stretches: bounds on the runs of groups of values. Groups may overlap.
        forbid: sequences that may not stand in consecutive cells.
        cyclic: the sequence wraps round.
        open_start, open_end: a stretch that touches that end may be too short.
        rotation: the workforce and its demand, for `rotate`.
        blank: what a blank cell of a roster file means.
        strict: refuse all that the Global Constraint Catalog does.
    """

    @classmethod
    def from_bounds(
        cls,
        bounds: Mapping[Any, tuple[int, int | None]],
        *,
        forbid: Sequence[Sequence[Value]] = (),
        cyclic: bool = False,
        open_start: bool = False,
        open_end: bool = False,
        strict: bool = False,
    ) -> Self:
        """Rules from `{value: (min, max)}`. A tuple of values as the key makes one group."""
        require(isinstance(bounds, Mapping), f"bounds must be a dictionary, not {bounds!r}")
        stretches = []
        for key, pair in bounds.items():
            is_pair = isinstance(pair, tuple | list) and len(pair) == 2
            require(is_pair, f"the bounds of {key!r} must be a pair (min, max), not {pair!r}")
            group = as_tuple(key, "a group") if isinstance(key, tuple | frozenset) else [key]
            stretches.append(Stretch(group, *pair))
        return cls(
            stretches,
            forbid=forbid,
            cyclic=cyclic,
            open_start=open_start,
            open_end=open_end,
            strict=strict,
        )

    @classmethod
    def load(cls, path: str | os.PathLike[str], *, strict: bool = False) -> Self:
        """Reads a rules file, or a rotating workforce instance whose name ends in `.dzn`."""
        from .._rules.loading import load_rules

        loaded = load_rules(Path(path))
        return cls(**vars(replace(loaded, strict=strict)))

    def violations(self, sequence: Iterable[Value]) -> list[Violation]:
        """What breaks the rules, in order of position. A string stands for its characters."""
        cells = as_values(list(sequence) if isinstance(sequence, str) else sequence, "the sequence")
        check_length(self, len(cells))
        return find_violations(self, cells)

    def count(self, length: int, domain: Iterable[Value]) -> int:
        """The exact number of valid sequences of this length over `domain`."""
        return walks.count_sequences(self._automaton(length, domain), length, self.cyclic)

    def sample(
        self, length: int, domain: Iterable[Value], seed: int | None = None
    ) -> list[Value] | None:
        """A valid sequence, each with the same chance, or None if there is none."""
        automaton = self._automaton(length, domain)
        return walks.sample_sequence(automaton, length, self.cyclic, random.Random(seed))

    def filter(self, domains: Iterable[Iterable[Value]]) -> list[list[Value]]:
        """The values of each domain that some valid sequence has in that place.

        If there is no valid sequence, every domain comes back empty.
        """
        listed = [as_domain(domain) for domain in as_tuple(domains, "domains")]
        check_length(self, len(listed))
        if dynamic_program.applies_to(self):
            return dynamic_program.filter_domains(self, listed)
        values = (value for domain in listed for value in domain)
        return walks.filter_domains(self._automaton(len(listed), values), listed, self.cyclic)

    def _automaton(self, length: int, domain: Iterable[Value]) -> Automaton:
        check_length(self, length)
        return build_product(at_length(self, length), as_domain(domain))

    def _repr_html_(self) -> str:
        from .._output.notebook import rules_as_html

        return rules_as_html(self)


def as_domain(domain: Iterable[Value]) -> list[Value]:
    return list(dict.fromkeys(as_values(domain, "a domain")))
