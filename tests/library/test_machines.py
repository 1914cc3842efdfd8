"""What kinds claim of their machines, wrappers inside wrappers, and stretch_path's automaton."""

import random
from itertools import product

import pytest
from claims import false_claims
from flatzinc import compiled, constraints, states_and_symbols
from support import sequences_of

from stretch_mzn import Rules, Stretch
from stretch_mzn._library.family import ENCODINGS
from stretch_mzn._rules.files.as_data import as_data
from stretch_mzn._rules.kinds.skip import Skip

pytestmark = pytest.mark.slow


def test_no_kind_remembers_more_than_it_says():
    assert false_claims() == []


class TwiceWrapped(Rules):
    """A stretch that skips 2, inside a wrapper that skips 3."""

    @property
    def _rules(self):
        return [Skip(Skip(Stretch([1], 2, 3), (2,)), (3,))]

    _merged = _rules


@pytest.mark.parametrize("encoding", ENCODINGS[:2] + ENCODINGS[4:5])
@pytest.mark.parametrize("ends", [{}, {"open_start": True}, {"repeating": True}], ids=str)
def test_a_wrapper_inside_a_wrapper(encoding, ends):
    nested, flat = TwiceWrapped(**ends), Rules([Stretch([1], 2, 3, skip=[2, 3])], **ends)
    valid = [x for x in product(range(4), repeat=5) if not flat.violations(x)]
    assert [x for x in product(range(4), repeat=5) if not nested.violations(x)] == valid
    data = as_data(nested, {value: value for value in range(4)})
    model = f"""include "stretch_all.mzn"; stretch_encoding = "{encoding}";
        array[1..5] of var 0..3: x :: add_to_output; constraint stretch_all(x, {data});"""
    assert sequences_of(model) == valid


@pytest.mark.parametrize("seed", range(5))
def test_stretch_path_posts_what_the_engine_would(tmp_path, solver, seed):
    generator = random.Random(seed)
    lmin = generator.choices((0, 1, 2, 3, 30), k=3)
    lmax = [least + generator.choice((0, 2, 20)) for least in lmin]
    x = f"array[1..12] of var {generator.choice(('1..3', '0..4', '{-5, 1, 2, 90}'))}: x;"
    calls = (
        f"stretch_path(x, [1, 2, 3], {lmin}, {lmax})",
        f"stretch_path_partition(x, [{{1}}, {{2}}, {{3}}], {lmin}, {lmax})",
    )
    own, engine = (compiled(tmp_path, f"{x} constraint {c};", solver=solver).stdout for c in calls)
    assert [name for name, _ in constraints(own)] == [name for name, _ in constraints(engine)]
    assert states_and_symbols(own) == states_and_symbols(engine)
