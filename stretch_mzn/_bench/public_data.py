"""Where the instances of each public data set are, under the folder of `--data`."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Instances = Iterator[tuple[str, list[Path]]]

# The history and the weeks of the instances that have published figures.
_INRC2_PUBLISHED = {
    "n005w4": ("0", "1", "2", "3", "3"),
    "n030w4": ("1", "6", "2", "9", "1"),
    "n060w4": ("1", "6", "1", "1", "5"),
    "n120w4": ("1", "4", "6", "2", "6"),
}
#: In the name of an instance, it stands before the number of nurses that are kept.
CUT_TO = "_cut"
_CUT_WARDS = (12, 21)


@dataclass(frozen=True)
class DataSet:
    folder: str
    find: Callable[[Path], Instances]

    def instances(self, data: Path | None) -> dict[str, list[Path]]:
        """The files of each instance, in order of the numbers in its name."""
        found = dict(self.find(data / self.folder)) if data else {}
        names = sorted(found, key=lambda name: ([*map(int, re.findall(r"\d+", name))], name))
        return {name: found[name] for name in names}


def _files(pattern: str) -> Callable[[Path], Instances]:
    return lambda folder: ((path.stem, [path]) for path in folder.glob(pattern))


def _inrc2(folder: Path) -> Instances:
    """One instance of each scenario: a published one, or else the first history and weeks."""
    for scenario in folder.glob("*/Sc-*.txt"):
        name = scenario.stem.removeprefix("Sc-")
        histories, weeks = (
            {path.stem.rpartition("-")[2]: path for path in scenario.parent.glob(f"{kind}-*.txt")}
            for kind in ("H0", "WD")
        )
        length = re.search(
            r"WEEKS\s*=\s*(\d\d?)\b", scenario.read_text(encoding="utf-8", errors="replace")
        )
        if not (length and histories and weeks):
            continue
        history, *chosen = _INRC2_PUBLISHED.get(name, ("",))
        if history not in histories or not weeks.keys() >= set(chosen):
            history, count = min(histories), int(length[1])
            chosen = (sorted(weeks) * count)[:count]
        files = [scenario, histories[history], *(weeks[week] for week in chosen)]
        yield f"{name}_{history}_{'-'.join(chosen)}", files


def _inrc2_wards(folder: Path) -> Instances:
    """The same, and smaller wards that are cut from n030w4."""
    for name, files in _inrc2(folder):
        yield name, files
        if name.startswith("n030w4"):
            yield from ((f"{name}{CUT_TO}{nurses}", files) for nurses in _CUT_WARDS)


ROTATING = DataSet("rotating-workforce", _files("*.dzn"))
SHIFTS = DataSet("shift-scheduling", _files("*.txt"))
COMMITMENT = DataSet("unit-commitment", _files("*.json"))
INRC2 = DataSet("inrc2", _inrc2)
INRC2_WARDS = DataSet("inrc2", _inrc2_wards)
