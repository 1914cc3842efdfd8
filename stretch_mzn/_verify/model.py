"""The MiniZinc model of a case."""

import random
from collections.abc import Iterable

from .._templates import mzn_literal, render
from .case import CONTEXTS, Case


def objective_weights(case: Case) -> list[int]:
    """A linear objective over a solution, for solvers that optimise but cannot enumerate."""
    generator = random.Random(case.constraint)
    size = len(case.domains) + len(case.result_domains) + case.has_switch
    return [generator.choice((-3, -2, -1, 1, 2, 3)) for _ in range(size)]


def render_model(case: Case, minimise: bool = False, lists_solution: bool = True) -> str:
    def value(number: int) -> str:
        if case.type == "enum":
            return f"E{number}"
        return mzn_literal(bool(number) if case.type == "bool" else number)

    def value_set(numbers: Iterable[int]) -> str:
        return "{" + ", ".join(map(value, sorted(numbers))) + "}"

    arguments = {}
    for name, items in case.arrays.items():
        write = {"values": value, "parts": value_set, "next": value_set}.get(name, str)
        arguments[name] = "[" + ", ".join(map(write, items)) + "]"  # type: ignore[arg-type]
        if not items and write is value_set:  # MiniZinc 2.6 crashes on an untyped [] here
            arguments[name] = f"[{value_set([1])} | i in 1..0]"
    if case.indexed:
        values = case.arrays["values"]
        first, last = (value(v) if case.type == "enum" else v for v in (values[0], values[-1]))
        del arguments["values"]
        arguments = {name: f"array1d({first}..{last}, {text})" for name, text in arguments.items()}
    ends = map(mzn_literal, case.open_ends)
    listed = ", ".join(["x", *arguments.values(), *case.row.variable_arrays, *ends])
    call = f"{'cost = ' * case.row.is_function}{case.predicate}({listed})"
    return render(
        "models/verify.mzn.j2",
        case=case,
        value=value,
        value_set=value_set,
        largest=max(mentioned_values(case), default=1),
        constraint=CONTEXTS[case.context][0].format(call),
        lists_solution=lists_solution,
        weights=objective_weights(case) if minimise else None,
    )


def mentioned_values(case: Case) -> set[int]:
    sets = [*case.domains, *case.arrays.get("parts", ()), *case.arrays.get("next", ())]
    return set(case.arrays.get("values", ())).union(*sets)
