"""A FlatZinc solver over PyPI's CP-SAT, which stands in for the one in the MiniZinc bundle.

It takes no constraint that OR-Tools' own reader, `ortools/flatzinc/cp_model_fz_solver.cc`, refuses.
That reader lacks some standard ones, such as `bool_and`, `bool_or` and `bool_clause_reif`.
Search annotations are ignored.
"""

import argparse
import re
import sys
from pathlib import Path

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import Domain, LinearExpr

#: Stands for the bounds of a variable that has none.
HUGE = 2**40
#: For each comparison of a with b, the values that a - b may take.
DIFFERENCES = {
    "eq": Domain(0, 0),
    "ne": Domain(0, 0).complement(),
    "le": Domain(cp_model.INT_MIN, 0),
    "lt": Domain(cp_model.INT_MIN, -1),
    "ge": Domain(0, cp_model.INT_MAX),
    "gt": Domain(1, cp_model.INT_MAX),
}
COMPARISON = re.compile(r"(?:int|bool)_(eq|ne|le|lt|ge|gt)(?:_(reif|imp))?")
LINEAR = re.compile(r"int_lin_(eq|ne|le|lt|ge|gt)(?:_(reif|imp))?|bool_lin_(eq|le)")
DECLARATION = re.compile(r"(?:array \[.*?\] of )?(var )?(.+?): (\w+)(.*?)(?: = (.*))?")
TOKEN = re.compile(r"-?\d+\.\.-?\d+|-?\w+|[][{}()]")
CLOSING = {"[": "]", "{": "}", "(": ")"}


class Reader:
    def __init__(self):
        self.model = cp_model.CpModel()
        self.names = {"true": 1, "false": 0}
        #: The name, whether it is Boolean, and for an array its index sets.
        self.outputs = []

    def read(self, item):
        if item.startswith("constraint "):
            name, _, rest = item.removeprefix("constraint ").partition("(")
            self.post(name, self.value(f"({rest}"))
        elif goal := re.fullmatch(r"solve .*\b(minimize|maximize) (\S+)", item):
            getattr(self.model, goal[1])(self.variable(self.value(goal[2])))
        elif not item.startswith(("predicate ", "solve ")):
            self.declare(*DECLARATION.fullmatch(item).groups())

    def value(self, text):
        tokens = iter(TOKEN.findall(text))

        def parse(token):
            if token in CLOSING:
                items = [parse(inner) for inner in iter(tokens.__next__, CLOSING[token])]
                return Domain.from_values(items) if token == "{" else items
            if ".." in token:
                return Domain(*map(int, token.split("..")))
            return self.names[token] if token in self.names else int(token)

        return parse(next(tokens))

    def declare(self, is_variable, kind, name, annotations, assigned):
        if is_variable and re.search(r"float|set of|\d\.\d", kind):
            sys.exit(f"Not supported var {kind}")
        domain = Domain(-HUGE, HUGE) if kind == "int" else Domain(0, 1)
        if is_variable and kind not in ("bool", "int"):
            domain = self.value(kind)
        if not assigned:
            self.names[name] = self.model.new_int_var_from_domain(domain, name)
        else:
            self.names[name] = value = self.value(assigned)
            if is_variable and not isinstance(value, list):
                self.restrict(value, domain)
        if shown := re.search(r"output_var|output_array\(\[(.*?)\]\)", annotations):
            self.outputs.append((name, kind == "bool", shown[1]))

    def variable(self, value):
        return self.model.new_constant(value) if isinstance(value, int) else value

    def restrict(self, expression, domain, mode=None, literal=None):
        """The expression lies in the domain: always, or if ("imp") or just if the literal holds."""
        expression = self.variable(expression)
        inside = self.model.add_linear_expression_in_domain(expression, domain)
        if mode:
            inside.only_enforce_if(self.variable(literal))
        if mode == "reif":
            self.restrict(expression, domain.complement(), "imp", ~self.variable(literal))

    def post(self, name, arguments):
        if found := COMPARISON.fullmatch(name):
            a, b, *literal = arguments
            assert len(literal) == bool(found[2]), f"Not supported {name} with these arguments"
            self.restrict(a - b, DIFFERENCES[found[1]], found[2], *literal)
        elif found := LINEAR.fullmatch(name):
            weights, terms, total, *literal = arguments
            difference = LinearExpr.weighted_sum(terms, weights) - total
            self.restrict(difference, DIFFERENCES[found[1] or found[3]], found[2], *literal)
        else:
            self.post_other(name, arguments)

    def post_other(self, name, arguments):
        model, variable, total = self.model, self.variable, LinearExpr.sum
        match name, *arguments:
            case "bool2int", a, b:
                self.restrict(a - b, DIFFERENCES["eq"])
            case "bool_not", a, b:
                self.restrict(a - b, DIFFERENCES["ne"])
            case "bool_xor", a, b, result:
                self.restrict(a - b, DIFFERENCES["ne"], "reif", result)
            case "bool_clause", positive, negative:
                model.add_bool_or([*map(variable, positive), *(~variable(v) for v in negative)])
            case "array_bool_or", literals, result:
                self.restrict(total(literals), DIFFERENCES["gt"], "reif", result)
            case "array_bool_and", literals, result:
                self.restrict(total(literals) - len(literals), DIFFERENCES["ge"], "reif", result)
            case "array_bool_xor", literals:
                model.add_bool_xor([*map(variable, literals)])
            case "set_in", member, Domain() as values:
                self.restrict(member, values)
            case "set_in_reif", member, Domain() as values, result:
                self.restrict(member, values, "reif", result)
            case "int_plus", a, b, result:
                self.restrict(a + b - result, DIFFERENCES["eq"])
            case "int_times", a, b, result:
                model.add_multiplication_equality(result, [a, b])
            case "int_div", a, b, result:
                model.add_division_equality(result, a, b)
            case "int_mod", a, b, result:
                model.add_modulo_equality(result, a, b)
            case "int_abs", a, result:
                model.add_abs_equality(result, a)
            case "int_min", a, b, result:
                model.add_min_equality(result, [a, b])
            case "int_max", a, b, result:
                model.add_max_equality(result, [a, b])
            case (
                "array_int_element"
                | "array_bool_element"
                | "array_var_int_element"
                | "array_var_bool_element",
                index,
                array,
                result,
            ):
                model.add_element(variable(index) - 1, array, result)
            case "ortools_regular", word, states, symbols, table, start, accepting:
                moves = [
                    (k // symbols + 1, k % symbols + 1, to) for k, to in enumerate(table) if to
                ]
                final = [state for state in range(1, states + 1) if accepting.contains(state)]
                if moves and final:
                    model.add_automaton([*map(variable, word)], start, final, moves)
                else:  # which the Python interface refuses, and the real reader takes
                    model.add_bool_or([not word and start in final])
            case _:
                sys.exit(f"Not supported {name}")


class Printer(cp_model.CpSolverSolutionCallback):
    def __init__(self, reader):
        super().__init__()
        self.reader = reader

    def on_solution_callback(self):
        print_solution(self.reader, self.value)


def print_solution(reader, value_of):
    def shown(cell, is_boolean):
        return ("false", "true")[value_of(cell)] if is_boolean else str(value_of(cell))

    for name, is_boolean, index_sets in reader.outputs:
        if index_sets is None:
            print(f"{name} = {shown(reader.names[name], is_boolean)};")
        else:
            cells = ", ".join(shown(cell, is_boolean) for cell in reader.names[name])
            print(f"{name} = array{index_sets.count(',') + 1}d({index_sets}, [{cells}]);")
    print("----------", flush=True)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("-a", dest="all", action="store_true")
    parser.add_argument("-f", dest="free", action="store_true")
    parser.add_argument("-s", dest="statistics", action="store_true")
    parser.add_argument("-p", dest="threads", type=int, default=1)
    parser.add_argument("-r", dest="seed", type=int, default=0)
    parser.add_argument("file", type=Path)
    options = parser.parse_args()

    reader = Reader()
    for line in options.file.read_text(encoding="utf-8").splitlines():
        if line.endswith(";"):
            reader.read(line.removesuffix(";"))
    optimises = reader.model.has_objective()
    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = options.all and not optimises
    solver.parameters.num_workers = options.threads
    solver.parameters.random_seed = options.seed
    status = solver.solve(reader.model, Printer(reader) if options.all else None)

    if status == cp_model.MODEL_INVALID:
        sys.exit(solver.solution_info())
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) and not options.all:
        print_solution(reader, solver.value)
    if status == cp_model.OPTIMAL and (options.all or optimises):
        print("==========")
    if status == cp_model.INFEASIBLE:
        print("=====UNSATISFIABLE=====")
    if options.statistics:
        # The last two let a test see the flags that were passed.
        figures = {"failures": solver.num_conflicts, "threads": options.threads}
        for name, figure in (figures | {"freeSearch": int(options.free)}).items():
            print(f"%%%mzn-stat: {name}={figure}")
        print("%%%mzn-stat-end")


if __name__ == "__main__":
    main()
