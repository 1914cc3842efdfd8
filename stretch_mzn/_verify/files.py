"""Instance files: JSON, described in docs/verify.md."""

import json
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._library.family import ENCODINGS
from .._support.errors import InputError, require, require_known
from .._support.files import read_text
from .calls import ArrayCall, Call, RuleSetCall, groups_of
from .case import CONTEXTS, MAX_ASSIGNMENTS, TYPES, Case
from .conditions import Condition
from .crews import CrewCall, CrewCase
from .flattening import FLAGS, LEVELS
from .parsing import are_integers, parse_call, require_small_numbers

_FORMAT = 1
_MAX_LENGTH = 10_000
_SOLVER_INTEGERS = range(1 - 2**31, 2**31 - 1)
_OPTIONS = (
    *("context", "type", "first_index", "encoding", "results", "declared"),
    *("optimisation", "flags", "solutions", "solutions_by_cost"),
)
_KEYS = (
    *("format", "name", "why", "constraint", "length", "domain", "domains", "places", "indexed"),
    *_OPTIONS,
)


def dump_cases(cases: Sequence[Case]) -> str:
    lines = [json.dumps(_entry(case)) for case in cases]
    return f"{lines[0]}\n" if len(lines) == 1 else "[\n" + ",\n".join(lines) + "\n]\n"


def _entry(case: Case) -> dict[str, Any]:
    entry = {key: getattr(case, key) for key in ("name", "constraint", "domains", "places")}
    options = {key: getattr(case, key) for key in _OPTIONS if getattr(case, key) not in (None, [])}
    if isinstance(case.call, ArrayCall) and case.call.indexed:
        options["indexed"] = True
    return {"format": _FORMAT, **entry, **options}


def _integer(digits: str) -> int:
    require_small_numbers(digits)
    return int(digits)


def load_cases(path: Path) -> list[Case]:
    text = read_text(path)
    try:
        document = json.loads(text, parse_int=_integer)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"{path} is not an instance file, which is JSON: {error}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    entries = document if isinstance(document, list) else [document]
    require(bool(entries), f"{path} holds no instance")
    cases = []
    for number, entry in enumerate(entries, 1):
        try:
            cases.append(_case(entry, f"{path.stem}-{number}"))
        except InputError as error:
            raise InputError(f"{path}, instance {number}: {error}") from error
    return cases


def _case(entry: Any, default_name: str) -> Case:
    require(isinstance(entry, dict), "an instance is a JSON object")
    require(entry.get("format", _FORMAT) == _FORMAT, "its format needs a later stretch-mzn")
    for key, item in entry.items():
        require_known("key", key, _KEYS)
        if key in ("length", "first_index", "optimisation") or (
            key == "solutions" and item is not None
        ):
            advice = ", without a decimal point or an exponent" if isinstance(item, float) else ""
            require(
                type(item) is int, f"`{key}` is {json.dumps(item):.40}; give an integer{advice}"
            )
    domains = _domains(entry)
    places = entry.get("places", list(range(len(domains))))
    require(
        are_integers(places) and set(places) <= set(range(len(domains))),
        f"`places` lists variables from 0 to {len(domains) - 1}",
    )
    call = parse_call(entry.get("constraint"), len(places), entry.get("first_index", 1))
    options = {key: entry[key] for key in _OPTIONS if key in entry}
    if "solutions_by_cost" in entry:
        options["solutions_by_cost"] = _by_cost(entry["solutions_by_cost"], call)
    name = str(entry.get("name", default_name))
    call = _indexed(call, entry.get("indexed"))
    case: Case
    if isinstance(call, CrewCall):
        case = CrewCase(name, call, domains, places, **options)
        require(
            case.context == "root" and case.type in ("int", "enum"),
            "a crew has the context root, and the type int or enum",
        )
    else:
        case = Case(name, call, domains, places, **options)
    _check_call(case)
    _check_options(case)
    if call.result_names == ["cost"] and not case.results:
        _check_size(case)
        case = case.changed(results=_every_cost(case))
    require(
        all(case.result_domains),
        f"{case.predicate} needs `results`, a list of the integers that a result may be",
    )
    _check_size(case)
    return case


def _domains(entry: dict[str, Any]) -> list[list[int]]:
    domains = entry.get("domains")
    if domains is None:
        require("length" in entry and "domain" in entry, "give `domains`, or `domain` and `length`")
        length = entry["length"]
        require(0 <= length <= _MAX_LENGTH, f"`length` is {length}, not from 0 to {_MAX_LENGTH}")
        domains = [entry["domain"]] * length
    require(
        isinstance(domains, list) and all(are_integers(domain) and domain for domain in domains),
        "a domain is a list of one or more integers, without decimal points",
    )
    return [sorted(set(domain)) for domain in domains]


def _by_cost(counts: Any, call: Call) -> dict[int, int]:
    require(call.result_names == ["cost"], "`solutions_by_cost` needs a constraint with a cost")
    require(
        isinstance(counts, dict)
        and all(cost.isascii() and cost.isdigit() for cost in counts)
        and are_integers(list(counts.values())),
        '`solutions_by_cost` gives a count for each cost, as in {"0": 11, "5": 2}',
    )
    return {_integer(cost): count for cost, count in counts.items()}


def _every_cost(case: Case) -> list[int]:
    """The costs that occur, and their neighbours, which show a cost that is only a bound."""
    costs = {results[0] for _, results in case.outcomes if results} or {0}
    require(max(costs) + 1 in _SOLVER_INTEGERS, f"the cost {max(costs)} is too large for a solver")
    return sorted({cost + step for cost in costs for step in (-1, 0, 1)})


def _indexed(call: Call, indexed: object) -> Call:
    if isinstance(call, ArrayCall) and indexed is not None:
        call = replace(call, indexed=bool(indexed))
    if indexed or (isinstance(call, ArrayCall) and call.indexed):
        require(
            isinstance(call, ArrayCall) and call.can_be_indexed,
            "the indexed form needs stretch_path or stretch_circuit, and consecutive values",
        )
    return call


def _check_call(case: Case) -> None:
    call = case.call
    for fault in call.faults(len(case.places)):
        raise InputError(fault)
    if case.type.startswith("bool"):
        require(all(len(group) == 1 for group in _groups(call)), "a group of Booleans is one value")


def _groups(call: Call) -> list[Collection[int]]:
    if isinstance(call, Condition):
        return [group for part in call.calls for group in _groups(part)]
    if isinstance(call, RuleSetCall):
        return list(groups_of(call.rules))
    return [] if isinstance(call, ArrayCall) else [call.values]


def _check_options(case: Case) -> None:
    require_known("context", case.context, CONTEXTS)
    require_known("type", case.type, TYPES)
    require_known("encoding", case.encoding or ENCODINGS[0], ENCODINGS)
    require(case.optimisation in LEVELS, f"`optimisation` is a level from 0 to {LEVELS[-1]}")
    require(
        isinstance(case.flags, list) and all(flag in FLAGS for flag in case.flags),
        f"`flags` is a list of some of: {', '.join(FLAGS)}",
    )
    require(are_integers(case.results), "`results` is a list of integers")
    require(len(set(case.results)) == len(case.results), "`results` holds a value twice")
    require(
        are_integers(case.declared)
        and (not case.declared or set().union(*case.domains) <= set(case.declared)),
        "`declared` is a list of integers that holds every domain",
    )
    allowed = {"enum": range(1, 1001), "bool": range(2), "bool01": range(2)}.get(
        case.type, _SOLVER_INTEGERS
    )
    require(
        all(value in allowed for value in case.values),
        f"the type {case.type} has the values {allowed[0]} to {allowed[-1]}",
    )
    require(
        all(value in _SOLVER_INTEGERS for value in case.results),
        "`results` holds a number that is too large for a solver",
    )


def _check_size(case: Case) -> None:
    require(
        replace(case, results=case.results or [0]).assignments <= MAX_ASSIGNMENTS,
        f"it has more than {MAX_ASSIGNMENTS:,} assignments, the limit of brute force",
    )
