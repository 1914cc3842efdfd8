"""The library against the catalog's other descriptions, and against arc consistency."""

import random
from itertools import product

import networkx
import pytest
from support import outcome_of, sequences_of

from stretch_mzn import Rules
from stretch_mzn._bench.workloads import Workload
from stretch_mzn._support.templates import mzn_literal as mzn


def model(domains, constraint):
    cells = "".join(f"var {mzn(set(domain))}: v{i};" for i, domain in enumerate(domains))
    names = ", ".join(f"v{i}" for i in range(len(domains)))
    return f"""include "stretch_globals.mzn"; {cells}
        array[int] of var int: x :: add_to_output = [{names}];
        constraint {constraint};
        solve :: int_search(x, first_fail, indomain_median) satisfy;"""


def path_solutions(domains, bounds, solver="gecode"):
    lmin, lmax = zip(*bounds.values(), strict=True)
    call = f"stretch_path(x, {mzn(list(bounds))}, {mzn(lmin)}, {mzn(lmax)})"
    return sequences_of(model(domains, call), solver)


def draw(seed, values=(1, 2, 3, 4)):
    generator = random.Random(seed)
    domains = [generator.sample(values, generator.randint(2, 4)) for _ in range(7)]
    least = {value: generator.randint(1, 2) for value in values[:3]}
    return domains, {v: (n, n + generator.randint(0, 2)) for v, n in least.items()}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_graph_model(seed, solver):
    domains, bounds = draw(seed)

    def components_fit(x, value):
        graph = networkx.path_graph(len(x)).subgraph(i for i, v in enumerate(x) if v == value)
        least, most = bounds[value]
        return all(least <= len(part) <= most for part in networkx.connected_components(graph))

    expected = sorted(x for x in product(*domains) if all(components_fit(x, v) for v in bounds))
    assert expected
    assert path_solutions(domains, bounds, solver) == expected


def test_the_sixteen_state_automaton_of_the_example(solver):
    bounds = {1: (2, 4), 2: (2, 3), 3: (1, 6), 6: (2, 2)}
    table, accepting = Workload(1, 1, tuple(bounds.values())).catalog_automaton()
    assert len(table) == 16

    def accepts(x):
        state = 1
        for value in x:
            state = state and table[state - 1][list(bounds).index(value)]
        return state in accepting

    found = path_solutions([list(bounds)] * 8, bounds, solver)
    assert found == list(filter(accepts, product(bounds, repeat=8)))
    assert (6, 6, 3, 1, 1, 1, 6, 6) in found


@pytest.mark.slow
def test_the_three_symmetries(solver):
    domains, bounds = draw(5)
    found = path_solutions(domains, bounds, solver)
    assert found
    assert path_solutions(domains[::-1], bounds, solver) == sorted(x[::-1] for x in found)
    assert path_solutions(domains, dict(reversed(bounds.items())), solver) == found
    new = {1: -7, 2: 500, 3: 0, 4: 2}
    renamed = [[new[v] for v in domain] for domain in domains]
    assert path_solutions(renamed, {new[v]: pair for v, pair in bounds.items()}, solver) == sorted(
        tuple(new[v] for v in x) for x in found
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_dynamic_program_keeps_the_values_of_the_solutions(seed):
    domains, bounds = draw(seed + 10)
    found = path_solutions(domains, bounds)
    supported = [
        [v for v in domain if any(x[i] == v for x in found)] for i, domain in enumerate(domains)
    ]
    assert Rules.from_bounds(bounds).filter(domains) == supported


@pytest.mark.slow
@pytest.mark.parametrize("values", [(1, 2, 3, 4), (-3, 0, 2, 40), (-90000, 5, 7, 90000)], ids=str)
@pytest.mark.parametrize(
    "call",
    [
        "stretch_path(x, [{0},{1},{2}], [2,2,1], [3,7,2])",
        "stretch_path(x, [{0},{1}], [3,2], [4,2], true, true)",
        "stretch_path_partition(x, [{{{0},{2}}},{{{1}}}], [2,2], [3,3])",
        "stretch_path_pattern(x, [{0},{1}], [2,1], [3,2], [{{{1},{3}}},{{{2}}}])",
    ],
    ids=["path", "open", "partition", "pattern"],
)
def test_gecode_meets_no_failure(call, values):
    domains, _ = draw(7, values)
    outcome = outcome_of(model(domains, call.format(*values)))
    assert outcome.status == "complete" and len(outcome.solutions) > 5
    assert outcome.statistics["failures"] == 0


@pytest.mark.parametrize(
    "constraint",
    [
        "stretch_path_cost(x, [1], [1], [2], [1], [1]) = 0 /\\ x[1] = 1 /\\ x[2] = 1 /\\ x[5] = 1",
        "stretch_path_cost(x, [1], [2], [9], [1], [1]) = 0 /\\ x[1] = 1 /\\ x[4] = 2",
        "let {var 0..2: a; var 0..2: b} in stretch_path_spans(x, [1], [a], [b])"
        " /\\ x[1] = 1 /\\ x[2] = 1 /\\ x[5] = 1",
    ],
    ids=["over", "under", "longest"],
)
def test_a_bound_on_the_result_prunes_x(constraint):
    text = model([[1, 2]] * 5, constraint).replace("first_fail", "input_order")
    outcome = outcome_of(text)
    assert 0 < len(outcome.solutions) < 8
    assert outcome.statistics["failures"] == 0
