"""Where the MiniZinc library and the example models are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

LIBRARY = _ROOT / "mzn"
INSTANCES = _ROOT / "instances"
TEMPLATES = _PACKAGE / "templates"
