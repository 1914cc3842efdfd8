"""Files that keep MiniZinc and the solvers from their known wrong answers. They join the model."""

from pathlib import Path

FOLDER = Path(__file__).resolve().parent
#: Earlier releases can half-reify the index of an array, and then prove a wrong optimum.
FIRST_SOUND = (2, 8, 4)
#: Each parameter file, and the first release of MiniZinc that does not need it.
_OF_COMPILERS = {"half_reification.mpc": FIRST_SOUND, "chain_compression.mpc": (2, 10, 0)}
#: Each file of predicates, by a word in the id of its solver.
_OF_SOLVERS = {"gecode": "gecode.mzn", "chuffed": "chuffed.mzn"}


def for_compiler(release: tuple[int, ...]) -> list[Path]:
    return [FOLDER / name for name, mended in _OF_COMPILERS.items() if release < mended]


def for_solver(identifier: str) -> list[Path]:
    return [FOLDER / name for word, name in _OF_SOLVERS.items() if word in identifier]
