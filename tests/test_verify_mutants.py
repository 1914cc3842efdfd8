"""The default run catches mutants of the library."""

from pathlib import Path

import pytest
from support import runtime_with

from stretch_mzn._paths import LIBRARY
from stretch_mzn._verify.mutants import mutants_of
from stretch_mzn._verify.mutation import default_trials, fate_of, named_in, sample

SURVIVORS = named_in(Path(__file__).with_name("surviving_mutants.txt"))
SAMPLE = [mutant for mutant in sample(mutants_of(LIBRARY), 2) if mutant.name not in SURVIVORS][:5]


@pytest.mark.parametrize("mutant", SAMPLE, ids=lambda mutant: mutant.name)
def test_a_mutant_is_caught(mutant):
    trials = default_trials(runtime_with("gecode").name)
    assert fate_of(mutant, trials) in ("mismatch", "error"), mutant.label


def test_the_mutants_of_a_function(tmp_path):
    text = """% 1 < 2
        predicate p(var bool: b, int: k) = let { int: m = 7 } in
          assert(k > 0, "\\(k) <= 0") /\\ (b \\/ k < m);"""
    (tmp_path / "p.mzn").write_text(text)
    changed = [mutant.applied_to(text) for mutant in mutants_of(tmp_path)]
    for wanted in ("m = (8)", "k <= m", "(false \\/ k < m)", "/\\ true;", "min(k, ", "is_fixed(b)"):
        assert any(wanted in mutant for mutant in changed), wanted
    assert all(mutant.startswith("% 1 < 2") and "m !=" not in mutant for mutant in changed)
    assert not any("k >= 0" in mutant for mutant in changed)
