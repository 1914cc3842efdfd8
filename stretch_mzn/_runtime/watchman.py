"""Ends a run of MiniZinc, and removes its files, if this process dies while it lasts.

A signal handler would serve only the main thread, and not after SIGKILL. So a shell waits on a pipe
that nothing but the death of this process closes.
"""

import os
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

# On SIGTERM, MiniZinc ends its solver and removes its own files. It may overlook the first.
_SCRIPT = """
read -r word && exit
pid=$1; shift; rm -rf -- "$@"
for signal in TERM TERM TERM KILL; do kill -s $signal "$pid" || exit; sleep 1; done
"""


@contextmanager
def watched(pid: int, paths: Iterable[str | os.PathLike[str]] = ()) -> Iterator[None]:
    if os.name == "nt":
        yield
        return
    watchman = subprocess.Popen(
        ["/bin/sh", "-c", _SCRIPT, "watchman", str(pid), *paths],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={"PATH": os.defpath},
        start_new_session=True,
    )
    try:
        yield
    finally:
        watchman.communicate(b"\n")
