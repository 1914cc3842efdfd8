"""`Rules`, and what it can do with no solver."""

import os
import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any, Self

from .._rules import dynamic_program
from .._rules.amounts import Amount
from .._rules.automaton import walks
from .._rules.automaton.product import Automaton, build_product
from .._rules.files.as_data import as_data, choose_numbers
from .._rules.findings import Charge, Violation
from .._rules.judging import find_charges, find_violations, total_cost
from .._rules.kinds.forbid import Forbid
from .._rules.kinds.patterns import Pattern
from .._rules.kinds.span import Stretch
from .._rules.misspellings import refuse_misspellings
from .._rules.softening import softened
from .._rules.spec import Spec, at_length, check_length, joined, only, with_history, wraps
from .._rules.values import Value, as_tuple, as_values, plain
from .._support.errors import require
from .arguments import as_cells, as_domain, warn_of_a_word
from .options import as_length, as_seed

#: The counts of walks grow with the length, so the time grows with its square.
_LONGEST_COUNTED = 1_000_000


@dataclass(frozen=True)
class Rules(Spec):
    """An immutable set of rules over integers, strings or enums.

    Args:
        stretches: bounds on the runs of groups of values. Groups may overlap.
        forbid: sequences that may not stand in consecutive cells. A position may be a group.
            A `Forbid` is such a sequence with an `on`, a `skip` or a `name`.
        rests: cells of rest that are owed after a stretch.
        windows: bounds on the sum of every so many consecutive cells.
        totals: bounds on the sum of all the cells.
        penalties, prices, avoids: soft rules, which give a sequence its cost. So are rests, windows
            and totals with an `under` or an `over`.
        repeating: the sequence repeats without end, so a stretch that fills it is endless.
        cyclic: as `repeating`, but such a stretch has the span of one turn, as in the catalog.
        open_start, open_end: a stretch that touches that end may be too short.
        history: the values that come just before the sequence. See `after`.
        first_day: the weekday of the first cell, for the rules that have an `on` or a `per`.
        rotation: the workforce and its demand, for `rotate`.
        blank: what a blank cell of a roster file means.
        codes: what other spellings mean, in a roster file, a sequence or a domain.
        distinct: values that are all meant. Otherwise it is an error if a rule names a value that
            a sequence or a domain lacks, and one that it has is spelt almost alike.
        strict: refuse all that the Global Constraint Catalog does.
    """

    @classmethod
    def from_bounds(
        cls,
        bounds: Mapping[Any, tuple[int, int | None]],
        *,
        forbid: Sequence[Pattern | Forbid] = (),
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
            is_pair = isinstance(plain(pair), tuple | list) and len(pair) == 2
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
        from .._rules.files.loading import load_rules

        loaded = replace(load_rules(Path(path)), strict=strict)
        return cls(**{each.name: getattr(loaded, each.name) for each in fields(loaded)})

    def __add__(self, other: Rules) -> Self:
        """The rules of both. A setting of one holds for all, and two that differ are refused."""
        return joined(self, other) if isinstance(other, Rules) else NotImplemented

    def after(self, past: Iterable[Value]) -> Self:
        """These rules for a sequence that follows `past`, which replaces an open start.

        The past is not judged, but its last stretches are, and it may leave rest owing.
        """
        cells = as_cells(past, self, "the history")
        warn_of_a_word(past, self)
        require(
            self.history in (None, cells),
            "these rules have a history already; give the whole past to the rules without one",
        )
        return with_history(self, cells)

    def soft(self, under: int, over: int | None = None) -> Self:
        """The same rules with each hard one priced instead, as `stretch_soft` does.

        `under` is paid for each cell or unit that is missing, and for each gap that is too short.
        `over` is paid for each one too many and each forbidden sequence, and is `under` by default.
        """
        return softened(self, under, under if over is None else over)

    def violations(self, sequence: Iterable[Value]) -> list[Violation]:
        """What breaks the hard rules, in order of position. A string stands for its characters."""
        return find_violations(self, self._sequence(sequence))

    def charges(self, sequence: Iterable[Value]) -> list[Charge]:
        """What the soft rules charge, in order of position."""
        return find_charges(self, self._sequence(sequence))

    def cost(self, sequence: Iterable[Value]) -> Amount:
        """The sum of the charges, whether or not the sequence obeys the hard rules."""
        return total_cost(self, self._sequence(sequence))

    def count(self, length: int, domain: Iterable[Value]) -> int:
        """The exact number of valid sequences of this length over `domain`."""
        values = _once_for_each_spelling(as_domain(domain, self))
        automaton = self._automaton(plain(length), values)
        length = as_length(length, _LONGEST_COUNTED, "Rules.count")
        return walks.count_sequences(automaton, length, wraps(self))

    def sample(
        self, length: int, domain: Iterable[Value], seed: int | None = None
    ) -> list[Value] | None:
        """A valid sequence, each with the same chance, or None if there is none."""
        generator = random.Random(as_seed(seed))
        spellings = as_domain(domain, self)
        automaton = self._automaton(plain(length), _once_for_each_spelling(spellings))
        length = as_length(length, _LONGEST_COUNTED, "Rules.sample")
        found = walks.sample_sequence(automaton, length, wraps(self), generator)
        return found and [generator.choice(spellings[value]) for value in found]

    def filter(self, domains: Iterable[Iterable[Value]]) -> list[list[Value]]:
        """The values of each domain that some valid sequence has in that place.

        If there is no valid sequence, every domain comes back empty.
        """
        listed = [[*dict.fromkeys(as_values(d, "a domain"))] for d in as_tuple(domains, "domains")]
        values = as_domain(set().union(*listed), self)
        check_length(self, len(listed))
        value_of = {spelling: value for value, own in values.items() for spelling in own}
        meant = [[value_of[spelling] for spelling in domain] for domain in listed]
        if dynamic_program.applies_to(self):
            kept = dynamic_program.filter_domains(self, meant)
        else:
            kept = walks.filter_domains(self._automaton(len(meant), values), meant, wraps(self))
        return [
            [spelling for spelling, value in zip(spellings, own, strict=True) if value in supported]
            for spellings, own, supported in zip(listed, meant, map(set, kept), strict=True)
        ]

    def as_data(self, values: Iterable[Value] | Mapping[Any, int] | None = None) -> list[int]:
        """The rules for an `array[int] of int` parameter that a model gives to `stretch_all`.

        Args:
            values: how the model numbers the values: a list in the order of its enum, or a
                dictionary. By default integers stand for themselves, and the members of a Python
                enum for their places in it.
        """
        return as_data(self, choose_numbers(self, values))

    def _sequence(self, sequence: Iterable[Value]) -> tuple[Value, ...]:
        cells = as_cells(sequence, self, "the sequence")
        check_length(self, len(cells))
        refuse_misspellings(self, dict.fromkeys([*cells, *(self.history or ())]), "the sequence")
        return cells

    def _automaton(self, length: int, domain: Iterable[Value]) -> Automaton:
        check_length(self, length)
        return build_product(at_length(only(self, soft=False), length), domain, length)

    def _repr_html_(self) -> str:
        from .._rules.output.notebook import rules_as_html

        return rules_as_html(self)


def _once_for_each_spelling(spellings: Mapping[Value, Sequence[Value]]) -> list[Value]:
    return [value for value, own in spellings.items() for _ in own]
