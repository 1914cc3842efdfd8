"""The solver's command line. It ends with the best solution so far, whatever stops it."""

import argparse
import gc
import io
import os
import signal
import sys
import threading
import time
from math import inf
from typing import NoReturn

from .model import Refusal
from .report import Printer

#: CP-SAT runs its whole portfolio of searches only with this many, even on fewer cores.
_WORKERS = 8
#: MiniZinc kills a solver 0.4 s after Ctrl-C, and a little over a second after its time limit.
_POLL_SECONDS, _GRACE_SECONDS = 0.03, 0.3
#: The master follows definitions by recursion, and those of a long row make a long chain.
_STACK_BYTES, _MOST_FRAMES = 2**26, 50_000


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="fzn-cp-sat")
    parser.add_argument("-a", dest="all", action="store_true")
    parser.add_argument("-f", action="store_true", help="the search is always free")
    parser.add_argument("-i", dest="intermediate", action="store_true")
    parser.add_argument("-n", dest="most", type=int)
    parser.add_argument("-p", dest="workers", type=int, default=_WORKERS)
    parser.add_argument("-r", dest="seed", type=int, default=1)
    parser.add_argument("-s", dest="statistics", action="store_true")
    parser.add_argument("-t", dest="milliseconds", type=int, default=0)
    parser.add_argument("file", type=argparse.FileType(encoding="utf-8", errors="replace"))
    options = parser.parse_args()
    if options.most is not None and options.most < 1:  # as in Gecode, that sets no limit
        options.all, options.most = True, None
    return options


def _fail(reason: object) -> NoReturn:
    print(f"Error: CP-SAT cannot solve this model: {reason}", file=sys.stderr, flush=True)
    os._exit(1)


def _search(options: argparse.Namespace, report: Printer, deadline: float) -> None:
    try:
        from .search import search

        search(options, report, deadline)
    except (Refusal, OSError) as error:
        _fail(error)
    except Exception as error:
        _fail(repr(error))


def main() -> NoReturn:
    options, parent = _options(), os.getppid()
    deadline = time.monotonic() + options.milliseconds / 1000 if options.milliseconds > 0 else inf
    report = Printer(options.most, options.statistics)
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _: signals.append(received))
    if sys.platform != "win32":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    # Reading makes many small objects and no cycles.
    gc.disable()

    # CP-SAT may take seconds to notice that it should stop, so this thread does not wait for it.
    threading.stack_size(_STACK_BYTES)
    sys.setrecursionlimit(_MOST_FRAMES)
    searching = threading.Thread(target=_search, args=(options, report, deadline), daemon=True)
    searching.start()
    while searching.is_alive() and not (signals or report.is_full) and os.getppid() == parent:
        if time.monotonic() > deadline + _GRACE_SECONDS:
            break
        searching.join(_POLL_SECONDS)
    report.close()
    os._exit(0)
