"""`python stopwatch.py REPORT COMMAND...` writes a command's times and peak memory to REPORT.

A child's peak starts at the size of its parent, so a small process has to start the command.
"""

import os
import sys
import time

if __name__ == "__main__":
    report, *command = sys.argv[1:]
    started = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
    seconds = time.perf_counter() - started
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    with open(report, "w", encoding="utf-8") as file:
        figures = (seconds, usage.ru_utime + usage.ru_stime, megabytes)
        print(*(round(n, 3) for n in figures), os.waitstatus_to_exitcode(status), file=file)
