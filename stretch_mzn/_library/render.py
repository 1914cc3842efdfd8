"""Renders `mzn/` and the reference pages: `python -m stretch_mzn._library.render` in a checkout."""

from pathlib import Path

from .._support.errors import require
from .._support.paths import LIBRARY, TEMPLATES
from .._support.templates import load, render
from . import layout, signatures
from .family import FAMILY, LIMITS, THRESHOLDS, Predicate
from .kind_parts import PARTS, Kind

DOCS = LIBRARY.parent / "docs"
_PRIVATE = "stretch_internal/"
_SHARED = {
    "family": list(FAMILY.values()),
    "thresholds": THRESHOLDS,
    "limits": LIMITS,
    "layout": layout,
}


def _marked(template: str, text: str) -> str:
    notice = f"Generated from stretch_mzn/templates/{template}. Do not edit."
    if template.endswith(".mpc.j2"):  # MiniZinc ignores a key that begins with an underscore
        return text.replace("{", f'{{"_notice": "{notice}",\n ', 1)
    return f"% {notice}\n{text.strip()}\n"


def _templates_in(folder: str) -> dict[str, str]:
    """Each template, by the name of the file that it gives."""
    return {
        path.stem: f"{folder}/{path.name}" for path in sorted((TEMPLATES / folder).glob("*.j2"))
    }


def _render_kind(name: str) -> tuple[Kind, dict[str, str]]:
    """A kind's template gives two files: its `public` macro, and the rest for the engine."""
    template = f"library/kinds/{name}.mzn.j2"
    module = load(template, Kind=Kind, **_SHARED)
    private = str(module) + module.kind.implied_parts()
    missing = module.kind.missing_parts()
    require(not missing, f"{template} does not define {', '.join(missing)}")
    files = {f"{_PRIVATE}{name}_rule.mzn": _marked(template, private)}
    if not module.kind.shown:
        public = f'include "{_PRIVATE}rule_set_checks.mzn";\n\n{module.public()}'
        files[f"stretch_{name}.mzn"] = _marked(template, public)
    return module.kind, files


def _render_predicate(row: Predicate) -> dict[str, str]:
    hooks = signatures.hooks(row)
    template = "library/fzn.mzn.j2"
    files = {
        f"{hook.name}.mzn": _marked(template, render(template, row=row, hook=hook))
        for hook in hooks
    }
    template = "library/predicate.mzn.j2"
    text = render(
        template,
        row=row,
        hooks=hooks,
        forms=list(signatures.forms(row)),
        known=signatures.known_form(row),
    )
    return files | {f"{row.name}.mzn": _marked(template, text)}


def render_library() -> dict[str, str]:
    """The text of each file of the library, by its path from the library's root."""
    kinds, files = [], dict[str, str]()
    for kind, own_files in map(_render_kind, layout.RULE_KINDS):
        kinds.append(kind)
        files |= own_files
    for folder, prefix in (("library/public", ""), ("library/internal", _PRIVATE)):
        for name, template in _templates_in(folder).items():
            text = render(template, kinds=kinds, parts=PARTS, **_SHARED)
            files[prefix + name] = _marked(template, text)
    for row in FAMILY.values():
        files = _render_predicate(row) | files  # a hook may have a template of its own
    return files


def render_docs() -> dict[str, str]:
    return {name: render(template, **_SHARED) for name, template in _templates_in("docs").items()}


def write_library(folder: Path) -> Path:
    files = render_library()
    (folder / _PRIVATE).mkdir(parents=True, exist_ok=True)
    for path in folder.rglob("*.mzn"):
        if path.relative_to(folder).as_posix() not in files:
            path.unlink()
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def main() -> None:
    write_library(LIBRARY)
    for name, text in render_docs().items():
        (DOCS / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
