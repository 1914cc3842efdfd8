"""Compiles a model with the library, and reads the FlatZinc."""

import re

from support import warm


def compiled(folder, model, *options, solver="gecode"):
    (folder / "model.mzn").write_text(f'include "stretch_globals.mzn";\n{model}')
    flags = ["-c", "--output-fzn-to-stdout", "--no-output-ozn"]
    return warm(solver, *flags, *options, folder / "model.mzn")


def constraints(flatzinc):
    return re.findall(r"^constraint (\w+)\((.*)\)", flatzinc, re.MULTILINE)


def states_and_symbols(flatzinc):
    (arguments,) = (text for name, text in constraints(flatzinc) if "regular" in name)
    return tuple(map(int, re.search(r",(\d+),(\d+),(?:[A-Z]\w+|\[.*\]),1,", arguments).groups()))
