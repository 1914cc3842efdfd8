"""Each constraint of the shipped CP-SAT has the solutions that it has on Gecode."""

import json
import re
import subprocess
from functools import cache
from itertools import combinations, product

import pytest
from support import runtime_with, solutions_of

from stretch_mzn._runtime.shipped import configuration
from stretch_mzn._runtime.solving import execute
from stretch_mzn._solver.constraints import CONSTRAINTS

pytestmark = pytest.mark.slow

INTEGERS = "var -3..3: a;\nvar {-3,-2,-1,0,1,3}: b;\nvar -4..4: c;\nvar bool: r;\n"
BOOLEANS = "var bool: p;\nvar bool: q;\nvar bool: r;\nvar -1..4: a;\n"
RELATIONS = {"eq": "=", "ne": "!=", "le": "<=", "lt": "<"}
# Gecode has no variable exponent, so this spells out the definition in MiniZinc's handbook.
POWER = """exists(i in -3..3, j in -3..3 where i != 0 \\/ j >= 0)(
  a = i /\\ {} = j /\\ c = if j < 0 then 1 div pow(i, -j) else pow(i, j) endif)"""


def comparisons(kind, arguments, left, right):
    for name, symbol in RELATIONS.items():
        yield from in_each_mode(f"{kind}_{name}", arguments, f"({left}) {symbol} {right}")


def in_each_mode(name, arguments, meaning):
    yield f"{name}({arguments})", meaning
    yield f"{name}_reif({arguments},r)", f"r <-> ({meaning})"


#: Calls in FlatZinc, and what they mean in MiniZinc.
ON_INTEGERS = {
    **dict(comparisons("int", "a,b", "a", "b")),
    **dict(comparisons("int_lin", "[2,-3,1,1],[a,b,2,a],3", "3 * a - 3 * b + 2", "3")),
    **dict(in_each_mode("set_in", "a,{-2,0,1}", "a = -2 \\/ a = 0 \\/ a = 1")),
    "set_in_reif(a,1..0,r)": "not r",
    "int_plus(a,b,c)": "a + b = c",
    "int_times(a,b,c)": "a * b = c",
    "int_times(a,a,c)": "a * a = c",
    "int_div(a,b,c)": "a div b = c",
    "int_div(c,-2,a)": "c div -2 = a",
    "int_div(a,0,c)": "false",
    "int_mod(c,b,a)": "c mod b = a",
    "int_mod(c,-3,a)": "c mod -3 = a",
    "int_mod(a,0,c)": "false",
    "int_pow(a,b,c)": POWER.format("b"),
    "int_pow(a,c,1)": "c = 0 \\/ a = 1 \\/ (a = -1 /\\ c mod 2 = 0)",
    "int_pow_fixed(a,2,c)": "a * a = c",
    "int_pow_fixed(a,-1,c)": POWER.format("-1"),
    "int_abs(a,b)": "abs(a) = b",
    "int_max(a,b,c)": "max(a, b) = c",
    "int_min(a,b,c)": "min(a, b) = c",
    "array_int_maximum(c,[a,b,-1])": "max([a, b, -1]) = c",
    "array_int_minimum(c,[a,b,1])": "min([a, b, 1]) = c",
    "array_int_element(a,[4,-1],c)": "[4, -1][a] = c",
    "array_var_int_element(a,[b,2,a],c)": "[b, 2, a][a] = c",
}
ON_BOOLEANS = {
    **dict(comparisons("bool", "p,q", "bool2int(p)", "bool2int(q)")),
    "bool_lin_eq([2,-1,1],[p,q,true],a)": "2 * p - q + 1 = a",
    "bool_lin_le([2,-1],[p,q],0)": "2 * p <= q",
    "bool2int(p,a)": "bool2int(p) = a",
    "bool_not(p,q)": "p != q",
    "bool_and(p,q,r)": "r = (p /\\ q)",
    "bool_or(p,q,r)": "r = (p \\/ q)",
    "bool_xor(p,q,r)": "r = (p xor q)",
    "bool_xor(p,q)": "p xor q",
    "bool_clause([p,false],[q,r])": "p \\/ not q \\/ not r",
    "bool_clause([],[])": "false",
    "bool_clause_reif([p],[q,true],r)": "r = (p \\/ not q)",
    "array_bool_and([p,q,true],r)": "r = (p /\\ q)",
    "array_bool_and([],r)": "r",
    "array_bool_or([p,q],r)": "r = (p \\/ q)",
    "array_bool_or([p,q],false)": "not p /\\ not q",
    "array_bool_xor([p,q,r,true])": "(p + q + r) mod 2 = 0",
    "array_bool_element(a,[true,false,true],r)": "a in 1..3 /\\ r = (a != 2)",
    "array_var_bool_element(a,[p,q,false],r)": "a in 1..3 /\\ r = [p, q, false][a]",
}
CALLS = {INTEGERS: ON_INTEGERS, BOOLEANS: ON_BOOLEANS}


@cache
def truth_table(variables):
    """One run of Gecode tells, for each assignment, which of the calls hold."""
    meanings = ", ".join(f"bool2int({meaning})" for meaning in CALLS[variables].values())
    shown = variables.replace(";", " :: add_to_output;")
    return solutions_of(f"{shown} array[int] of var int: holds :: add_to_output = [{meanings}];")


@pytest.mark.parametrize("call", [*ON_INTEGERS, *ON_BOOLEANS])
def test_a_builtin(call):
    """The solver gets FlatZinc, since MiniZinc would rewrite many of these calls."""
    runtime_with("cp-sat")
    variables = INTEGERS if call in ON_INTEGERS else BOOLEANS
    names = [name for name in re.findall(r"(\w);", variables) if re.search(rf"\b{name}\b", call)]
    place = list(CALLS[variables]).index(call)
    right = {tuple(row[n] for n in names) for row in truth_table(variables) if row["holds"][place]}

    flat = re.sub(rf"\b([{''.join(names)}_]);", r"\1 :: output_var;", variables)
    command = [configuration("cp-sat").with_name("fzn-cp-sat"), "-a", "-"]
    flat += f"constraint {call};\nsolve satisfy;\n"
    output = subprocess.check_output(command, input=flat, text=True, timeout=120)
    *solutions, verdict = output.split("----------\n")
    found = [tuple(map(json.loads, re.findall("= (.*);", each))) for each in solutions]
    assert sorted(found) == sorted(right)
    assert verdict == ("==========\n" if right else "=====UNSATISFIABLE=====\n")


def including(name, text):
    return f'include "{name}.mzn"; {text}'


TASKS = "array[1..3] of var 0..2: s; array[1..2] of var 0..2: d;"
#: A global is named after the constraint that it must compile to.
MODELS = {
    "fzn_all_different_int": including(
        "all_different", "array[1..3] of var -1..3: x; constraint all_different(x ++ [2]);"
    ),
    "ortools_table_int": including(
        "table",
        """array[1..3] of var -1..2: x;
        constraint table([x[1], 2, x[2], x[1]], [|-1,2,0,-1|0,2,1,1|2,2,2,2|1,0,1,1|5,2,0,5|]);""",
    ),
    "ortools_table_bool": including(
        "table", "array[1..2] of var bool: x; constraint table(x, [|true,false|false,false|]);"
    ),
    "ortools_regular": including(
        "regular",
        "array[1..5] of var 0..3: x; constraint regular(x, 3, 2, [|2,1|3,0|0,1|], 1, {1, 3});",
    ),
    "fzn_cumulative": including(
        "cumulative",
        TASKS + "var 0..2: r; var 1..3: b; constraint cumulative(s, d ++ [2], [2, r, 1], b);",
    ),
    "fzn_disjunctive": including("disjunctive", TASKS + "constraint disjunctive(s, d ++ [2]);"),
    "operations on sets": """var set of 1..3: s; var set of {0, 2, 3}: t; var 1..2: k;
        array[int] of var set of 0..3: made :: add_to_output = [
          s, t, s union t, s intersect t, s diff t, s symdiff t, [s, t][k], [{1}, {0, 3}][k]];
        array[int] of var bool: told :: add_to_output = [
          s = t, s != t, s subset t, s superset t, k in s, 2 in t, card(s) = k];""",
    "relations of sets": """array[1..4] of var set of 1..2: s; var 0..3: k;
        constraint s[1] subset s[2] /\\ s[3] superset s[2] /\\ s[3] != s[4] /\\ k in s[4];""",
}


@pytest.mark.parametrize("name", MODELS)
def test_a_global_or_a_set_model(name, cp_sat):
    found, right = (solutions_of(MODELS[name], solver) for solver in (cp_sat, "gecode"))
    assert right and sorted(map(repr, found)) == sorted(set(map(repr, right)))


def test_the_order_of_sets(cp_sat):
    """MiniZinc compares them as sorted lists, which Gecode does not."""
    model = """array[1..3] of var set of 1..3: s; var bool: p; var bool: q;
        constraint s[1] < s[2] /\\ s[2] <= s[3] /\\ p = (s[3] <= {2}) /\\ q = ({1, 2} < s[2]);"""
    found = [
        (*map(sorted, each["s"]), each["p"], each["q"]) for each in solutions_of(model, cp_sat)
    ]
    sets = [list(members) for size in range(4) for members in combinations([1, 2, 3], size)]
    right = [(s, t, u, u <= [2], t > [1, 2]) for s, t, u in product(sets, repeat=3) if s < t <= u]
    assert sorted(found) == sorted(right)


def test_the_globals_reach_the_solver_whole(cp_sat, here):
    globals_ = [name for name in MODELS if name in CONSTRAINTS]
    for name in globals_:
        (here / "m.mzn").write_text(MODELS[name])
        execute(runtime_with(cp_sat), cp_sat, ["-c", "m.mzn"], 120)
        assert f"constraint {name}(" in (here / "m.fzn").read_text()


def test_no_constraint_is_left_out():
    tested = {call.partition("(")[0] for call in [*ON_INTEGERS, *ON_BOOLEANS, *MODELS]}
    # These share their code with `int_lin_`, and only two of them are standard.
    assert {name for name in CONSTRAINTS.keys() - tested if "bool_lin_" not in name} == set()
