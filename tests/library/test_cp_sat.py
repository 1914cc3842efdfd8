"""The library on CP-SAT: the shipped one, and what the one in the MiniZinc bundle would take."""

import json
import re

import pytest
from support import cli, runtime_with

from stretch_mzn._runtime.solving import execute
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.compare import Trial
from stretch_mzn._verify.flattening import Flattening
from stretch_mzn._verify.plan import Plan

pytestmark = pytest.mark.slow

#: What OR-Tools' own reader takes, and its number of arguments. It lacks some standard builtins
#: that the shipped reader has, such as `bool_and`, `bool_or`, `int_pow` and `bool_xor` of two.
TAKEN_BY_THE_MAKERS = {
    1: "array_bool_xor fzn_all_different_int",
    2: """array_bool_and array_bool_or array_int_maximum array_int_minimum bool2int bool_clause
        bool_eq bool_le bool_lt bool_ne bool_not int_abs int_eq int_le int_lt int_ne set_in
        ortools_table_bool ortools_table_int""",
    3: """array_bool_element array_int_element array_var_bool_element array_var_int_element
        bool_eq_reif bool_le_reif bool_lt_reif bool_lin_eq bool_lin_le bool_xor set_in_reif
        int_eq_imp int_le_imp int_lt_imp int_ne_imp int_eq_reif int_le_reif int_lt_reif int_ne_reif
        int_lin_eq int_lin_le int_lin_ne int_div int_max int_min int_mod int_plus int_times""",
    4: """int_lin_eq_imp int_lin_le_imp int_lin_ne_imp int_lin_eq_reif int_lin_le_reif
        int_lin_ne_reif fzn_cumulative""",
    6: "ortools_regular",
}
#: Their solver library turns this into clauses before the reader sees it.
DECOMPOSED_BY_THE_MAKERS = {("bool_clause_reif", 3)}


def test_the_library_agrees_with_the_definition(cp_sat):
    report = json.loads(cli("verify", "--solver", cp_sat, "--count", 60, "--json").stdout)
    assert report["solvers"][cp_sat]["passed"] == 60


def test_the_library_posts_nothing_that_the_makers_reader_refuses(cp_sat, here):
    runtime, plan, posted = runtime_with(cp_sat), Plan(seed=1), set()
    cases = [case.flattened_by(Flattening()) for case in plan.chosen([], 200)]
    for trial in plan.trials(cases, Trial((), "", runtime.name), [cp_sat]):
        (here / "m.mzn").write_text(trial.model)
        execute(runtime, cp_sat, ["-c", "-I", str(LIBRARY), "m.mzn"], 200)
        flatzinc = re.sub(r"\[[^]]*\]|\{[^}]*\}", "", (here / "m.fzn").read_text())
        calls = re.findall(r"^constraint (\w+)\((.*?)\)", flatzinc, re.MULTILINE)
        posted |= {(name, arguments.count(",") + 1) for name, arguments in calls}
    taken = {
        (name, count) for count, names in TAKEN_BY_THE_MAKERS.items() for name in names.split()
    }
    assert ("ortools_regular", 6) in posted
    assert posted - taken - DECOMPOSED_BY_THE_MAKERS == set()


def test_a_forbidden_succession_is_a_clause_for_each_pair_of_values(cp_sat, here):
    (here / "m.mzn").write_text("""include "stretch_all.mzn"; array[1..2] of var 1..5: x;
        constraint stretch_all(x, stretch_forbid([{4, 5}, {1, 2, 3}]));""")
    execute(runtime_with(cp_sat), cp_sat, ["-c", "-I", str(LIBRARY), "m.mzn"], 60)
    flatzinc = (here / "m.fzn").read_text()
    assert flatzinc.count("constraint bool_clause(") == 2 * 3
    assert "array_bool_" not in flatzinc
