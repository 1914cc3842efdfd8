"""The constants of a rule set in MiniZinc. stretch_internal_layout.mzn describes the layout."""

#: It begins each rule. It fits 30 bits, past which the embedded MiniZinc may corrupt an integer.
MARK = -1_000_000_007
HARD_KINDS = ("span", "forbid", "rest")
SOFT_KINDS = ("penalty", "price")
_ENDS = ("open_start", "open_end", "repeating", "history")
KINDS = {kind: number for number, kind in enumerate((*HARD_KINDS, *SOFT_KINDS, *_ENDS), 1)}
EXCLUSIVE_ENDS = (
    ("history", "open_start"),
    ("history", "repeating"),
    ("open_start", "repeating"),
    ("open_end", "repeating"),
)
