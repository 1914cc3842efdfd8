"""Instance files: JSON, described in docs/verify.md."""

import ast
import json
from pathlib import Path
from typing import Any

from .._errors import InputError, require, require_known
from .._family import ELEMENT_TYPES, ENCODINGS, FAMILY, Predicate
from .._files import read_text
from .case import CONTEXTS, MAX_ASSIGNMENTS, TYPES, Case
from .model import mentioned_values

_FORMAT = 1
_MAX_LENGTH = 10_000
_OPTIONS = ("context", "type", "first_index", "indexed", "encoding", "solutions", "results")
_KEYS = ("format", "name", "why", "constraint", "length", "domain", "domains", "places", *_OPTIONS)


def dump_case(case: Case) -> str:
    entry = {key: getattr(case, key) for key in ("name", "constraint", "domains", "places")}
    options = {key: getattr(case, key) for key in _OPTIONS if getattr(case, key) not in (None, [])}
    return json.dumps({"format": _FORMAT, **entry, **options}) + "\n"


def load_cases(path: Path) -> list[Case]:
    try:
        document = json.loads(read_text(path))
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"{path} is not an instance file, which is JSON: {error}") from error
    entries = document if isinstance(document, list) else [document]
    require(bool(entries), f"{path} holds no instance")
    cases = []
    for number, entry in enumerate(entries, 1):
        try:
            cases.append(_case(entry, f"{path.stem}-{number}"))
        except InputError as error:
            raise InputError(f"{path}, instance {number}: {error}") from error
    return cases


def _are_integers(items: object, container: type = list) -> bool:
    return isinstance(items, container) and all(type(item) is int for item in items)  # type: ignore[attr-defined]


def _case(entry: Any, default_name: str) -> Case:
    require(isinstance(entry, dict), "an instance is a JSON object")
    require(entry.get("format", _FORMAT) == _FORMAT, "its format needs a later stretch-mzn")
    for key in entry:
        require_known("key", key, _KEYS)
    row, arrays, open_ends, indexed = _parse_call(entry.get("constraint"))
    domains = _domains(entry)
    options = {key: entry[key] for key in _OPTIONS if key in entry}
    options.setdefault("indexed", indexed)
    places = entry.get("places", list(range(len(domains))))
    name = str(entry.get("name", default_name))
    case = Case(name, row.name, arrays, domains, places, open_ends, **options)
    _check_rules(case)
    _check_options(case)
    return case


def _domains(entry: dict[str, Any]) -> list[list[int]]:
    domains = entry.get("domains")
    if domains is None:
        length = entry.get("length")
        require(
            type(length) is int and 0 <= length <= _MAX_LENGTH and "domain" in entry,
            f"give `domains`, or `domain` and a `length` from 0 to {_MAX_LENGTH}",
        )
        domains = [entry["domain"]] * entry["length"]
    require(
        isinstance(domains, list) and all(_are_integers(domain) and domain for domain in domains),
        "a domain is a list of one or more integers",
    )
    return [sorted(set(domain)) for domain in domains]


def _literal(node: ast.expr) -> Any:
    if isinstance(node, ast.Name):
        return {"true": True, "false": False}.get(node.id, node.id)
    if isinstance(node, ast.List):
        return [_literal(item) for item in node.elts]
    value = ast.literal_eval(node)
    return set() if value == {} else value


def _parse_call(text: object) -> tuple[Predicate, dict[str, list[Any]], tuple[bool, ...], bool]:
    """MiniZinc's literals happen to be Python's too, so Python's parser reads the call."""
    try:
        call: Any = ast.parse(str(text).strip().rstrip(";"), mode="eval").body
        name, arguments = call.func.id, [_literal(argument) for argument in call.args[1:]]
    except (SyntaxError, ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            f"`constraint` is {text!r}, not a call such as stretch_path(x, [1,2], [2,2], [3,4])"
        ) from error
    require_known("predicate", name, FAMILY)
    row = FAMILY[name]
    indexed = row.has_indexed_form and len(arguments) == 2 and isinstance(arguments[0], list)
    if indexed:
        arguments.insert(0, list(range(1, len(arguments[0]) + 1)))
    ends = tuple(arguments[len(row.arrays) :])
    has_ends = row.has_open_form and list(map(type, ends)) == [bool, bool]
    require(
        len(arguments) >= len(row.arrays) and (has_ends or not ends),
        f"{name} takes x, {', '.join(row.arrays)}"
        + " and perhaps two open ends" * row.has_open_form,
    )
    return row, dict(zip(row.fixed_arrays, arguments, strict=False)), ends, indexed


def _check_rules(case: Case) -> None:
    for name, items in case.arrays.items():
        if ELEMENT_TYPES[name].startswith("set"):
            are_sets = isinstance(items, list) and all(_are_integers(item, set) for item in items)
            require(are_sets, f"{name} is a list of sets of integers")
        else:
            require(_are_integers(items), f"{name} is a list of integers")
        require(
            len(items) == case.rule_count, f"{name} has length {len(items)}, not {case.rule_count}"
        )
        if ELEMENT_TYPES[name] == "int":
            require(
                min(items, default=0) >= 0, f"{name} holds the negative {min(items, default=0)}"
            )
    bounds = zip(case.arrays.get("lmin", ()), case.arrays.get("lmax", ()), strict=True)
    for k, (least, most) in enumerate(bounds, 1):
        require(least <= most, f"lmin[{k}] = {least} exceeds lmax[{k}] = {most}")
    listed = case.arrays.get("values") or [v for part in case.arrays.get("parts", ()) for v in part]
    require(len(set(listed)) == len(listed), f"{case.row.arrays[0]} holds a value twice")


def _check_options(case: Case) -> None:
    require_known("context", case.context, CONTEXTS)
    require_known("type", case.type, TYPES)
    require_known("encoding", case.encoding or ENCODINGS[0], ENCODINGS)
    require(
        _are_integers([case.first_index, case.solutions or 0]),
        "`first_index` and `solutions` are integers",
    )
    require(
        _are_integers(case.places) and set(case.places) <= set(range(len(case.domains))),
        f"`places` lists variables from 0 to {len(case.domains) - 1}",
    )
    require(
        _are_integers(case.results) and all(case.result_domains),
        f"{case.predicate} needs `results`, a list of the integers that a result may be",
    )
    require(len(set(case.results)) == len(case.results), "`results` holds a value twice")
    allowed = {"enum": range(1, 1001), "bool": range(2)}.get(case.type, range(1 - 2**31, 2**31 - 1))
    require(
        all(value in allowed for value in mentioned_values(case)),
        f"the type {case.type} has the values {allowed[0]} to {allowed[-1]}",
    )
    if case.indexed:
        values = case.arrays.get("values") or [None]
        require(
            case.row.has_indexed_form
            and not case.open_ends
            and values[0] is not None
            and values == list(range(values[0], values[0] + len(values))),
            "the indexed form needs stretch_path or stretch_circuit, and consecutive values",
        )
    require(
        case.assignments <= MAX_ASSIGNMENTS,
        f"it has more than {MAX_ASSIGNMENTS:,} assignments, the limit of brute force",
    )
