"""The registers of a machine, and the MiniZinc that packs them into one number and back."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Register(NamedTuple):
    name: str
    type: str
    #: How many values it can take.
    size: str
    #: Its value, where {} stands for its number from 0; and that number, where {} stands for it.
    value: str = "{}"
    number: str = "{}"


def counter(name: str, size: str) -> Register:
    """An integer from 0, and below `size`."""
    return Register(name, "int", f"({size})" if " " in size else size)


def row_of(name: str, length: str, base: str) -> Register:
    """An array of integers, each below `base`."""
    return Register(
        name,
        "array[int] of int",
        f"pow({base}, {length})",
        f"[{{}} div pow({base}, k - 1) mod {base} | k in 1..{length}]",
        f"sum(k in 1..{length})({{}}[k] * pow({base}, k - 1))",
    )


def one_of(name: str, type: str, choices: str) -> Register:
    """A member of an array."""
    number = f"(arg_max([choice = {{}} | choice in {choices}]) - 1)"
    return Register(name, type, f"length({choices})", f"{choices}[{{}} + 1]", number)


class Code:
    """A state as one number, in which each register is a digit. The first is the lowest."""

    def __init__(self, registers: Sequence[Register]) -> None:
        self._registers = registers
        self.size = " * ".join(register.size for register in registers)

    @property
    def declarations(self) -> list[str]:
        """Each register, read from `code`."""
        declared, digits = [], "code"
        for register in self._registers:
            is_highest = register is self._registers[-1]
            digit = digits if is_highest else f"{digits} mod {register.size}"
            declared.append(f"{register.type}: {register.name} = {register.value.format(digit)};")
            digits += f" div {register.size}"
        return declared

    def of(self, values: Mapping[str, str]) -> str:
        """The code in which these registers have these values, and the others their first."""
        terms, units = [], list[str]()
        for register in self._registers:
            if register.name in values:
                terms.append(" * ".join([*units, register.number.format(values[register.name])]))
            units.append(register.size)
        return " + ".join(terms)

    @property
    def next(self) -> str:
        return self.of({register.name: f"next_{register.name}" for register in self._registers})
