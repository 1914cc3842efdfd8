"""How large a roster may be."""

from .._errors import require

MAX_CELLS = 5_000_000
MAX_ROWS = 1_100_000


def require_size(cells: int, rows: int) -> None:
    require(
        cells <= MAX_CELLS and rows <= MAX_ROWS,
        f"the roster passes the limit of {MAX_CELLS:,} cells or {MAX_ROWS:,} rows",
    )
