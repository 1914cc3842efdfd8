"""Searches the master for rosters and for a bound, on two threads.

One solves the whole master, for the bound and for a first dive. The other plays best replies
meanwhile. Then both improve the best roster, one neighbourhood after another.
"""

import math
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from math import inf

import numpy as np

from .dives import Diver, Roster, roster_of
from .master import PENALTY, Master
from .program import Program
from .replies import Replies

#: By these shares of the time, the first dive begins and ends, the bound is final, and all stops.
_DIVE_BEGINS, _DIVE_ENDS, _BOUND_ENDS, _SEARCH_ENDS = 0.45, 0.95, 0.95, 1
#: The master is solved to the first gap before the dive, and to the second after it.
_GAPS = (0.01, 0.0001)
#: A low penalty keeps the early duals small, and halves the time that the master takes.
_PENALTIES = (1, PENALTY)
_ROUNDS_A_PROOF = 20
#: Each neighbourhood that brings nothing makes the next one larger by this factor, up to a limit.
_GROWTH, _MOST_GROWTH = 1.05, 3
#: By default, a thread that comes back from NumPy may wait 5 ms for the interpreter each time.
_SWITCH_SECONDS = 2e-4
#: Scores are whole, so a lesser change in the master's value is only rounding.
LEAST_GAIN = 1e-3


class Search:
    """Each row must have some sequence. The threads work only while `has_turn` is set."""

    def __init__(self, program: Program, seed: int, deadline: float) -> None:
        self._program, self._started, self._deadline = program, time.monotonic(), deadline
        duals, allowed = np.zeros(len(program.least)), program.rows.allowed
        self._first, _ = program.priced(duals, allowed)
        self._root = Master(program, allowed, self._first, duals, _PENALTIES[0])
        self.best = roster_of(program, self._first.choices)
        #: No solution has a lower score.
        self.bound: float = -inf
        #: The constraints that the master misses at its optimum. None until that is known.
        self.missed: list[int] | None = None
        self.has_turn, self._has_dived = threading.Event(), threading.Event()
        self._lock, pool = threading.Lock(), ThreadPoolExecutor()
        sys.setswitchinterval(_SWITCH_SECONDS)
        one, other = np.random.default_rng(seed % 2**32).spawn(2)
        self._threads = pool.submit(self._lead, one), pool.submit(self._reply, other)

    @property
    def is_in_first_dive(self) -> bool:
        """From a master that is solved and misses nothing. Such a dive is worth waiting for."""
        return self.missed == [] and not self._has_dived.is_set()

    def check(self) -> None:
        """Raises what has ended a thread."""
        for thread in self._threads:
            if thread.done():
                thread.result()

    def offer(self, roster: Roster | None) -> None:
        """An equal one is taken too, which lets the search drift across a plateau."""
        with self._lock:
            if roster and roster.value < self.best.value + LEAST_GAIN:
                self.best = roster

    def _until(self, share: float) -> Callable[[], float]:
        """Tells the seconds until that share of the time is gone. It first waits for the turn."""
        end = self._started + share * (self._deadline - self._started)
        return lambda: self.has_turn.wait() * max(0, end - time.monotonic())

    def _lead(self, generator: np.random.Generator) -> None:
        root = self._root
        self._solve(_GAPS[0], self._until(_DIVE_BEGINS))
        copy = Master(self._program, root.allowed, root.columns, root.centre)
        self.offer(Diver(generator, self._until(_DIVE_ENDS)).dive(copy))
        self._has_dived.set()
        self._solve(_GAPS[1], self._until(_BOUND_ENDS))
        self._improve(generator)

    def _solve(self, gap: float, seconds_left: Callable[[], float]) -> None:
        root, rounds = self._root, 0
        for penalty in _PENALTIES:
            root.charge(penalty)
            while seconds_left() and not root.is_within(gap) and root.improve():
                if (rounds := rounds + 1) % _ROUNDS_A_PROOF == 0:
                    self._prove()
            if not len(root.missed):
                break
        if seconds_left():
            self.missed = root.missed.tolist()
        self._prove()

    def _prove(self) -> None:
        _, bound = self._program.priced(self._root.centre, self._root.allowed, is_proof=True)
        if bound > -inf:
            self.bound = inf if bound > self._program.worst else math.ceil(bound)

    def _reply(self, generator: np.random.Generator) -> None:
        """Best replies go on while they see all the constraints, and no dive has done better."""
        seconds_left, value = self._until(_SEARCH_ENDS), inf
        for choices in Replies(self._program, self._first, generator).rosters():
            if choices is not None:
                self.offer(found := roster_of(self._program, choices))
                if not found.is_sound:
                    break
                value = found.value
            is_beaten = self.best.is_sound and self.best.value < value - LEAST_GAIN
            if not seconds_left() or (is_beaten and self._has_dived.is_set()):
                break
        # The neighbourhoods of a poor roster would only slow the other thread down.
        self._has_dived.wait()
        self._improve(generator)

    def _improve(self, generator: np.random.Generator) -> None:
        seconds_left, size = self._until(_SEARCH_ENDS), 1.0
        diver = Diver(generator, seconds_left)
        while seconds_left():
            best = self.best
            self.offer(found := diver.near(best, self._root, size))
            is_better = found and found.value < best.value - LEAST_GAIN
            size = 1 if is_better else min(size * _GROWTH, _MOST_GROWTH)
