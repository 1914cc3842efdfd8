"""Turns the master's mixtures into whole rosters, by diving in all cells or in a neighbourhood."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from . import Ints
from .master import TOLERANCE, Master, only
from .pricing import Columns
from .program import Program

#: Pricing stops once the master's value is this near to its bound.
_GAP = 0.003
#: Each step of a dive fixes this share of the undecided cells, and then prices some rounds.
_STEP, _ROUNDS_A_STEP = 0.05, 8
_FIRST_ROUNDS = 30
#: A step fixes at least this many times the share of the remaining time that the last one took.
_HURRY = 3
#: So much chance in how sure the master is of a cell makes each dive another one.
_NOISE = 0.05
#: A neighbourhood frees about this many cells, in spans of one of these lengths.
_FREE_CELLS = 280
_SPANS = (7, 14, 28)


class Roster(NamedTuple):
    #: What the master charges for it, with the penalties for the constraints that it misses.
    value: float
    columns: Columns
    is_sound: bool


def roster_of(program: Program, choices: Ints) -> Roster:
    """Each row's choices must keep its rules."""
    duals = np.zeros(len(program.least))
    allowed = only(program.rows.allowed, np.ones(choices.shape, bool), choices)
    master = Master(program, allowed, program.priced(duals, allowed)[0], duals)
    return Roster(master.value, master.columns, not len(master.missed))


class Diver:
    """It takes larger steps as the seconds run out, and at last rounds what is undecided."""

    def __init__(self, generator: np.random.Generator, seconds_left: Callable[[], float]) -> None:
        self._generator, self._seconds_left = generator, seconds_left

    def dive(self, master: Master, cutoff: float = math.inf) -> Roster | None:
        """Fixes the cells that the master is surest of, until each row has one column.

        It gives up once it cannot get down to the cutoff.
        """
        rounds = _FIRST_ROUNDS
        while True:
            before = self._seconds_left()
            for _ in range(rounds):
                if master.bound > cutoff:
                    return None
                if master.is_within(_GAP) or not (self._seconds_left() and master.improve()):
                    break
            leaders, columns, rounds = master.leaders(), master.columns, _ROUNDS_A_STEP
            # Only a leader's choices are fixed, so that each row keeps a column.
            agrees = columns.choices == leaders.choices[columns.rows]
            shares = np.zeros(leaders.choices.shape)
            np.add.at(shares, columns.rows, agrees * master.amounts[:, None])
            is_mixed = (shares < 1 - TOLERANCE) & (master.allowed.sum(axis=2) > 1)
            if not is_mixed.any():
                return Roster(master.value, leaders, not len(master.missed))
            sureness = np.where(is_mixed, shares + _NOISE * self._generator.random(shares.shape), 0)
            left = self._seconds_left()
            hurry = 0 if left == math.inf else _HURRY * (before - left) / left if left else 1
            count = math.ceil(min(1, max(_STEP, hurry)) * is_mixed.sum())
            master.fix(sureness >= np.sort(sureness, axis=None)[-count], leaders.choices)

    def near(self, roster: Roster, root: Master, size: float) -> Roster | None:
        """Frees some days of some rows, and dives for a roster that is no worse."""
        rows, days = roster.columns.choices.shape
        span = min(days, int(self._generator.choice(_SPANS)))
        first = np.clip(self._generator.integers(days) - span // 2, 0, days - span)
        freed = self._generator.permutation(rows)[: math.ceil(size * _FREE_CELLS / span)]
        is_fixed = np.ones((rows, days), bool)
        is_fixed[freed, first : first + span] = False
        allowed, known = only(root.allowed, is_fixed, roster.columns.choices), root.columns
        columns = roster.columns.joined(known.at(known.keep_to(allowed)))
        cutoff = roster.value + TOLERANCE * root.program.dearest
        return self.dive(Master(root.program, allowed, columns, root.centre), cutoff)
