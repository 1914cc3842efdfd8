"""The constants of a rule set in MiniZinc. mzn/stretch_internal/layout.mzn describes the layout."""

#: It begins each rule. It fits 30 bits, past which MiniZinc in a browser may corrupt an integer.
MARK = -1_000_000_007
#: Each has a template of its name in templates/library/kinds. A new kind is registered here.
RULE_KINDS = (
    *("span", "forbid", "rest", "penalty", "price", "window", "avoid", "skip", "on"),
    *("total", "soft_total", "soft_window", "soft_rest", "per", "occurrences"),
    *("gap", "soft_gap"),
)
#: The kinds that hold an inner rule. Views show it a sequence of Booleans.
VIEWS = ("per", "occurrences")
WRAPPERS = ("skip", "on", *VIEWS)
ENDS = ("open_start", "open_end", "repeating", "history")
KINDS = {kind: number for number, kind in enumerate((*RULE_KINDS, *ENDS), 1)}
EXCLUSIVE_ENDS = (
    ("history", "open_start"),
    ("history", "repeating"),
    ("open_start", "repeating"),
    ("open_end", "repeating"),
)
