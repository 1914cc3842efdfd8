"""Compiles a model with the library, and reads the FlatZinc."""

import re

from support import cli, runtime_with


def compiled(folder, model, *options, solver="gecode"):
    runtime_with(solver)
    (folder / "model.mzn").write_text(f'include "stretch_globals.mzn";\n{model}')
    flags = ["--solver", solver, "-c", "--output-fzn-to-stdout", "--no-output-ozn"]
    return cli("minizinc", *flags, *options, folder / "model.mzn")


def constraints(flatzinc):
    return re.findall(r"^constraint (\w+)\((.*)\)", flatzinc, re.MULTILINE)


def states_and_symbols(flatzinc):
    (arguments,) = (text for name, text in constraints(flatzinc) if "regular" in name)
    return tuple(map(int, re.search(r",(\d+),(\d+),(?:[A-Z]\w+|\[.*\]),1,", arguments).groups()))
