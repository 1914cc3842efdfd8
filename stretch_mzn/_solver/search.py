"""Solves a FlatZinc file. A model with no row of the library is all CP-SAT's."""

import time
from argparse import Namespace
from contextlib import suppress

from .cp_sat import CpSat
from .report import Printer

#: CP-SAT first has this many seconds, unless the model took so long to load that they are no use.
_HEAD_START, _SLOW_TO_LOAD = 1.2, 0.5


def search(options: Namespace, report: Printer, deadline: float) -> None:
    started, cp_sat = time.monotonic(), CpSat(options, report, deadline)
    if cp_sat.lists or not cp_sat.problem.rules:
        cp_sat.search()
    elif cp_sat.seconds_to_load < _SLOW_TO_LOAD:
        cp_sat.search(_HEAD_START)
    if not cp_sat.problem.rules or (cp_sat.is_over and (report.count or not report.verdict)):
        return

    # NumPy and HiGHS take longer to load than CP-SAT takes for a small model.
    from .columns import Unsuited
    from .turns import Turns

    # The definitions of a model may be nested more deeply than Python can follow.
    with suppress(Unsuited, RecursionError):
        turns = Turns(cp_sat, started)
        turns.run()
        if not cp_sat.is_over:
            cp_sat.search()
        if report.verdict and not report.count:
            turns.explain()
    if not cp_sat.is_over:
        cp_sat.search()
