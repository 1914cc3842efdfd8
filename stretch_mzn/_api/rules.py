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
from .._rules.as_data import as_data, choose_numbers
from .._rules.charges import Charge, find_charges, total_cost
from .._rules.horizon import at_length
from .._rules.kinds import Pattern, Stretch
from .._rules.spec import Spec, check_length, with_history, without_costs, wraps
from .._rules.values import Value, as_tuple, as_values
from .._rules.violations import Violation, find_violations


@dataclass(frozen=True)
class Rules(Spec):
    """An immutable set of rules over integers, strings or enums.

    Args:
        stretches: bounds on the runs of groups of values. Groups may overlap.
        forbid: sequences that may not stand in consecutive cells. A position may be a group.
        rests: cells of rest that are owed after a stretch.
        penalties, prices: soft rules, which give a sequence its cost.
        repeating: the sequence repeats without end, so a stretch that fills it is endless.
        cyclic: as `repeating`, but such a stretch has the span of one turn, as in the catalog.
        open_start, open_end: a stretch that touches that end may be too short.
        history: the values that come just before the sequence. See `after`.
        rotation: the workforce and its demand, for `rotate`.
        blank: what a blank cell of a roster file means.
        codes: what the spellings in a roster file mean.
        strict: refuse all that the Global Constraint Catalog does.
    """

    @classmethod
    def from_bounds(
        cls,
        bounds: Mapping[Any, tuple[int, int | None]],
        *,
        forbid: Sequence[Pattern] = (),
        cyclic: bool = False,
        repeating: bool = False,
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
            repeating=repeating,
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

    def after(self, past: Iterable[Value]) -> Self:
        """These rules for a sequence that follows `past`, which replaces an open start.

        The past is not judged, but its last stretches are, and it may leave rest owing.
        """
        cells = _as_cells(past, "the history")
        require(
            self.history in (None, cells),
            "these rules have a history already; give the whole past to the rules without one",
        )
        return with_history(self, cells)

    def violations(self, sequence: Iterable[Value]) -> list[Violation]:
        """What breaks the hard rules, in order of position. A string stands for its characters."""
        return find_violations(self, self._sequence(sequence))

    def charges(self, sequence: Iterable[Value]) -> list[Charge]:
        """What the soft rules charge, in order of position."""
        return find_charges(self, self._sequence(sequence))

    def cost(self, sequence: Iterable[Value]) -> int:
        """The sum of the charges, whether or not the sequence obeys the hard rules."""
        return total_cost(self, self._sequence(sequence))

    def count(self, length: int, domain: Iterable[Value]) -> int:
        """The exact number of valid sequences of this length over `domain`."""
        return walks.count_sequences(self._automaton(length, domain), length, wraps(self))

    def sample(
        self, length: int, domain: Iterable[Value], seed: int | None = None
    ) -> list[Value] | None:
        """A valid sequence, each with the same chance, or None if there is none."""
        automaton = self._automaton(length, domain)
        return walks.sample_sequence(automaton, length, wraps(self), random.Random(seed))

    def filter(self, domains: Iterable[Iterable[Value]]) -> list[list[Value]]:
        """The values of each domain that some valid sequence has in that place.

        If there is no valid sequence, every domain comes back empty.
        """
        listed = [as_domain(domain) for domain in as_tuple(domains, "domains")]
        check_length(self, len(listed))
        if dynamic_program.applies_to(self):
            return dynamic_program.filter_domains(self, listed)
        values = (value for domain in listed for value in domain)
        return walks.filter_domains(self._automaton(len(listed), values), listed, wraps(self))

    def as_data(self, values: Iterable[Value] | Mapping[Any, int] | None = None) -> list[int]:
        """The rules for an `array[int] of int` parameter that a model gives to `stretch_all`.

        Args:
            values: how the model numbers the values: a list in the order of its enum, or a
                dictionary. By default integers stand for themselves, and the members of a Python
                enum for their places in it.
        """
        return as_data(self, choose_numbers(self, values))

    def _sequence(self, sequence: Iterable[Value]) -> tuple[Value, ...]:
        cells = _as_cells(sequence, "the sequence")
        check_length(self, len(cells))
        return cells

    def _automaton(self, length: int, domain: Iterable[Value]) -> Automaton:
        check_length(self, length)
        return build_product(at_length(without_costs(self), length), as_domain(domain))

    def _repr_html_(self) -> str:
        from .._output.notebook import rules_as_html

        return rules_as_html(self)


def _as_cells(sequence: Iterable[Value], what: str) -> tuple[Value, ...]:
    return as_values(list(sequence) if isinstance(sequence, str) else sequence, what)


def as_domain(domain: Iterable[Value]) -> list[Value]:
    return list(dict.fromkeys(as_values(domain, "a domain")))
