"""Renders `mzn/` and the reference page: `python -m stretch_mzn._render` in a checkout."""

from ._family import ELEMENT_TYPES, ENCODINGS, FAMILY
from ._paths import LIBRARY, TEMPLATES
from ._templates import render

REFERENCE_PAGE = LIBRARY.parent / "docs" / "predicates.md"
_SHARED = {
    "family": list(FAMILY.values()),
    "types": ELEMENT_TYPES,
    "encodings": ENCODINGS,
    # Past these spans, windows of two literals are smaller than plain ones.
    "widest_plain_minimum": 6,
    "widest_plain_maximum": 24,
    "most_small_transitions": 400,
    "max_table_cells": 2_000_000,
    "max_unrolled_states": 1_000_000_000,
}


def render_library() -> dict[str, str]:
    """The text of each file of the library, by name."""
    files = {
        path.stem: render(f"library/core/{path.name}", **_SHARED)
        for path in sorted((TEMPLATES / "library" / "core").glob("*.j2"))
    }
    for row in FAMILY.values():
        files[f"{row.name}.mzn"] = render("library/public.mzn.j2", row=row, **_SHARED)
        for suffix, is_open, reified in _solver_hooks(row.has_open_form, row.is_function):
            hook = f"fzn_{row.name}{suffix}"
            files[f"{hook}.mzn"] = render(
                "library/fzn.mzn.j2", row=row, hook=hook, open=is_open, reified=reified, **_SHARED
            )
    return files


def _solver_hooks(has_open_form: bool, is_function: bool) -> list[tuple[str, bool, bool]]:
    if is_function:  # total, so it is never reified
        return [("", has_open_form, False)]
    # Open ends have a hook of their own, since native propagators follow the catalog and lack them.
    closed = [("", False, False), ("_reif", False, True)]
    return closed + [("_open", True, False), ("_open_reif", True, True)] * has_open_form


def render_reference() -> str:
    return render("predicates.md.j2", **_SHARED)


def main() -> None:
    files = render_library()
    LIBRARY.mkdir(exist_ok=True)
    for stale in LIBRARY.glob("*.mzn"):
        if stale.name not in files:
            stale.unlink()
    for name, text in files.items():
        (LIBRARY / name).write_text(text, encoding="utf-8")
    REFERENCE_PAGE.write_text(render_reference(), encoding="utf-8")


if __name__ == "__main__":
    main()
