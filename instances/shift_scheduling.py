"""Turns a file in Curtois and Qu's format into data for shift_scheduling.mzn.

python shift_scheduling.py shift_scheduling.txt > data.json
"""

import json
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

_STAFF_COLUMNS = ("max_minutes", "min_minutes", "max_work", "min_work", "min_off", "max_weekends")


def _sections(text: str) -> dict[str, list[list[str]]]:
    sections: dict[str, list[list[str]]] = defaultdict(list)
    name = ""
    for line in map(str.strip, text.splitlines()):
        if line.startswith("SECTION_"):
            name = line.removeprefix("SECTION_")
        elif line and not line.startswith("#"):
            sections[name].append([cell.strip() for cell in line.split(",")])
    for name in ("HORIZON", "SHIFTS", "STAFF"):
        if name not in sections:
            raise ValueError(f"SECTION_{name} is missing or empty")
    return sections


def read_instance(path: Path) -> dict[str, Any]:
    """The parameters of the model, in MiniZinc's JSON. Days, shifts and nurses count from 1."""
    sections = _sections(path.read_text(encoding="utf-8-sig"))
    days, shifts, staff = int(sections["HORIZON"][0][0]), sections["SHIFTS"], sections["STAFF"]
    shift = {row[0]: number for number, row in enumerate(shifts, 1)}
    nurse = {row[0]: number for number, row in enumerate(staff, 1)}
    caps = [dict(cap.split("=") for cap in row[1].split("|") if cap) for row in staff]
    days_off: dict[int, set[int]] = {number: set() for number in nurse.values()}
    for name, *listed in sections["DAYS_OFF"]:
        days_off[nurse[name]].update(int(day) + 1 for day in listed if day)
    data: dict[str, Any] = {
        "days": days,
        "shift_name": list(shift),
        "nurse_name": list(nurse),
        "minutes": [int(row[1]) for row in shifts],
        "cannot_follow": [{"set": [shift[s] for s in row[2].split("|") if s]} for row in shifts],
        "max_shifts": [[int(cap.get(name, days)) for name in shift] for cap in caps],
        "days_off": [{"set": sorted(listed)} for listed in days_off.values()],
    }
    for column, name in enumerate(_STAFF_COLUMNS, 2):
        data[name] = [int(row[column]) for row in staff]
    for kind in ("on", "off"):
        rows = sections[f"SHIFT_{kind.upper()}_REQUESTS"]
        requests = [[nurse[n], int(d) + 1, shift[s], int(weight)] for n, d, s, weight in rows]
        # JSON cannot give the shape of an empty table, so a request of no weight stands in.
        data[f"{kind}_requests"] = requests or [[1, 1, 1, 0]]
    cover = {(int(day), shift[s]): numbers for day, s, *numbers in sections["COVER"]}
    for column, name in enumerate(("cover", "under_weight", "over_weight")):
        data[name] = [
            [int(cover[day, s][column]) if (day, s) in cover else 0 for s in shift.values()]
            for day in range(days)
        ]
    return data


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        print(json.dumps(read_instance(Path(arguments[0]))))
    except KeyError as error:
        print(f"{arguments[0]}: {error} is neither a shift nor a nurse", file=sys.stderr)
    except IndexError:
        print(f"{arguments[0]}: a line has too few fields", file=sys.stderr)
    except (OSError, ValueError) as error:
        print(f"{arguments[0]}: {error}", file=sys.stderr)
    else:
        return 0
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
