"""How an instance is compiled: its optimisation level, and the other flags for flattening."""

from typing import NamedTuple

LEVELS = range(6)
#: The other flags that change what the library sees or posts. `--two-pass`, `--use-gecode`,
#: `--shave` and `--sac` are the levels 2 to 5.
FLAGS = ("--no-half-reifications", "--only-range-domains", "--no-chain-compression", "-g")
_FIRST_WITH_TWO_PASSES, _FIRST_THAT_PROBES = 2, 4


class Flattening(NamedTuple):
    optimisation: int = 1
    flags: tuple[str, ...] = ()

    @property
    def arguments(self) -> list[str]:
        """None for the default."""
        level = [] if self.optimisation == 1 else [f"-O{self.optimisation}"]
        return [*self.flags, *level]

    @property
    def has_two_passes(self) -> bool:
        return self.optimisation >= _FIRST_WITH_TWO_PASSES

    @property
    def probes(self) -> bool:
        """Gecode tries the values of every variable between the passes."""
        return self.optimisation >= _FIRST_THAT_PROBES
