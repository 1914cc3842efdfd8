"""Rule sets that pass the sizes at which the library splits an automaton or does without one."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, inf, isqrt, log, log2
from typing import NamedTuple

from .._family import THRESHOLDS
from .._rule_definition import Forbid, History, Penalty, Repeating, Rest, Rule, Span, Spans
from .calls import RuleSetCall
from .case import Case
from .corners import with_results

_A, _B, _ANY = frozenset({1}), frozenset({2}), frozenset({0, 1, 2})


class _Probe(NamedTuple):
    rules: list[Rule]
    length: int
    #: Each is an encoding and a context.
    settings: tuple[str, ...] = ("regular root", "regular reified")
    #: Too slow to compile for the default run.
    is_slow: bool = False
    #: The number of values that the library sees.
    width: int = 3


def _between(least: int, most: float) -> Spans:
    return Spans(((least, most),))


def _apart(group: frozenset[int], memory: int) -> Forbid:
    """Its automaton remembers where the group was in the last `memory` cells."""
    return Forbid((group, *[_ANY] * (memory - 1), group))


def _product_past(states: int, *settings: str, is_slow: bool = False) -> _Probe:
    memory = ceil(log(states + 1, 3))
    return _Probe([_apart(_A, memory), _apart(_B, memory)], memory + 2, settings, is_slow)


def _probes() -> dict[str, _Probe]:
    machines = ceil((THRESHOLDS["most_code_bits"] + 1) / 3)
    pattern = THRESHOLDS["longest_forbid_machine"] + 1
    memory = int(log2(THRESHOLDS["most_forbid_states"])) + 1
    carried = THRESHOLDS["most_carried_states"]
    chain = isqrt(THRESHOLDS["most_minimising_work"])
    remote = THRESHOLDS["shortest_remote_reach"]
    learned = _product_past(THRESHOLDS["most_learned_cells"] // 3, "adaptive root")
    counted = isqrt(THRESHOLDS["most_small_transitions"] // 3) + 4
    symbols = THRESHOLDS["most_own_symbols"] + 10
    return {
        "most_code_bits": _Probe(
            [
                Span(_A, _between(6, inf)),
                *[Span(_A, _between(1, 8))] * (machines - 1),
                Span(_A | _B, _between(1, 7)),
                Span(_B, _between(2, inf)),
            ],
            9,
            ("regular root", "regular reified", "adaptive root", "linear root", "linear reified"),
        ),
        "longest_forbid_machine": _Probe([Forbid((_A,) * pattern)], pattern + 2),
        "most_forbid_states": _Probe([_apart(_A, memory)], memory + 2, ("regular root",)),
        "most_carried_states": _Probe(
            [Span(_A, _between(1, carried + 1)), Repeating()], carried + 3, ("regular root",)
        ),
        "most_carried_nodes": _Probe(
            [Span(_A, _between(1, carried - 2)), Repeating()],
            max(carried + 1, THRESHOLDS["most_carried_nodes"] // (carried - 1) ** 2 + 2),
            ("regular root",),
        ),
        "most_learned_cells": learned._replace(
            rules=[
                *learned.rules,
                Span(_A | _B, _between(3, 9)),
                Rest(_A, 2, _A | _B, 1),
                History((0, 2)),
            ]
        ),
        "most_small_transitions": _Probe(
            [
                Span(frozenset({v}), _between(3, inf if v < 3 else 3))
                for v in (1, *range(3, counted))
            ],
            9,
            ("adaptive root", "adaptive reified"),
            width=counted,
        ),
        "most_own_symbols": _Probe(
            [
                *(Forbid((frozenset({v}),)) for v in range(3, symbols)),
                Penalty(_A, _between(2, 2), 2, 3),
                Forbid((_B, _A)),
            ],
            5,
            ("regular root", "linear root", "regular reified"),
            width=symbols,
        ),
        "most_flow_cells": _Probe(
            [Penalty(_A, _between(1, 6), 0, 3), _apart(_B, 6), _apart(frozenset({0}), 6)],
            8,
            ("linear root",),
            is_slow=True,
        ),
        "shortest_remote_reach": _Probe(
            [
                Penalty(_A, _between(remote + 2, inf), 1, 0),
                Span(_A | _B, _between(1, remote + 2)),
                Span(_A, Spans(((1, remote - 1), (remote + 1, remote + 3)))),
                Rest(_A, remote + 1, _B, 1),
                Forbid((_A, _B)),
                History((1,) * (remote - 1)),
            ],
            5,
            ("linear root",),
        ),
        "most_joint_states": _product_past(
            THRESHOLDS["most_joint_states"], "regular root", "regular reified", is_slow=True
        ),
        "most_minimising_work": _Probe(
            [Span(_A, _between(1, chain)), History((1,) * (chain - 6))], 8, is_slow=True
        ),
    }


def past_limits(slow_too: bool) -> Iterator[Case]:
    """The middle of x holds 1, and the cells at its ends are free."""
    for limit, (rules, n, settings, is_slow, width) in _probes().items():
        for turn, setting in enumerate(settings if slow_too or not is_slow else ()):
            encoding, context = setting.split()
            domains = [[0, 1, 2], [turn % 2 * 2, 1], *[[1]] * (n - 4), [1, 2], [0, 1, 2]]
            domains[2] = [0, 1] if turn > 1 else [1]
            call = RuleSetCall(tuple(rules), any(isinstance(rule, Penalty) for rule in rules))
            case = Case(
                f"{limit}-{encoding}-{context}", call, list(map(sorted, domains)), [*range(n)]
            )
            yield with_results(
                replace(case, declared=[*range(width)], context=context, encoding=encoding)
            )
