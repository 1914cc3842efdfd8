"""Reads the `constraint` of an instance file. It is nearly Python, so Python's parser does."""

import ast
import re
from dataclasses import Field, fields, replace
from math import inf
from typing import Any

from .._library.family import ELEMENT_TYPES, FAMILY
from .._oracle.ends import History, OpenEnd, OpenStart, Repeating
from .._oracle.line import Bare, Group, Groups, Numbers, Spans, Values
from .._oracle.rule import RULES, Rules
from .._support.errors import InputError, require, require_known
from .calls import ALL_PREDICATES, ArrayCall, Call, CountCall, RuleSetCall, StartsCall
from .conditions import Comparison, Pair
from .crews import CrewCall

_WIDEST_RANGE = 100_000
_COMPARISONS = {
    ast.Eq: "=",
    ast.NotEq: "!=",
    ast.LtE: "<=",
    ast.GtE: ">=",
    ast.Lt: "<",
    ast.Gt: ">",
}
_CONSTANTS = {"true": True, "false": False, "infinity": inf, "minus_infinity": -inf}
_TO_PYTHON = (
    (r"(?<=[(,]) *(-infinity *)?\.\.", "minus_infinity.."),
    (r"(-?\b\w+) *\.\. *(-?\w+)", r"range(\1, \2)"),
    (r"\+\+", "+"),
    (r"\bunion\b", "|"),
    (r"\bxor\b", "^"),
    (r"/\\", "&"),
    (r"(?<![<>!=])=(?!=)", "=="),
)


def require_small_numbers(text: str) -> None:
    for digits in re.findall(r"\d+", text):
        shown = digits if len(digits) <= 20 else f"a number of {len(digits):,} digits"
        require(
            len(digits) <= 20 and int(digits) < 2**63,
            f"{shown} is too large for MiniZinc, whose integers have 64 bits",
        )


def are_integers(items: object, container: type = list) -> bool:
    return isinstance(items, container) and all(type(item) is int for item in items)  # type: ignore[attr-defined]


def parse_call(text: object, length: int, first_index: int) -> Call:
    shown = repr(text) if len(repr(text)) < 200 else f"{text!r:.200}..."
    refusal = f"`constraint` is {shown}, not a call such as stretch_path(x, [1,2], [2,2], [3,4])"
    source = " ".join(str(text).split()).rstrip(";")
    require_small_numbers(source)
    source = re.sub(r"\blength *\( *x *\)", str(length), source)
    for pattern, replacement in _TO_PYTHON:
        source = re.sub(pattern, replacement, source)
    try:
        return _call(ast.parse(source, mode="eval").body, first_index)
    except InputError:
        raise
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as error:
        raise InputError(refusal) from error


def _call(node: ast.expr, first_index: int) -> Call:
    match node:
        case ast.BinOp(first, ast.BitAnd() | ast.BitXor() as connective, second):
            calls = _call(first, first_index), _call(second, first_index)
            require(not any(call.result_names for call in calls), "a pair of calls has no `cost`")
            return Pair(calls[0], "xor" if type(connective) is ast.BitXor else "/\\", calls[1])
        case ast.Compare(ast.Call(ast.Call(ast.Name("sum"))) as total, [ast.Eq()], [ast.Name()]):
            return _starts(total, first_index)
        case ast.Compare(function, [ast.Eq()], [ast.Name()]):
            return _function(function)
        case ast.Compare(left, [relation], [right]) if type(relation) in _COMPARISONS:
            return _comparison(left, _COMPARISONS[type(relation)], right)
        case ast.Call(ast.Call(ast.Name("forall" | "exists"))):
            return _starts(node, first_index)
        case ast.Call(ast.Name("stretch_all"), [ast.Name("x"), rules, *cost], []):
            require(
                [type(name) for name in cost] in ([], [ast.Name]),
                "stretch_all takes x, the rules and perhaps `cost`",
            )
            return _rule_set(_rules(rules), bool(cost))
        case ast.Call(ast.Name("stretch_crew"), [cover, rules, *cost], []) if len(cost) <= 1:
            return CrewCall(_rule_set(_rules(rules), bool(cost)), *_index_sets(cover))
        case ast.Call(ast.Name(name)):
            require_known("predicate", name, ALL_PREDICATES)
            if name in FAMILY:
                return _array_call(name, _arguments(node))
    raise ValueError


def _index_sets(cover: ast.expr) -> tuple[range, range]:
    match cover:
        case ast.Call(ast.Name("array2d"), [days, values, ast.Name("x")]):
            match _literal(days), _literal(values):
                case Spans([(int(first), int(last))]), Spans([(int(least), int(most))]):
                    return range(first, last + 1), range(least, most + 1)
    raise InputError("the cover of a crew is x with its days and values: array2d(1..7, 0..2, x)")


def _arguments(call: ast.Call) -> list[Any]:
    """Those after x."""
    if not call.args or call.keywords or not isinstance(call.args[0], ast.Name):
        raise ValueError
    return [_literal(argument) for argument in call.args[1:]]


def _literal(node: ast.expr) -> Any:
    match node:
        case ast.Name(name):
            return _CONSTANTS.get(name, name)
        case ast.List(items):
            return [_literal(item) for item in items]
        case ast.Call(ast.Name("range"), [first, last]):
            least, most = _literal(first), _literal(last)
            if not (type(least) is int or least == -inf) or not (type(most) is int or most == inf):
                raise ValueError
            return Spans(((least, most),) if least <= most else ())
        case ast.BinOp(left, ast.BitOr(), right):
            return Spans(_ranges(_literal(left)) + _ranges(_literal(right)))
    value = ast.literal_eval(node)
    return set() if value == {} else value


def _ranges(item: Any) -> tuple[tuple[float, float], ...]:
    if isinstance(item, Spans):
        return item.ranges
    require(are_integers(item, set), "spans are a set of integers, such as 2..5 or {2, 4}")
    return Spans.of(*item).ranges


def _spans(item: Any) -> Spans:
    spans = Spans(_ranges(item))
    require(bool(spans.ranges), "the set of spans is empty")
    least = spans.most if spans.least == -inf else spans.least
    require(least >= 0, f"the span {least} is negative")
    return spans


def _listed(item: Any) -> Any:
    """A set in place of ranges."""
    if not isinstance(item, Spans):
        return item
    size = sum(most - least + 1 for least, most in item.ranges)
    require(size <= _WIDEST_RANGE, f"a set of values holds at most {_WIDEST_RANGE:,}")
    return {value for least, most in item.ranges for value in range(int(least), int(most) + 1)}


def _group(item: Any) -> Group:
    if isinstance(item, int):
        return Bare({int(item)})
    require(are_integers(_listed(item), set), "a group is an integer or a set of integers")
    return frozenset(_listed(item))


def _natural(item: Any) -> int:
    require(type(item) is int and item >= 0, f"{item} is not an integer from 0")
    return int(item)


def _value(item: Any) -> int:
    require(isinstance(item, int), f"{item} is not a value")
    return int(item)


def _argument(field: Field[Any], node: ast.expr) -> Any:
    if field.type == Rules:
        return _rules(node)
    single: dict[object, Any] = {Group: _group, Spans: _spans, int: _natural}
    listed: dict[object, Any] = {Groups: _group, Values: _value, Numbers: _natural}
    item = _literal(node)
    if field.type in single:
        return single[field.type](item)
    require(isinstance(item, list), f"`{field.name}` is a list")
    require(bool(item) or field.type == Values, f"the list of {field.name} is empty")
    return tuple(map(listed[field.type], item))


def _rules(node: ast.expr) -> Rules:
    match node:
        case ast.BinOp(left, ast.Add(), right):
            return _rules(left) + _rules(right)
        case ast.List([]):
            return ()
        case ast.Name(name):
            arguments: list[ast.expr] = []
        case ast.Call(ast.Name(name), arguments, []):
            pass
        case _:
            raise ValueError
    require_known("rule", name, sorted({kind.name for kind in RULES}))
    forms = {len(fields(kind)): kind for kind in RULES if kind.name == name}
    takes = (", ".join(field.name for field in fields(kind)) for kind in forms.values())
    require(len(arguments) in forms, f"{name} takes {'; or '.join(takes) or 'no argument'}")
    kind = forms[len(arguments)]
    try:
        return (kind(*map(_argument, fields(kind), arguments, strict=False)),)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def _rule_set(rules: Rules, has_cost: bool) -> RuleSetCall:
    is_soft = any(rule.is_soft for rule in rules)
    require(has_cost or not is_soft, "a soft rule needs the argument `cost`")
    starts = {rule for rule in rules if isinstance(rule, History | OpenStart | Repeating)}
    require(len(starts) <= 1, "a history, an open start and repetition exclude each other")
    require(not {Repeating(), OpenEnd()} <= set(rules), "repetition excludes an open end")
    return RuleSetCall(rules, has_cost)


def _function(node: ast.expr) -> Call:
    match node:
        case ast.Call(ast.Name("stretch_cost"), [ast.Name("x"), rules]):
            return replace(_rule_set(_rules(rules), has_cost=True), is_function=True)
        case ast.Call(ast.Name("stretch_count")):
            arguments = _arguments(node)
            require(len(arguments) in (1, 2), "stretch_count takes x, a group and perhaps spans")
            return CountCall(_group(arguments[0]), *map(_spans, arguments[1:]))
        case ast.Call(ast.Name(name)) if name in FAMILY and FAMILY[name].is_function:
            return _array_call(name, _arguments(node))
    raise ValueError


def _comparison(left: ast.expr, relation: str, right: ast.expr) -> Comparison:
    factor = 1
    if isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult):
        factor, left = _natural(_literal(left.left)), left.right
    other = _function(right) if isinstance(right, ast.Call) else _literal(right)
    require(
        isinstance(other, Call) or type(other) is int,
        "a function is `= cost`, or is compared with a number or with another call",
    )
    return Comparison(_function(left), relation, other, factor)


def _starts(node: ast.Call, first_index: int) -> StartsCall:
    match node:
        case ast.Call(
            ast.Call(ast.Name(quantifier), [ast.Compare(ast.Name(i), [ast.In()], [indices])]),
            [body],
        ):
            negated = isinstance(body, ast.UnaryOp) and isinstance(body.op, ast.Not)
            match body.operand if isinstance(body, ast.UnaryOp) and negated else body:
                case ast.Subscript(
                    ast.Call(ast.Name("stretch_starts"), [ast.Name("x"), group]), ast.Name(j)
                ) if i == j:
                    places = frozenset(index - first_index for index in _group(_literal(indices)))
                    return StartsCall(_group(_literal(group)), places, quantifier, negated)
    raise ValueError


def _array_call(name: str, arguments: list[Any]) -> ArrayCall:
    row = FAMILY[name]
    indexed = row.has_indexed_form and len(arguments) == 2 and isinstance(arguments[0], list)
    if indexed:
        arguments.insert(0, list(range(1, len(arguments[0]) + 1)))
    ends = tuple(arguments[len(row.arrays) :])
    has_ends = row.has_open_form and list(map(type, ends)) == [bool, bool]
    require(
        len(arguments) >= len(row.arrays) and (has_ends or not ends),
        f"{name} takes x, {', '.join(row.arrays)}"
        + (" and perhaps two open ends" if row.has_open_form else ""),
    )
    arrays = dict(zip(row.fixed_arrays, arguments, strict=False))
    for array, items in arrays.items():
        if ELEMENT_TYPES[array].startswith("set"):
            arrays[array] = items = list(map(_listed, items)) if isinstance(items, list) else [0]
            are_sets = all(are_integers(item, set) for item in items)
            require(are_sets, f"{array} is a list of sets of integers")
        else:
            require(are_integers(items), f"{array} is a list of integers")
        count = len(arrays[row.arrays[0]])
        require(len(items) == count, f"{array} has length {len(items)}, not {count}")
        if ELEMENT_TYPES[array] == "int":
            least = min(items, default=0)
            require(least >= 0, f"{array} holds the negative {least}")
    listed = arrays.get("values") or [value for part in arrays.get("parts", ()) for value in part]
    require(len(set(listed)) == len(listed), f"{row.arrays[0]} holds a value twice")
    return ArrayCall(name, arrays, ends, indexed)
