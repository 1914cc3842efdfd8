"""What each FlatZinc constraint becomes in CP-SAT.

Each variable that is added here is a function of the model's own, so it adds no solutions.
"""

from collections.abc import Callable, Sequence
from functools import partial

from .model import (
    NEGATIVE,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    NOT_ZERO,
    POSITIVE,
    ZERO,
    Domain,
    Model,
    Variable,
    complement,
    expression,
    expressions,
    intervals,
)

Terms = list[int]
#: For each comparison of a with b, the values that a - b may take.
_DIFFERENCES = {"eq": ZERO, "ne": NOT_ZERO, "le": NOT_POSITIVE, "lt": NEGATIVE}
#: A constraint holds always, or just if a Boolean is true.
_MODES = ("", "_reif")


def _linear(
    mode: str, domain: Domain, model: Model, weights: Terms, terms: Terms, total: int, *flag: int
) -> None:
    weights, terms, conditions = [*weights, -1], [*terms, total], model.literals(flag)
    model.linear(weights, terms, domain, conditions)
    if mode == "_reif":
        model.linear(weights, terms, complement(domain), [~conditions[0]])


def _compare(mode: str, domain: Domain, model: Model, a: int, b: int, *flag: int) -> None:
    _linear(mode, domain, model, [1], [a], b, *flag)


def _member(mode: str, model: Model, term: int, values: Domain, *flag: int) -> None:
    _compare(mode, values, model, term, 0, *flag)


def _negation(model: Model, a: int, b: int) -> None:
    model.post(f"exactly_one{{literals:{model.literals([a, b])}}}")


def _xor(model: Model, a: int, b: int, result: int = 1) -> None:
    _compare("_reif", NOT_ZERO, model, a, b, result)


def _parity(model: Model, terms: Terms) -> None:
    model.post(f"bool_xor{{literals:{model.literals(terms)}}}")


def _clause(model: Model, positive: Terms, negative: Terms, result: int | None = None) -> None:
    literals = model.literals(positive) + [~literal for literal in model.literals(negative)]
    if result is None:
        model.clause(literals)
    else:
        _disjunction(model, literals, model.variable(result))


def _disjunction(model: Model, literals: Terms, holds: int) -> None:
    model.clause(literals, [holds])
    model.post(f"bool_and{{literals:{[~literal for literal in literals]}}}", [~holds])


def _conjunction(model: Model, terms: Terms, result: int) -> None:
    _disjunction(model, [~literal for literal in model.literals(terms)], ~model.variable(result))


def _extreme(sign: int, model: Model, result: int, terms: Terms) -> None:
    """The largest term, or with a sign of -1 the least."""
    target, *signed = (f"{{vars:{model.variable(t)} coeffs:{sign}}}" for t in [result, *terms])
    model.post(f"lin_max{{target{target} exprs[{','.join(signed)}]}}")


def _absolute(model: Model, term: int, result: int) -> None:
    both = ",".join(f"{{vars:{model.variable(term)} coeffs:{sign}}}" for sign in (1, -1))
    model.post(f"lin_max{{target{expression(result)} exprs[{both}]}}")


def _divide(model: Model, a: int, b: int, result: int) -> None:
    """Both MiniZinc and CP-SAT round towards 0."""
    model.function("int_div", result, [a, model.narrowed(b, NOT_ZERO)])


def _remainder(model: Model, a: int, b: int, result: int) -> None:
    """It has the sign of a. That of b does not matter, and CP-SAT wants it positive."""
    size = model.new((1, model.magnitude(b)))
    _absolute(model, b, size)
    model.function("int_mod", result, [a, size])


def _power(model: Model, base: int, exponent: int, result: int) -> None:
    """0 to the power of 0 is 1, and a negative exponent gives `1 div pow(base, -exponent)`."""
    widest, largest = max(1, model.magnitude(base)), max(1, model.magnitude(result))
    # With more factors than this, only a base of -1, 0 or 1 gives a result that fits.
    most = max(0, min(model.bounds(exponent)[1], largest.bit_length()))
    product = 1
    for count in range(1, most + 1):
        is_used, factor = model.test(exponent, (count, most)), model.new((-widest, widest))
        model.equal(factor, base, [is_used])
        model.equal(factor, 1, [~is_used])
        size = min(largest, widest**count)
        product, before = model.new((-size, size)), product
        model.function("int_prod", product, [before, factor])
    is_product, is_negative = model.test(exponent, (0, most)), model.test(exponent, NEGATIVE)
    model.equal(result, product, [is_product])

    is_small, parity, unsigned = (
        model.test(base, (-1, 1)),
        model.new((-1, 1)),
        model.new((0, widest)),
    )
    _remainder(model, exponent, 2, parity)
    _absolute(model, base, unsigned)
    is_even = model.test(parity, ZERO)
    model.clause([is_product, is_negative, is_small])
    model.equal(result, unsigned, [~is_product, is_small, is_even])
    model.equal(result, base, [~is_product, is_small, ~is_even])
    model.equal(result, 0, [is_negative, ~is_small])
    model.restrict(base, NOT_ZERO, [is_negative])


def _element(model: Model, index: int, terms: Terms, result: int) -> None:
    model.restrict(index, (1, len(terms)) if terms else ())
    if terms:
        ends = f"linear_index{expression(index, -1)} linear_target{expression(result)}"
        model.post(f"element{{{ends} exprs{expressions(terms)}}}")


def _all_different(model: Model, terms: Terms) -> None:
    model.post(f"all_diff{{exprs{expressions(terms)}}}")


def table(model: Model, terms: Sequence[int], rows: Terms, is_forbidden: bool = False) -> None:
    if rows:
        model.post(f"table{{exprs{expressions(terms)} values:{rows} negated:{is_forbidden}}}")
    elif not is_forbidden:
        model.clause([])


def _regular(
    model: Model, word: Terms, states: int, symbols: int, moves: Terms, start: int, ends: Domain
) -> None:
    final = [q for low, high in intervals(ends) for q in range(max(low, 1), min(high, states) + 1)]
    arcs = [k for k, state in enumerate(moves) if state]
    if not (word and arcs and final):
        model.restrict(int(not word and start in final), POSITIVE)
        return
    model.post(
        f"automaton{{exprs{expressions(word)} starting_state:{start} final_states:{final}"
        f" transition_tail:{[k // symbols + 1 for k in arcs]}"
        f" transition_label:{[k % symbols + 1 for k in arcs]}"
        f" transition_head:{[moves[k] for k in arcs]}}}"
    )


def _task(model: Model, start: int, duration: int) -> int:
    """An interval, which is absent if it takes no time."""
    if type(duration) is Variable:
        duration = model.narrowed(duration, NOT_NEGATIVE)
        ends = zip(model.bounds(start), model.bounds(duration), strict=True)
        end = model.new(tuple(map(sum, ends)))
        model.linear([1, 1, -1], [start, duration, end], ZERO)
        finish = expression(end)
    else:
        model.restrict(duration, NOT_NEGATIVE)
        finish = expression(start, duration := max(0, duration))
    return model.post(
        f"interval{{start{expression(start)} size{expression(duration)} end{finish}}}",
        [] if model.bounds(duration)[0] > 0 else [model.test(duration, POSITIVE)],
    )


def _disjunctive(model: Model, starts: Terms, durations: Terms) -> None:
    tasks = [_task(model, *task) for task in zip(starts, durations, strict=True)]
    model.post(f"no_overlap{{intervals:{tasks}}}")


def _cumulative(model: Model, starts: Terms, durations: Terms, needs: Terms, limit: int) -> None:
    tasks = [_task(model, *task) for task in zip(starts, durations, strict=True)]
    capacity, *demands = (model.narrowed(term, NOT_NEGATIVE) for term in [limit, *needs])
    amounts = f"capacity{expression(capacity)} demands{expressions(demands)}"
    model.post(f"cumulative{{intervals:{tasks} {amounts}}}")


_COMPARED: dict[str, Callable[..., None]]
_COMPARED = {"int": _compare, "bool": _compare, "int_lin": _linear, "bool_lin": _linear}
#: Each takes the model, and then the arguments of the constraint.
CONSTRAINTS: dict[str, Callable[..., None]] = {
    **{
        f"{kind}_{relation}{mode}": partial(post, mode, domain)
        for kind, post in _COMPARED.items()
        for relation, domain in _DIFFERENCES.items()
        for mode in _MODES
    },
    **{f"set_in{mode}": partial(_member, mode) for mode in _MODES},
    **{f"array_{kind}_element": _element for kind in ("int", "bool", "var_int", "var_bool")},
    "bool2int": Model.equal,
    "bool_not": _negation,
    "bool_xor": _xor,
    "bool_and": lambda model, a, b, result: _conjunction(model, [a, b], result),
    "bool_or": lambda model, a, b, result: _clause(model, [a, b], [], result),
    "bool_clause": _clause,
    "bool_clause_reif": _clause,
    "array_bool_and": _conjunction,
    "array_bool_or": lambda model, terms, result: _clause(model, terms, [], result),
    "array_bool_xor": _parity,
    "int_plus": lambda model, a, b, result: model.linear([1, 1, -1], [a, b, result], ZERO),
    "int_times": lambda model, a, b, result: model.function("int_prod", result, [a, b]),
    "int_div": _divide,
    "int_mod": _remainder,
    "int_pow": _power,
    "int_pow_fixed": _power,
    "int_abs": _absolute,
    "int_max": lambda model, a, b, result: _extreme(1, model, result, [a, b]),
    "int_min": lambda model, a, b, result: _extreme(-1, model, result, [a, b]),
    "array_int_maximum": partial(_extreme, 1),
    "array_int_minimum": partial(_extreme, -1),
    "fzn_all_different_int": _all_different,
    "fzn_cumulative": _cumulative,
    "fzn_disjunctive": _disjunctive,
    "ortools_regular": _regular,
    "ortools_table_bool": table,
    "ortools_table_int": table,
}
