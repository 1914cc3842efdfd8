"""The default run catches faults in corners, and tools/ makes and scores mutants."""

import re

import pytest
from mutants import Branch, Mutant, mutants_of
from mutation import Reach, fate_of
from support import runtime_with

from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.batches import deal
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.plan import Plan

#: A file, an argument that its body hands on, and what it hands on instead.
CORNER_FAULTS = {
    "first of a wide part": (
        "fzn_stretch_path_partition_reif",
        "parts",
        "[if card(p) > 64 then p diff {min(p)} else p endif | p in parts]",
    ),
    "last of a wide part": (
        "fzn_stretch_circuit_partition",
        "parts",
        "[if card(p) > 64 then p diff {max(p)} else p endif | p in parts]",
    ),
    "last of many successors": (
        "fzn_stretch_circuit_pattern",
        "next",
        "[if card(s) > 64 then s diff {max(s)} else s endif | s in next]",
    ),
    **{
        f"no successor in {name}": (
            name,
            "next",
            "[if s = {} then {v | v in values} else s endif | s in next]",
        )
        for name in ("fzn_stretch_path_pattern", "fzn_stretch_path_pattern_reif")
    },
    "first of a dozen values": (
        "fzn_stretch_path_pattern_reif",
        "lmin",
        "[lmin[k] - (k = 1 /\\ length(lmin) > 12) | k in index_set(lmin)]",
    ),
    "a long maximum": ("fzn_stretch_path_cost", "lmax", "[k + (k in 41..99) | k in lmax]"),
}


@pytest.fixture(scope="module")
def default():
    return Plan().default()


def trials_of(cases):
    return list(deal(cases, Trial((), "gecode", runtime_with("gecode").name, 300)))


@pytest.mark.slow
@pytest.mark.parametrize("fault", CORNER_FAULTS)
def test_a_fault_in_a_corner_is_caught(default, fault):
    name, argument, wrong = CORNER_FAULTS[fault]
    text = (LIBRARY / f"{name}.mzn").read_text(encoding="utf-8")
    *_, use = re.finditer(rf"\b{argument}\b", text)
    mutant = Mutant(fault, Branch(f"{name}.mzn", 0), *use.span(), wrong, fault)
    predicate = name.removeprefix("fzn_").removesuffix("_reif")
    cases = [case for case in default if case.predicate == predicate and len(case.places) > 4]
    assert fate_of(mutant, trials_of(cases)) == "mismatch"


@pytest.mark.slow
def test_a_mutant_of_a_private_file_gets_the_cases_that_reach_it():
    if runtime_with("gecode").version.startswith("2.6"):
        pytest.skip("tracing needs MiniZinc 2.7")
    mutants = mutants_of(LIBRARY)
    priced = [m for m in mutants if "_avoid_measure" in m.label and "price + 1" in m.label]
    unused = next(m for m in mutants if m.branch.file == "stretch_internal/extreme_spans.mzn")
    cases = Plan(["stretch_all"], [priced[0].encoding]).default()
    cases = [case for case in cases if case.context == "par" and "avoid" in case.constraint]
    reach = Reach(trials_of(cases), [priced[0].branch, unused.branch], LIBRARY)
    assert fate_of(priced[0], reach.trials(priced[0].branch)) == "mismatch"
    assert fate_of(unused, reach.trials(unused.branch)) == "unreached"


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
