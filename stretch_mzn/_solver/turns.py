"""Lets column generation and CP-SAT take turns. CP-SAT completes every roster of the other."""

import time
from functools import cached_property
from math import inf

from .columns import reasons
from .columns.dives import roster_of
from .columns.program import Program
from .columns.relaxation import Relaxation
from .columns.rows import Rows
from .columns.search import LEAST_GAIN, Search
from .cp_sat import CpSat

#: Where the master cannot read more than this share of the constraints, its rosters are no use.
_MOST_UNKNOWN = 0.1
#: Nor are they with more other variables than this for each choice of a cell, as beside a crew.
_MOST_OTHERS = 4
#: CP-SAT's turn is as long as all before it, times one factor if it is behind and one if not.
_BEHIND, _AHEAD = 0.5, 4
#: The other turn ends after so many seconds with no gain, and more for a slow start or a late gain.
_PATIENCE = 2.0
#: Completing rosters may take this share of the time.
_COMPLETING_SHARE = 0.2
#: The last one begins this many times as long before the deadline as the one before it took.
_LAST_MARGIN = 1.5
_POLL_SECONDS = 0.02


class Turns:
    def __init__(self, cp_sat: CpSat, started: float) -> None:
        self._cp_sat, self._started = cp_sat, started
        self._rows = Rows(cp_sat.problem)
        self._relaxation = Relaxation(cp_sat.problem, self._rows)
        #: The value of the last roster that was looked at, and the score of the last one taken.
        self._offered = self._score = inf
        self._seconds_to_start = self._seconds_used = self._seconds_to_gain = 0.0
        self._next_completion = 0.0

    def run(self) -> None:
        """It ends with the search, or at once if the master would be of no use."""
        cp_sat, relaxation = self._cp_sat, self._relaxation
        is_unread = relaxation.unknown > _MOST_UNKNOWN * len(relaxation.constraints)
        if is_unread or len(relaxation.keys.bounds) > _MOST_OTHERS * self._rows.allowed.sum():
            return
        while not cp_sat.is_over and self._search:
            self._give_turn(self._search)
            if not cp_sat.is_over:
                factor = _BEHIND if self._score == cp_sat.score < inf else _AHEAD
                cp_sat.search(factor * (time.monotonic() - self._started))

    def explain(self) -> None:
        """Finds the reasons why there is no solution."""
        if search := self._search:
            end = time.monotonic() + _PATIENCE + self._seconds_to_start
            search.has_turn.set()
            while search.missed is None and time.monotonic() < end:
                time.sleep(_POLL_SECONDS)
            self._list_missed(search)

    @cached_property
    def _program(self) -> Program:
        return Program(self._rows, self._relaxation)

    @cached_property
    def _search(self) -> Search | None:
        """None if some row has no sequence, which settles the model."""
        cp_sat = self._cp_sat
        if len(empty := self._program.empty):
            cp_sat.learn(inf)
            cp_sat.report.reasons = reasons.of_rows(cp_sat.problem, empty)
            return None
        self._seconds_used = self._seconds_to_start = time.monotonic() - self._started
        # CP-SAT needs about half as long to complete a roster as it took to load the model.
        return Search(
            self._program, cp_sat.options.seed, cp_sat.deadline - cp_sat.seconds_to_load / 2
        )

    def _list_missed(self, search: Search) -> None:
        cp_sat = self._cp_sat
        if search.missed and not cp_sat.report.reasons:
            cp_sat.report.reasons = reasons.of_master(cp_sat.problem, self._program, search.missed)

    def _give_turn(self, search: Search) -> None:
        cp_sat = self._cp_sat
        if cp_sat.score < self._score:
            search.offer(roster_of(self._program, self._rows.choices_in(cp_sat.solution)))
        began = gained = time.monotonic()
        search.has_turn.set()
        try:
            while not cp_sat.is_over:
                time.sleep(_POLL_SECONDS)
                search.check()
                if self._has_gained(search) or search.is_in_first_dive:
                    gained = time.monotonic()
                    self._seconds_to_gain = self._seconds_used + gained - began
                self._list_missed(search)
                cp_sat.learn(search.bound)
                patience = _PATIENCE + self._seconds_to_start + self._seconds_to_gain / 2
                if time.monotonic() > max(gained + patience, self._next_completion):
                    break
        finally:
            search.has_turn.clear()
        self._seconds_used += time.monotonic() - began

    def _has_gained(self, search: Search) -> bool:
        """Whether there is a new roster that CP-SAT takes, or one that misses less."""
        cp_sat, best = self._cp_sat, search.best
        began, score = time.monotonic(), cp_sat.score
        if best.value > self._offered - LEAST_GAIN or began < self._next_completion:
            return False
        self._offered = best.value
        if not best.is_sound or best.value > score - LEAST_GAIN:
            return not best.is_sound
        cells = self._rows.assignment(best.columns.choices)
        cp_sat.complete(cells, _PATIENCE + began - self._started)
        seconds = time.monotonic() - began
        usual, last = began + seconds / _COMPLETING_SHARE, cp_sat.deadline - _LAST_MARGIN * seconds
        self._next_completion = usual if usual + seconds < last else last
        if cp_sat.score < score:
            self._score = cp_sat.score
        return cp_sat.score < score
