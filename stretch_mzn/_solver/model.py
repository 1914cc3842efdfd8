"""A model of CP-SAT, built in the text form of its protocol buffer.

OR-Tools' own builder imports pandas, which takes longer than most small models do.
"""

from collections.abc import Iterable, Sequence
from functools import cache

LEAST, MOST = -(2**63), 2**63 - 1
#: The first and last value of each interval, in order. LEAST and MOST stand for no bound.
Domain = tuple[int, ...]
BOOLEAN, ZERO, NOT_ZERO = (0, 1), (0, 0), (LEAST, -1, 1, MOST)
NEGATIVE, POSITIVE, NOT_NEGATIVE, NOT_POSITIVE = (LEAST, -1), (1, MOST), (0, MOST), (LEAST, 0)


class Refusal(Exception):
    """Why this model cannot be solved."""


class Variable(int):
    """The index of a variable. Where a term is expected, any other integer is a constant."""

    __slots__ = ()


def domain_of(values: Iterable[int]) -> Domain:
    ends: list[int] = []
    for value in sorted(set(values)):
        if ends and ends[-1] == value - 1:
            ends[-1] = value
        else:
            ends += (value, value)
    return tuple(ends)


def intervals(domain: Domain) -> Iterable[tuple[int, int]]:
    return zip(domain[::2], domain[1::2], strict=True)


@cache
def complement(domain: Domain) -> Domain:
    gaps = (LEAST, *(end + (1 if k % 2 else -1) for k, end in enumerate(domain)), MOST)
    return tuple(end for low, high in intervals(gaps) if low <= high for end in (low, high))


@cache
def _shifted(domain: Domain, shift: int) -> str:
    return str([end if end in (LEAST, MOST) else end + shift for end in domain])


def expression(term: int, offset: int = 0) -> str:
    if type(term) is Variable:
        return f"{{vars:{term} coeffs:1 offset:{offset}}}"
    return f"{{offset:{term + offset}}}"


def expressions(terms: Iterable[int]) -> str:
    return f"[{','.join(map(expression, terms))}]"


class Model:
    """As in CP-SAT, a literal is the index k of a Boolean, or ~k for its negation."""

    def __init__(self) -> None:
        self.domains: list[Domain] = []
        self.constraints: list[str] = []
        self.objective = ""
        self._constants: dict[int, Variable] = {}

    def text(self) -> str:
        declared = {each: f"variables{{domain:{list(each)}}}" for each in set(self.domains)}
        posted = f"constraints[{{{'},{'.join(self.constraints)}}}]" if self.constraints else ""
        return "".join(map(declared.__getitem__, self.domains)) + posted + self.objective

    def new(self, domain: Domain) -> Variable:
        if not domain or domain[0] > domain[-1]:
            self.clause([])
            # CP-SAT wants some value, and this one is valid as a divisor, a size or a Boolean.
            domain = (1, 1)
        self.domains.append(domain)
        return Variable(len(self.domains) - 1)

    def variable(self, term: int) -> Variable:
        if type(term) is Variable:
            return term
        if term not in self._constants:
            self._constants[term] = self.new((term, term))
        return self._constants[term]

    def literals(self, terms: Iterable[int]) -> list[int]:
        return list(map(self.variable, terms))

    def bounds(self, term: int) -> tuple[int, int]:
        domain = self.domains[term] if type(term) is Variable else (term,)
        return domain[0], domain[-1]

    def magnitude(self, term: int) -> int:
        return max(map(abs, self.bounds(term)))

    def post(self, constraint: str, conditions: Sequence[int] = ()) -> int:
        """It must hold if all the conditions, which are literals, do. Gives its index."""
        self.constraints.append(
            f"enforcement_literal:{list(conditions)} {constraint}" if conditions else constraint
        )
        return len(self.constraints) - 1

    def clause(self, literals: list[int], conditions: Sequence[int] = ()) -> None:
        self.post(f"bool_or{{literals:{literals}}}", conditions)

    def linear(
        self,
        weights: Sequence[int],
        terms: Sequence[int],
        domain: Domain,
        conditions: Sequence[int] = (),
    ) -> None:
        """The weighted sum lies in the domain."""
        variables, factors, known = [], [], 0
        for weight, term in zip(weights, terms, strict=True):
            if type(term) is Variable:
                variables.append(term)
                factors.append(weight)
            else:
                known += weight * term
        ends = _shifted(domain, -known)
        self.post(f"linear{{vars:{variables} coeffs:{factors} domain:{ends}}}", conditions)

    def restrict(self, term: int, domain: Domain, conditions: Sequence[int] = ()) -> None:
        self.linear([1], [term], domain, conditions)

    def equal(self, a: int, b: int, conditions: Sequence[int] = ()) -> None:
        self.linear([1, -1], [a, b], ZERO, conditions)

    def test(self, term: int, domain: Domain) -> Variable:
        """A new Boolean, which is true just if the term lies in the domain."""
        inside = self.new(BOOLEAN)
        self.restrict(term, domain, [inside])
        self.restrict(term, complement(domain), [~inside])
        return inside

    def narrowed(self, term: int, domain: Domain) -> Variable:
        """Restricts the term, and gives an equal variable that is declared with no other values."""
        least, most = self.bounds(term)
        cut = [(max(low, least), min(high, most)) for low, high in intervals(domain)]
        copy = self.new(tuple(end for low, high in cut if low <= high for end in (low, high)))
        self.equal(copy, term)
        return copy

    def function(self, name: str, result: int, terms: Iterable[int]) -> None:
        self.post(f"{name}{{target{expression(result)} exprs{expressions(terms)}}}")
