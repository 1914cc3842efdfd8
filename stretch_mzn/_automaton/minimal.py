"""The smallest automaton that means the same."""

from collections.abc import Iterable

from .._rules.spec import Spec, Value
from .product import Automaton, Progress, build_product


def build_minimal(rules: Spec, domain: Iterable[Value]) -> Automaton:
    product = build_product(rules, domain)
    # Slow to import, so rules that are too large are refused first.
    from automata.fa.dfa import DFA

    states = range(len(product.moves))
    smallest = DFA(
        states=set(states),
        input_symbols={str(symbol) for symbol in range(len(product.symbols))},
        transitions={q: {str(s): to for s, to in product.moves[q].items()} for q in states},
        initial_state=0,
        final_states=set(product.accepting),
        allow_partial=True,
    ).minify(retain_names=True)
    # Each class of equal states is known by the one that the fewest cells lead to.
    classes = sorted(smallest.states, key=min)
    number = {q: index for index, members in enumerate(classes) for q in members}
    firsts = [min(members) for members in classes]
    return Automaton(
        product.symbols,
        [{s: number[to] for s, to in product.moves[q].items() if to in number} for q in firsts],
        frozenset(number[q] for q in product.accepting),
        [_shared_meaning([product.meanings[q] for q in sorted(members)]) for members in classes],
    )


def _shared_meaning(meanings: list[Progress]) -> Progress:
    """The first, less a tail that the others lack and that therefore makes no difference."""
    first = meanings[0]
    return first if all(other.tail for other in meanings) else first._replace(tail=())
