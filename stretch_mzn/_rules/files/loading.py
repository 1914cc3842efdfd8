"""Opens a file of rules, of either kind."""

from pathlib import Path

from ..._support.errors import InputError, require
from ..._support.files import read_text
from ..spec import Spec
from .dzn_file import parse_dzn
from .toml_file import parse_toml

_MAX_CHARACTERS = 1_000_000


def load_rules(path: Path) -> Spec:
    text = read_text(path)
    try:
        require(
            len(text) <= _MAX_CHARACTERS, f"rules are limited to {_MAX_CHARACTERS:,} characters"
        )
        return parse_dzn(text) if path.suffix.lower() == ".dzn" else parse_toml(text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
