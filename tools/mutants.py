"""Makes faulty copies of a MiniZinc library, knowing nothing of it but its syntax."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from stretch_mzn._library.family import ENCODINGS

_TOKEN = re.compile(
    r"""(?P<skip>%[^\n]*|/\*.*?\*/|\s+)|"(?:\\\((?:"[^"]*"|[^"])*?\)|\\.|[^"\\])*"|\$*\w+"""
    r"|<->|->|<-|/\\|\\/|\+\+|\.\.|::|[<>!=]=|.",
    re.DOTALL,
)
_OPENING, _CLOSING = {"(", "[", "{", "if"}, {")", "]", "}", "endif"}
_BRANCHES = {"then", "else"}
_ENDS_OPERAND = {
    *("/\\", "\\/", "->", "<-", "<->", "xor", ",", ";", "|", "where", "constraint", "elseif"),
    *_BRANCHES,
}
#: Their arguments only check the input and word messages.
_MESSAGES = {"assert", "abort", "trace", "mzn_trace_warning"}
_SWAPS = {
    "flipped comparison": {
        "<": ("<=", ">"),
        "<=": ("<", ">="),
        ">": (">=", "<"),
        ">=": (">", "<="),
        "=": ("!=",),
        "!=": ("=",),
    },
    "swapped operator": {
        "+": ("-",),
        "-": ("+",),
        "/\\": ("\\/",),
        "\\/": ("/\\",),
        "<->": ("->", "<-"),
        "min": ("max",),
        "max": ("min",),
        "forall": ("exists",),
        "exists": ("forall",),
        "true": ("false",),
        "false": ("true",),
        "not": ("",),
    },
}
_SIZES = (6, 16, 40)


class _Token(NamedTuple):
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Branch(NamedTuple):
    """Where the body of a function, or a branch of an `if`, begins."""

    file: str
    offset: int


@dataclass(frozen=True)
class Mutant:
    kind: str
    #: It has no effect unless this is evaluated.
    branch: Branch
    start: int
    end: int
    replacement: str
    #: The changed line. It names the mutant, whatever else changes in the library.
    label: str

    @property
    def name(self) -> str:
        return hashlib.sha256(self.label.encode()).hexdigest()[:8]

    @property
    def encoding(self) -> str | None:
        """The only one in which it has an effect, if there is such a one."""
        found = re.match(r'\(if \(stretch_encoding default ""\) = "(\w+)"', self.replacement)
        return found[1] if found else None

    def applied_to(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


@dataclass(frozen=True)
class _Function:
    head: list[_Token]
    #: From its `=` to its `;`.
    body: list[_Token]

    @property
    def name(self) -> str:
        return next(a.text for a, b in zip(self.head, self.head[1:], strict=False) if b.text == "(")

    @property
    def types(self) -> dict[str, str]:
        """The type of each argument and local name, where a mutant can use it."""
        text = " ".join(token.text for token in self.head + self.body)
        kinds = r"int|bool|var bool|array \[ int \] of (?:int|var \S+)"
        found = re.findall(rf"[(,{{;] ({kinds}) : (\w+) (?!\()", text)
        return {name: kind for kind, name in found}

    @property
    def is_cached(self) -> bool:
        """Its `var bool` is then a constant, not a context."""
        return any(token.text == "cache_result" for token in self.head)

    @property
    def arguments(self) -> dict[str, str]:
        return _Function(self.head, []).types


def _functions(text: str) -> Iterator[_Function]:
    item: list[_Token] = []
    depth, equals = 0, 0
    for match in _TOKEN.finditer(text):
        if match["skip"]:
            continue
        item.append(_Token(match[0], match.start()))
        depth += (match[0] in _OPENING) - (match[0] in _CLOSING)
        if depth == 0 and match[0] == "=" and not equals:
            equals = len(item) - 1
        elif depth == 0 and match[0] == ";":
            if equals and item[0].text in ("predicate", "function", "test"):
                yield _Function(item[:equals], item[equals:])
            item, equals = [], 0


def _walk(function: _Function) -> Iterator[tuple[int, int]]:
    """The index of each token that is not part of a message, with the offset of its branch."""
    body = function.body
    branches, quiet = [body[0].end], [False]
    for k, token in enumerate(body[1:-1], 1):
        if token.text in _OPENING:
            branches.append(branches[-1])
            quiet.append(quiet[-1] or body[k - 1].text in _MESSAGES)
        elif token.text in _CLOSING:
            del branches[-1], quiet[-1]
        elif token.text in (*_BRANCHES, "elseif"):
            branches[-1] = branches[-2] if token.text == "elseif" else token.end
        elif not quiet[-1]:
            yield k, branches[-1]


def _operand(body: list[_Token], k: int, step: int) -> tuple[int, int]:
    """The extent of the operand before or after the connective at k."""
    depth, j = 0, k + step
    while 0 < j < len(body) - 1:
        text = body[j].text
        depth += step * ((text in _OPENING) - (text in _CLOSING))
        ends_let = text == "in" and body[j - 1].text == "}"
        if depth < 0 or (depth == 0 and (text in _ENDS_OPERAND or ends_let or _defines(body, j))):
            break
        j += step
    first, last = sorted((k + step, j - step))
    return body[first].start, body[last].end


def _defines(body: list[_Token], k: int) -> bool:
    return body[k].text == "=" and k > 1 and body[k - 2].text == ":"


def _changes(function: _Function, k: int) -> Iterator[tuple[str, int, int, str]]:
    """The kind, the extent and the new text of each change at one token."""
    body = function.body
    text, start, end = body[k].text, body[k].start, body[k].end
    if text.isdigit():
        for step in (-1, 1):
            yield "off by one", start, end, f"({int(text) + step})"
    for kind, swaps in _SWAPS.items():
        for swapped in () if _defines(body, k) else swaps.get(text, ()):
            yield kind, start, end, swapped
    if text in ("/\\", "\\/"):
        for step in (-1, 1):
            yield "dropped operand", *_operand(body, k, step), "false" if text == "\\/" else "true"
    if text == "constraint":
        yield "dropped operand", start, end, "constraint true \\/"
    if text.isidentifier() and body[k - 1].text != ":" and body[k + 1].text != "(":
        # Other values in an array would not show in its length or its index set.
        is_whole = body[k + 1].text != "[" and body[k - 2].text not in ("length", "index_set")
        for kind, wrong in _wrong_values(function, text, is_whole):
            yield kind, start, end, wrong


def _wrong_values(function: _Function, name: str, is_whole: bool) -> Iterator[tuple[str, str]]:
    """One use of a name, made wrong under a condition. The name picks the size or encoding."""
    kind = function.types.get(name)
    if kind == "int":
        wrong, capped = f"{name} + 1", f"min({name}, {{}})"
    elif kind == "bool":
        wrong, capped = f"not {name}", ""
    elif kind == "array [ int ] of int" and is_whole:
        wrong = f"arrayXd({name}, [each + 1 | each in {name}])"
        capped = f"arrayXd({name}, [min(each, {{}}) | each in {name}])"
    else:
        return
    pick = sum((function.name + name).encode())
    size, encoding = _SIZES[pick % len(_SIZES)], ENCODINGS[pick % len(ENCODINGS)]
    conditions = {"wrong in one encoding": f'(stretch_encoding default "") = "{encoding}"'}
    for argument, its_kind in function.arguments.items():
        if its_kind == "var bool" and not function.is_cached:
            conditions["wrong in one context"] = f"not is_fixed({argument})"
        elif its_kind.startswith("array [ int ] of var") and not capped:
            conditions["wrong past a size"] = f"length({argument}) > {size}"
    if capped:
        yield "wrong past a size", capped.format(size)
    for label, condition in conditions.items():
        yield label, f"(if {condition} then {wrong} else {name} endif)"


def mutants_of(library: Path) -> list[Mutant]:
    mutants = []
    for path in sorted(library.rglob("*.mzn")):
        text, seen = path.read_text(encoding="utf-8"), Counter[str]()
        file = path.relative_to(library).as_posix()
        for function in _functions(text):
            changes = {
                change: Branch(file, offset)
                for k, offset in _walk(function)
                for change in _changes(function, k)
            }
            for (kind, start, end, new), branch in changes.items():
                before = text[text.rfind("\n", 0, start) + 1 : start]
                after = text[end:].partition("\n")[0]
                line = " ".join(f"{before}[[{text[start:end]} => {new}]]{after}".split())
                label = f"{file}, {function.name}: {line}"
                seen[label] += 1
                if seen[label] > 1:
                    label += f" (overload {seen[label]})"
                mutants.append(Mutant(kind, branch, start, end, new, label))
    return mutants
