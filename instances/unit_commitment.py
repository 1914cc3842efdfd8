"""Turns a unit commitment file of the Power Grid Lib (pglib-uc) into data for unit_commitment.mzn.

python unit_commitment.py unit-commitment/three-units.json > data.json

The production cost becomes the line through its first and last points, start costs are rounded to
whole numbers, and ramps are left out.
"""

import json
import sys
from pathlib import Path
from typing import Any


def _unit(generator: dict[str, Any], steps: int) -> dict[str, Any]:
    first, last = generator["piecewise_production"][0], generator["piecewise_production"][-1]
    width = last["mw"] - first["mw"]
    starts = sorted(generator["startup"], key=lambda start: start["lag"]) or [{"lag": 1, "cost": 0}]
    starts += starts[-1:] * (steps - len(starts))
    was_on = bool(generator["unit_on_t0"])
    return {
        "min_power": float(generator["power_output_minimum"]),
        "max_power": float(generator["power_output_maximum"]),
        "running_cost": float(first["cost"]),
        "power_cost": (last["cost"] - first["cost"]) / width if width else 0.0,
        "must_run": bool(generator["must_run"]),
        # A state lasts an hour at least, also where a file says 0.
        "min_up": max(1, int(generator["time_up_minimum"])),
        "min_down": max(1, int(generator["time_down_minimum"])),
        "was_on": was_on,
        "since": max(1, int(generator["time_up_t0" if was_on else "time_down_t0"])),
        "lag": [max(1, int(start["lag"])) for start in starts],
        "start_price": [round(start["cost"]) for start in starts],
    }


def read_instance(path: Path) -> dict[str, Any]:
    """The parameters of the model, in MiniZinc's JSON."""
    system = json.loads(path.read_text(encoding="utf-8-sig"))
    hours, thermal = range(system["time_periods"]), system["thermal_generators"]
    if not thermal:
        raise ValueError("there is no thermal generator")
    steps = max(len(generator["startup"]) or 1 for generator in thermal.values())
    units = [_unit(generator, steps) for generator in thermal.values()]
    renewable = system.get("renewable_generators", {}).values()

    def renewable_power(limit: str) -> list[float]:
        return [float(sum(plant[limit][hour] for plant in renewable)) for hour in hours]

    return {
        "hours": len(hours),
        "unit_name": list(thermal),
        "demand": [float(system["demand"][hour]) for hour in hours],
        "reserve": [float(system["reserves"][hour]) for hour in hours],
        "min_renewable": renewable_power("power_output_minimum"),
        "max_renewable": renewable_power("power_output_maximum"),
    } | {key: [unit[key] for unit in units] for key in units[0]}


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        print(json.dumps(read_instance(Path(arguments[0]))))
    except KeyError as error:
        print(f"{arguments[0]}: the key {error} is missing", file=sys.stderr)
    except IndexError:
        print(f"{arguments[0]}: a list has too few entries", file=sys.stderr)
    except (AttributeError, TypeError) as error:
        print(f"{arguments[0]}: a value has the wrong type: {error}", file=sys.stderr)
    except (OSError, ValueError) as error:
        print(f"{arguments[0]}: {error}", file=sys.stderr)
    else:
        return 0
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
