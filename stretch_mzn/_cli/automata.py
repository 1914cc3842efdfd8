"""`stretch-mzn emit` and `draw`: the automaton of a rules file, as a predicate or a picture."""

from pathlib import Path
from typing import Annotated

import typer

from . import common

_RulesArgument = Annotated[Path, typer.Argument(metavar="RULES", help="A rules file, in TOML.")]


def emit(
    rules: _RulesArgument,
    name: Annotated[
        str, typer.Option(help="What to call the predicate. Names that MiniZinc uses are refused.")
    ] = "stretch_rules",
    output: common.OutputOption = None,
) -> None:
    """Write the rules as one MiniZinc predicate that needs no library.

    Example: stretch-mzn emit ward.toml -o ward.mzn

    A model then includes ward.mzn, and calls stretch_rules(x) on each row.
    """
    from .._rules.files.loading import load_rules
    from .._rules.output.emit import emit_predicate

    common.protect_inputs(output, rules)
    common.deliver(emit_predicate(load_rules(rules), name), output)


def draw(
    rules: _RulesArgument,
    output: common.OutputOption = None,
    form: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="dot|svg", help="By default the suffix of --output, or else dot."
        ),
    ] = None,
) -> None:
    """Draw the rules as a diagram of states, with an arrow for each value that may come next.

    Example: stretch-mzn draw ward.toml -o ward.svg

    SVG needs Graphviz; DOT is its input format.
    """
    from .._rules.files.loading import load_rules
    from .._rules.output.alphabet import whole_automaton
    from .._rules.output.draw import as_dot, as_svg

    common.protect_inputs(output, rules)
    write = {"dot": as_dot, "svg": as_svg}[common.choose_format(form, output, ["dot", "svg"])]
    loaded = load_rules(rules)
    common.deliver(write(loaded, whole_automaton(loaded)), output)
