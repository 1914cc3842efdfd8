"""Seeded teams that are small enough for brute force. Each part is MiniZinc beside plain Python."""

import random
from itertools import groupby, pairwise, product
from typing import NamedTuple

PEOPLE, DAYS, VALUES = 3, 4, (0, 1, 2)


def runs(row, group):
    return [len(list(run)) for inside, run in groupby(row, group.__contains__) if inside]


def outside(number, least, most):
    return max(0, least - number, number - most)


def present(x, day, value):
    return sum(row[day] == value for row in x)


def working(row):
    return sum(value > 0 for value in row)


HARD_RULES = {
    "stretch_span({1, 2}, 2..3)": lambda row: all(2 <= n <= 3 for n in runs(row, {1, 2})),
    "stretch_span(0, 1..2)": lambda row: all(n <= 2 for n in runs(row, {0})),
    "stretch_forbid([2, 1])": lambda row: (2, 1) not in pairwise(row),
    "stretch_total({1, 2}, 2..3)": lambda row: 2 <= working(row) <= 3,
    "stretch_total([1, 2], [8, 12], 0..28)": lambda row: 8 * row.count(1) + 12 * row.count(2) <= 28,
    "stretch_window(2, 3, 0..1)": lambda row: all(row[d : d + 3].count(2) <= 1 for d in (0, 1)),
    "stretch_on(2, 7, stretch_forbid([1]))": lambda row: row[1] != 1,
}
SOFT_RULES = {
    "stretch_penalty(1, 2..2, 3, 3)": lambda row: 3 * sum(outside(n, 2, 2) for n in runs(row, {1})),
    "stretch_avoid([0, 2], 4)": lambda row: 4 * list(pairwise(row)).count((0, 2)),
    "stretch_soft(stretch_total(2, 1..1), 5)": lambda row: 5 * outside(row.count(2), 1, 1),
    "stretch_on(3, 7, stretch_avoid([{1, 2}], 2))": lambda row: 2 * (row[2] > 0),
}
#: Each takes the rows and their costs.
TIES = {
    "forall(d in Day)(sum(p in Person)(x[p, d] = 1) >= 1)": lambda x, _: all(
        present(x, d, 1) >= 1 for d in range(DAYS)
    ),
    "forall(d in Day)(count(x[.., d], 2) <= 1)": lambda x, _: all(
        present(x, d, 2) <= 1 for d in range(DAYS)
    ),
    "global_cardinality(x[.., 2], [0, 1], [0, 1], [1, 2])": lambda x, _: (
        present(x, 1, 0) <= 1 <= present(x, 1, 1) <= 2
    ),
    "forall(d in Day)(x[1, d] = 2 -> x[2, d] > 0)": lambda x, _: all(
        a != 2 or b > 0 for a, b in zip(x[0], x[1], strict=True)
    ),
    "all_different(x[.., 3])": lambda x, _: len({row[2] for row in x}) == PEOPLE,
    "x[1, 1] != x[3, 1] /\\ x[2, 4] = x[3, 4]": lambda x, _: (
        x[0][0] != x[2][0] and x[1][3] == x[2][3]
    ),
    "x[2, 1] = 0 /\\ x[3, 2] != 0": lambda x, _: x[1][0] == 0 and x[2][1] != 0,
    "(x[1, 2] + x[2, 3]) mod 2 = 1": lambda x, _: (x[0][1] + x[1][2]) % 2 == 1,
    "x[x[1, 1] + 1, 2] > 0": lambda x, _: x[x[0][0]][1] > 0,
    "cost[1] >= cost[2] + 1": lambda _, cost: cost[0] > cost[1],
    "cost[3] <= 4": lambda _, cost: cost[2] <= 4,
    # Whoever works on the first day has one of two skills, and both are needed.
    "let { array[Person, 1..2] of var 0..1: skill; } in forall(p in Person)(sum(skill[p, ..]) = "
    "(x[p, 1] > 0)) /\\ forall(k in 1..2)(sum(skill[.., k]) >= 1)": lambda x, _: (
        present(x, 0, 0) <= 1
    ),
}
AIMS = {
    "sum(cost)": lambda _, cost: sum(cost),
    "3 * cost[1] - cost[2]": lambda _, cost: 3 * cost[0] - cost[1],
    "max(cost)": lambda _, cost: max(cost),
    "max(cost) - min(cost)": lambda _, cost: max(cost) - min(cost),
    "7 * sum(d in Day)(max(0, 2 - sum(p in Person)(x[p, d] = 1)))": lambda x, _: (
        7 * sum(max(0, 2 - present(x, d, 1)) for d in range(DAYS))
    ),
    "2 * abs(sum(d in Day)((x[1, d] > 0) - (x[2, d] > 0)) - 1)": lambda x, _: (
        2 * abs(working(x[0]) - working(x[1]) - 1)
    ),
    "sum(d in Day)(x[1, d] = 0 /\\ x[3, d] > 0)": lambda x, _: sum(
        a == 0 and b > 0 for a, b in zip(x[0], x[2], strict=True)
    ),
    "sum(d in Day)(x[2, d] != x[3, d])": lambda x, _: sum(
        a != b for a, b in zip(x[1], x[2], strict=True)
    ),
    "x[1, 4] * x[2, 2]": lambda x, _: x[0][3] * x[1][1],
}
SIGNS = {"minimize": 1, "maximize": -1, "satisfy": 0}


class SmallTeam(NamedTuple):
    model: str
    #: 1 to minimise, -1 to maximise, and 0 for any solution.
    sign: int
    #: The objective of each solution, by all its cells.
    solutions: dict[tuple[int, ...], int]


def small_team(seed):
    generator = random.Random(seed)

    def some(parts, least, most):
        return generator.sample(list(parts), generator.randint(least, most))

    lines, costs = [], []
    for person in range(1, PEOPLE + 1):
        hard, soft, apart = some(HARD_RULES, 2, 3), some(SOFT_RULES, 1, 2), some(SOFT_RULES, 0, 1)
        row = f"x[{person}, ..]"
        extra = "".join(f" + 2 * stretch_cost({row}, {rule})" for rule in apart)
        lines.append(f"var int: own{person};")
        lines.append(f"constraint stretch_all({row}, {' ++ '.join(hard + soft)}, own{person});")
        lines.append(f"constraint cost[{person}] = own{person}{extra};")
        valid = (s for s in product(VALUES, repeat=DAYS) if all(HARD_RULES[r](s) for r in hard))
        costs.append({s: sum(SOFT_RULES[r](s) for r in soft + 2 * apart) for s in valid})
    ties, aims = some(TIES, 1, 3), some(AIMS, 1, 3)
    [goal] = generator.choices(list(SIGNS), [5, 2, 1])
    model = [
        'include "globals.mzn"; include "stretch_all.mzn";',
        f"set of int: Person = 1..{PEOPLE}; set of int: Day = 1..{DAYS};",
        "array[Person, Day] of var 0..2: x :: add_to_output; array[Person] of var 0..99: cost;",
        *lines,
        *(f"constraint {tie};" for tie in ties),
        f"solve {goal} {' + '.join(aims) if SIGNS[goal] else ''};",
    ]
    solutions = {}
    for x in product(*costs):
        cost = [own[row] for own, row in zip(costs, x, strict=True)]
        if all(TIES[tie](x, cost) for tie in ties):
            solutions[sum(x, ())] = sum(AIMS[aim](x, cost) for aim in aims)
    return SmallTeam("\n".join(model), SIGNS[goal], solutions)
