"""Exit codes."""

from enum import IntEnum


class Exit(IntEnum):
    FINE = 0
    #: A mismatch, a violation, or an infeasible roster.
    FOUND_FAULT = 1
    #: Or a missing tool.
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERRUPTED = 130
