"""The Jinja environment, and the filters that keep users' text as text."""

import re
import textwrap
from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import Any

import jinja2

from .errors import require
from .paths import TEMPLATES
from .registers import Code, counter, one_of, row_of

_WIDTH = 98
_STRING_WIDTH = 86


def mzn_literal(value: object) -> str:
    """A Boolean, integer, string, set or list, as MiniZinc writes it."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str):
        escaped = value.replace("\\", "\\\\").replace('"', '\\"')
        return f'"{one_line(escaped)}"'
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(map(mzn_literal, sorted(value))) + "}"
    if isinstance(value, Iterable):
        return "[" + ", ".join(map(mzn_literal, value)) + "]"
    return str(value)


def _mzn_lines(text: str) -> str:
    """A long string as MiniZinc literals, one on each line."""
    pieces = textwrap.wrap(text, _STRING_WIDTH, drop_whitespace=False, break_on_hyphens=False)
    return "\n  ++ ".join(map(mzn_literal, pieces))


def _as_variable(parameter: str) -> str:
    """The same parameter, widened to take a variable too."""
    if re.search(r"\b(var|any) ", parameter):
        return parameter
    return re.sub(r"^(array\[.*?\] of )?", r"\g<0>var ", parameter)


def _with_variables(parameters: Iterable[str]) -> list[tuple[str, ...]]:
    """The parameters as variables. `any $T` would beat a working overload on the set {}, so it
    becomes a set in one variant and one value in another."""
    choices = [
        [parameter.replace("any $", prefix) for prefix in ("var set of $$", "var $$")]
        if parameter.startswith("any ")
        else [_as_variable(parameter)]
        for parameter in parameters
    ]
    return list(product(*choices))


def one_line(text: object) -> str:
    """The text without line breaks or control characters, so that it cannot end a comment."""
    return "".join(char if char.isprintable() else " " for char in str(text))


def _dot_label(lines: Iterable[str]) -> str:
    """A quoted DOT label. Graphviz reads entities even there, so & is escaped too."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return '"' + "\\n".join(one_line(line).translate(escapes) for line in lines) + '"'


def _fill(text: str, indent: int) -> str:
    """Wraps the text. A NUL stands for a space at which no line may break."""
    margin = " " * indent
    return textwrap.fill(text, _WIDTH, initial_indent=margin, subsequent_indent=margin)


def _doc_comment(text: str) -> str:
    return _fill(re.sub(r"`(\w+)`", "\\\\a\0\\1", text), 2).replace("\0", " ")


def call_lines(arguments: Iterable[str], name: str, indent: int = 0, tail: str = "") -> str:
    """`name(arguments)` on one line if it fits before `tail`, or else as an indented block."""
    listed = ", ".join(argument.replace(" ", "\0") for argument in arguments)
    if indent + len(f"{name}({listed}){tail} =") > _WIDTH:
        listed = f"\n{_fill(listed, indent + 2)}\n{' ' * indent}"
    return f"{name}({listed})".replace("\0", " ")


def _require_stated(offered: str, stated: str, code: str) -> str:
    """A macro offers names to its caller's code. The call must list those that the code reads."""
    read = set(offered.split()).intersection(re.findall(r"\w+", code))
    require(read == set(stated.split()), f"write sees={' '.join(sorted(read))!r} for: {code}")
    return ""


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        autoescape=jinja2.select_autoescape(["html.j2"]),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        mzn=mzn_literal,
        mzn_lines=_mzn_lines,
        as_variable=_as_variable,
        with_variables=_with_variables,
        dot=_dot_label,
        one_line=one_line,
        doc_comment=_doc_comment,
        call=call_lines,
        names=lambda parameters: [parameter.rpartition(" ")[2] for parameter in parameters],
        dedent=textwrap.dedent,
        flat=lambda array: f"array1d({array})",
        prefixed=lambda name: f"stretch_internal_{name}",
    )
    environment.globals.update(Code=Code, counter=counter, row_of=row_of, one_of=one_of)
    environment.globals["require_stated"] = _require_stated
    environment.tests["contains"] = lambda collection, member: member in collection
    return environment


def render(template: str, /, **context: object) -> str:
    return _environment().get_template(template).render(context)


def load(template: str, /, **context: object) -> Any:
    """The rendered template as a module, which holds its macros and its top-level variables."""
    return _environment().get_template(template).make_module(context)
