"""Renders `mzn/` and the reference pages: `python -m stretch_mzn._render` in a checkout."""

from . import _layout, _signatures
from ._family import ENCODINGS, FAMILY, THRESHOLDS, Predicate
from ._paths import LIBRARY, TEMPLATES
from ._templates import render

DOCS = LIBRARY.parent / "docs"
#: The ways to post one step of a plan, as `stretch_explain` tells them. Automata come first.
_METHODS = {
    "regular": "regular, over one automaton",
    "closed_walk": "regular, over one automaton that carries the state at the seam",
    "flow": "a flow through one automaton",
    "switches": "start and stop inequalities, as no other rule shares these values",
    "counter": "a counter, which is small for many values and long spans",
    "clauses": "Boolean windows",
}
_SHARED = {
    "family": list(FAMILY.values()),
    "encodings": ENCODINGS,
    "thresholds": THRESHOLDS,
    "methods": _METHODS,
    "mark": _layout.MARK,
    "kinds": _layout.KINDS,
    "hard_kinds": _layout.HARD_KINDS,
    "soft_kinds": _layout.SOFT_KINDS,
    "rule_kinds": _layout.HARD_KINDS + _layout.SOFT_KINDS,
    "exclusive_ends": _layout.EXCLUSIVE_ENDS,
}


def _render_folder(folder: str) -> dict[str, str]:
    paths = sorted((TEMPLATES / folder).glob("*.j2"))
    return {path.stem: render(f"{folder}/{path.name}", **_SHARED) for path in paths}


def _render_predicate(row: Predicate) -> dict[str, str]:
    hooks = _signatures.hooks(row)
    files = {f"{hook.name}.mzn": render("library/fzn.mzn.j2", row=row, hook=hook) for hook in hooks}
    files[f"{row.name}.mzn"] = render(
        "library/public.mzn.j2",
        row=row,
        hooks=hooks,
        forms=list(_signatures.forms(row)),
        known=_signatures.known_form(row),
        flat=[f"array1d({name})" for name in ("x", *row.arrays)],
        open_ends=["open_start", "open_end"] * row.has_open_form,
    )
    return files


def render_library() -> dict[str, str]:
    """The text of each file of the library, by name."""
    files = _render_folder("library/core") | _render_folder("library/rules")
    for row in FAMILY.values():
        files |= _render_predicate(row)
    return files


def render_docs() -> dict[str, str]:
    return _render_folder("docs")


def main() -> None:
    files = render_library()
    LIBRARY.mkdir(exist_ok=True)
    for stale in LIBRARY.glob("*.mzn"):
        if stale.name not in files:
            stale.unlink()
    for folder, texts in ((LIBRARY, files), (DOCS, render_docs())):
        for name, text in texts.items():
            (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
