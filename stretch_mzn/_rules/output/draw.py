"""A picture of the automaton of a set of rules."""

import shutil
import subprocess
from itertools import groupby

from ..._support.errors import ToolError, require
from ..._support.templates import render
from ..automaton.product import Automaton
from ..rule import SoFar
from ..spec import Spec, ruled_values, wraps
from ..values import Value, name_of
from .alphabet import Free
from .colours import GREY, colours_of

#: Graphviz takes minutes to lay out more, and nobody could read the result.
MAX_SVG_ARROWS = 600
_GRAPHVIZ_SECONDS = 60


def count_arrows(automaton: Automaton) -> int:
    return sum(len(automaton.symbols[symbol]) for moves in automaton.moves for symbol in moves)


def as_dot(rules: Spec, automaton: Automaton) -> str:
    colours = {Free.other: GREY, **colours_of(ruled_values(rules))}
    arrows, depth = [], {0: 0}
    for state, moves in enumerate(automaton.moves):
        for symbol, after in moves.items():
            for value in automaton.symbols[symbol]:
                name = "other" if value is Free.other else name_of(value)
                name += f" +{cost}" if (cost := automaton.costs[state].get(symbol)) else ""
                arrows.append((state, after, name, colours[value], after not in depth))
                depth.setdefault(after, depth[state] + 1)
    # A column for each distance from the start lets a stretch read from left to right.
    columns = [list(states) for _, states in groupby(depth, depth.__getitem__)]
    # A state that only one value leads to takes that value's colour.
    entries: list[set[str]] = [set() for _ in automaton.moves]
    for _, after, _, colour, _ in arrows:
        entries[after].add(colour.fill)
    states = [
        (_meaning(rules, automaton, state), min(fills) if len(fills) == 1 else "#ffffff")
        for state, fills in enumerate(entries)
    ]
    return render(
        "automaton.dot.j2",
        states=states,
        columns=columns,
        arrows=arrows,
        accepting=automaton.accepting,
    )


def _meaning(rules: Spec, automaton: Automaton, state: int) -> list[str]:
    """What the first of the merged states remembers, less what makes no difference."""
    counts: dict[tuple[frozenset[Value], str], list[SoFar]] = {}
    remarks = []
    for tracker, alike in zip(
        automaton.trackers, zip(*automaton.meanings[state], strict=True), strict=True
    ):
        first, *others = map(tracker.describe, alike)
        if not isinstance(first, SoFar):
            if all(others):
                remarks += first
        elif first.span:
            counts.setdefault((frozenset(first.group), first.note), []).append(first)
    lines = [*map(_so_far, counts.values()), *dict.fromkeys(remarks)]
    if state == 0:
        lines = ["start", *lines] if rules.history else lines or ["start"]
    is_open = rules.open_start or wraps(rules) or rules.history
    ending = [f"end +{cost}"] if (cost := automaton.accepting.get(state)) else []
    return (lines or ["no stretch" if is_open else "start"]) + ending


def _so_far(counts: list[SoFar]) -> str:
    """Of several rules that count one group, the one that counts furthest says the most."""
    furthest = max(counts, key=lambda count: (count.span, not count.or_more))
    return furthest._replace(is_first=any(count.is_first for count in counts)).in_words()


def as_svg(rules: Spec, automaton: Automaton) -> str:
    require(
        count_arrows(automaton) <= MAX_SVG_ARROWS,
        f"the automaton has {count_arrows(automaton):,} arrows, and SVG is limited to "
        f"{MAX_SVG_ARROWS}; ask for DOT instead. Of its size, {automaton.blame()}",
    )
    dot = shutil.which("dot")
    if dot is None:
        raise ToolError("SVG needs Graphviz's `dot` on PATH; install it, or ask for DOT instead")
    try:
        done = subprocess.run(
            [dot, "-Tsvg"],
            input=as_dot(rules, automaton).encode(),
            capture_output=True,
            timeout=_GRAPHVIZ_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ToolError(f"Graphviz failed: {error}") from error
    if done.returncode:
        raise ToolError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout.decode()
