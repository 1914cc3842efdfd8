"""The constants of a rule set in MiniZinc. stretch_internal_layout.mzn describes the layout."""

#: It begins each rule. It fits 32 bits, so that data files can hold it, but no solver's domain.
MARK = -2_147_483_647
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
