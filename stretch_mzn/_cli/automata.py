"""`stretch-mzn emit` and `draw`: the automaton of a rules file, as a predicate or a picture."""

from pathlib import Path
from typing import Annotated

import typer

from . import common

_RulesArgument = Annotated[Path, typer.Argument(metavar="RULES", help="A rules file.")]


def emit(
    rules: _RulesArgument,
    name: Annotated[str, typer.Option(help="The name of the predicate.")] = "stretch_rules",
    output: common.OutputOption = None,
) -> None:
    """Write the rules as one MiniZinc predicate that needs no library."""
    from .._output.emit import emit_predicate
    from .._rules.loading import load_rules

    common.protect_inputs(output, rules)
    common.deliver(emit_predicate(load_rules(rules), name), output)


def draw(
    rules: _RulesArgument,
    output: common.OutputOption = None,
    form: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="dot|svg", help="Default: the output's suffix, or else dot."
        ),
    ] = None,
) -> None:
    """Draw the automaton of the rules, as DOT or, with Graphviz, as SVG."""
    from .._output.alphabet import whole_automaton
    from .._output.draw import as_dot, as_svg
    from .._rules.loading import load_rules

    common.protect_inputs(output, rules)
    write = {"dot": as_dot, "svg": as_svg}[common.choose_format(form, output, ["dot", "svg"])]
    loaded = load_rules(rules)
    common.deliver(write(loaded, whole_automaton(loaded)), output)
