"""The table of predicates. It drives the templates, the instance generator and the reference."""

from dataclasses import dataclass

ENCODINGS = ("regular", "clauses", "counter", "adaptive", "linear", "hybrid")

#: Every size at which the library changes its ways.
THRESHOLDS = {
    # Clauses and costs: past these spans, windows of two literals are smaller than plain ones.
    "widest_plain_minimum": 6,
    "widest_plain_maximum": 24,
    # Where a cell lies in more windows than this, they share partial sums.
    "widest_plain_window": 32,
    # A window that skips cells of a repeating sequence has a shift register up to this width.
    "widest_shift_register": 14,
    # A window joins an automaton only if its own machine has at most this many states.
    "most_window_states": 256,
    # Past this many values on both sides of a group, membership goes by ranges. Past this many in
    # all, a total is a sum of such memberships.
    "most_compared_values": 64,
    # "clauses" states a forbidden succession value by value, for a group of up to this many.
    "most_split_values": 4,
    # Values up to this, or this many consecutive ones, are symbols of `regular` with no table.
    "most_own_symbols": 32,
    # Values this far apart are linked to their symbols by Booleans, not by a table.
    "widest_table_link": 1000,
    # Past this span the counter moves in long steps.
    "widest_plain_counter": 16,
    # Past this many units, a price or a weight is kept out of Chuffed's tables.
    "largest_plain_weight": 32,
    # "adaptive" counts disjoint spans past this many (groups + 1) x states,
    "most_small_transitions": 400,
    # and has clauses where the joint automaton passes this many states x symbols.
    "most_learned_cells": 2000,
    # "regular" splits rules whose product passes this many states, or these two limits.
    "most_joint_states": 2000,
    "max_table_cells": 2_000_000,
    "max_unrolled_states": 1_000_000_000,
    # Rules are planned in batches of this many, as planning takes time in their square.
    "most_joint_rules": 200,
    # A product is explored if a bound on its size is within this many times its limit,
    "most_bound_excess": 10,
    # or if a forecast from only this many machines is within twice that limit.
    "most_forecast_machines": 3,
    # Rules are also split where the machines that one symbol keeps busy need a longer code.
    "most_code_bits": 42,
    # A forbidden sequence past this length or this many states has clauses, not a machine.
    "longest_forbid_machine": 40,
    "most_forbid_states": 256,
    # Minimising stops after this many rounds x states x symbols.
    "most_minimising_work": 300_000,
    # A repeating sequence is arc consistent up to this many states, and states squared x length.
    "most_carried_states": 60,
    "most_carried_nodes": 200_000,
    # "linear" splits past this many states x symbols, and has running sums past this span.
    "most_flow_cells": 2000,
    "widest_plain_sum": 64,
    # "hybrid" has clauses where the joint automaton passes this many states x symbols.
    "most_hybrid_cells": 200,
    # "linear" keeps out of a flow any rule that looks back further than this and than the length.
    "shortest_remote_reach": 12,
    # A dearer wish is posted like any other rule, with the guards for the solver's integers.
    "dearest_plain_wish": 10_000,
    # A crew unrolls rules apart where their joint automaton passes this many states.
    "most_crew_joint_states": 500,
}

#: Sizes far past real use, beyond which a call is refused before it takes gigabytes.
LIMITS = {
    # A window that skips cells of a repeating sequence is unrolled to its whole width, and a
    # soft one has a price for each of its places before x.
    "widest_skipping_turn": 10_000,
    # Reading a rule takes time in the square of its groups, and memory in that of its ranges.
    "most_groups": 1000,
    "most_entries": 5000,
    "most_rules": 2000,
    # The arcs of a crew's widest day times its days, and the states of one rule's automaton.
    "most_crew_arcs": 250_000,
    "most_crew_states": 20_000,
    # An arc counts once more for each so many counters in its state.
    "crew_counters_to_an_arc": 32,
    # In days. A gap becomes forbidden sequences, whose cells grow with the square of this.
    "longest_gap": 100,
    # The solver `stretch` gets no row with more values, and no machine with more states x letters.
    "most_row_values": 100,
    "most_row_machine_cells": 5000,
}

#: The element type of each array argument; `$$E` is the type of the values of `x`.
ELEMENT_TYPES = {
    "x": "var $$E",
    "values": "$$E",
    "parts": "set of $$E",
    "lmin": "int",
    "lmax": "int",
    "next": "set of $$E",
    "under": "int",
    "over": "int",
    "used": "var bool",
    "shortest": "var int",
    "longest": "var int",
}


@dataclass(frozen=True)
class Predicate:
    name: str
    #: The arrays after `x`, which run in parallel.
    arrays: tuple[str, ...]
    #: The doc comment, with arguments in backticks.
    meaning: str
    propagation: str
    #: The template in `library/decompositions`.
    decomposition: str = "bounds"
    cyclic: bool = False
    has_indexed_form: bool = False
    has_open_form: bool = False
    is_function: bool = False

    @property
    def variable_arrays(self) -> tuple[str, ...]:
        return tuple(name for name in self.arrays if ELEMENT_TYPES[name].startswith("var"))

    @property
    def checked_arguments(self) -> list[str]:
        """What the checks get: the arrays, but of one of variables only the length."""
        return [f"length({n})" if n in self.variable_arrays else n for n in self.arrays]

    @property
    def checked_parameters(self) -> list[str]:
        return [
            f"int: {name}"
            if name in self.variable_arrays
            else f"array[int] of {ELEMENT_TYPES[name].replace('$$E', 'int')}: {name}"
            for name in self.arrays
        ]

    @property
    def groups(self) -> str:
        """The groups of values, as MiniZinc gets them from the arrays."""
        return "parts" if "parts" in self.arrays else "[{v} | v in values]"

    @property
    def fixed_arrays(self) -> tuple[str, ...]:
        return tuple(name for name in self.arrays if name not in self.variable_arrays)


_BOUNDS = ("lmin", "lmax")
_WITHIN = "has a span between `lmin`[k] and `lmax`[k]."
_VALUES = f"Every stretch (maximal run) of `values`[k] in `x` {_WITHIN} Other values are free."
_PARTS = (
    f"Every stretch of `parts`[k] in `x`, a maximal run of values from that set, {_WITHIN} "
    "The parts are disjoint, and other values are free."
)
_CYCLE = " Stretches wrap round, and a constant sequence is one stretch of its whole length."
_NEXT = " The value right after a stretch of `values`[k] is in the set `next`[k]."
_COST = (
    "The sum, over every stretch of `{}`[k] in `x`, of `under`[k] for each place by which it "
    "is shorter than `lmin`[k] and `over`[k] for each place by which it is longer than `lmax`[k]."
)
_ARC = "arc consistent"
_ROUND = "arc consistent for [moderate spans](encodings.md#limits), and weaker beyond them"
_BOTH_WAYS = "on bounds, from `x` to the results and back"

_ROWS = (
    Predicate(
        "stretch_path",
        ("values", *_BOUNDS),
        _VALUES,
        _ARC,
        has_indexed_form=True,
        has_open_form=True,
    ),
    Predicate(
        "stretch_circuit",
        ("values", *_BOUNDS),
        _VALUES + _CYCLE,
        _ROUND,
        cyclic=True,
        has_indexed_form=True,
    ),
    Predicate("stretch_path_partition", ("parts", *_BOUNDS), _PARTS, _ARC, has_open_form=True),
    Predicate(
        "stretch_circuit_partition", ("parts", *_BOUNDS), _PARTS + _CYCLE, _ROUND, cyclic=True
    ),
    Predicate("stretch_path_pattern", ("values", *_BOUNDS, "next"), _VALUES + _NEXT, _ARC),
    Predicate(
        "stretch_circuit_pattern",
        ("values", *_BOUNDS, "next"),
        _VALUES + _NEXT + _CYCLE,
        _ROUND,
        cyclic=True,
    ),
    Predicate(
        "forced_shift_stretch",
        ("values", *_BOUNDS, "next", "used"),
        _VALUES + _NEXT + " `used`[k] is true exactly when `values`[k] appears.",
        "arc consistent on the pattern; `used` is linked apart from it",
        decomposition="used",
    ),
    Predicate(
        "stretch_path_spans",
        ("values", "shortest", "longest"),
        "`shortest`[k] and `longest`[k] are the spans of the shortest and the longest stretch "
        "(maximal run) of `values`[k] in `x`. Both are 0 if the value does not appear.",
        _BOTH_WAYS,
        decomposition="spans",
    ),
    Predicate(
        "stretch_path_cost",
        ("values", *_BOUNDS, "under", "over"),
        _COST.format("values"),
        _BOTH_WAYS,
        decomposition="cost",
        has_open_form=True,
        is_function=True,
    ),
    Predicate(
        "stretch_path_partition_cost",
        ("parts", *_BOUNDS, "under", "over"),
        _COST.format("parts") + " The parts are disjoint.",
        _BOTH_WAYS,
        decomposition="cost",
        has_open_form=True,
        is_function=True,
    ),
)
FAMILY = {row.name: row for row in _ROWS}
