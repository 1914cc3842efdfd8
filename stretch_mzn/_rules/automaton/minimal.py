"""The smallest automaton that has the same moves at the same costs."""

from collections.abc import Iterable

from ..._support.errors import require
from ..spec import Spec
from ..values import Value
from .product import Automaton, build_product


def build_minimal(rules: Spec, domain: Iterable[Value]) -> Automaton:
    product = build_product(rules, domain)
    # Each class of equal states is known by the one that the fewest cells lead to.
    classes = sorted(_equal_states(product))
    require(bool(classes), "no sequence of any length obeys these rules")
    number = {q: index for index, members in enumerate(classes) for q in members}
    firsts = [members[0] for members in classes]
    moves = [{s: number[to] for s, to in product.moves[q].items() if to in number} for q in firsts]
    return Automaton(
        product.symbols,
        moves,
        [{s: c for s, c in product.costs[q].items() if s in moves[number[q]]} for q in firsts],
        {number[q]: cost for q, cost in product.accepting.items()},
        product.trackers,
        [[product.meanings[q][0] for q in members] for members in classes],
        product.period,
        [{place for q in members for place in product.places[q]} for members in classes],
    )


def _equal_states(product: Automaton) -> list[list[int]]:
    """The classes of the states from which a sequence can still end."""
    if not product.accepting:
        return []
    # Slow to import, so rules that are too large are refused first.
    from automata.fa.dfa import DFA

    # automata-lib knows no costs, so they go into the labels, and ending is one more move.
    end = len(product.moves)
    transitions = {
        q: {f"{s} {product.costs[q].get(s, 0)}": to for s, to in moves.items()}
        | ({f"end {product.accepting[q]}": end} if q in product.accepting else {})
        for q, moves in enumerate(product.moves)
    }
    smallest = DFA(
        states={*transitions, end},
        input_symbols={label for moves in transitions.values() for label in moves},
        transitions=transitions | {end: {}},
        initial_state=0,
        final_states={end},
        allow_partial=True,
    ).minify(retain_names=True)
    return [sorted(members) for members in smallest.states if end not in members]
