"""The file of raw results, from which an interrupted run resumes."""

import hashlib
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .._runtime.selection import Runtime
from .._support.errors import InputError, require
from .._support.files import read_text, write_output
from .._support.paths import LIBRARY
from .jobs import Job, Result

_FORMAT = 1


def describe_setup(runtime: Runtime, time_limit: float) -> dict[str, Any]:
    """What must stay the same for results to be compared."""
    library = b"".join(path.read_bytes() for path in sorted(LIBRARY.rglob("*.mzn")))
    return {
        "minizinc": runtime.version,
        "runtime": "embedded" if runtime.name == "embedded" else "native",
        "time_limit": time_limit,
        "library": hashlib.sha256(library).hexdigest()[:12],
    }


def load_results(path: Path) -> tuple[dict[str, Any], dict[Job, Result]]:
    text = read_text(path)
    try:
        document = json.loads(text)
        is_known = document["format"] == _FORMAT
        entries = document["results"] if is_known else []
        results = {Job(**entry["job"]): Result(**entry["result"]) for entry in entries}
        setup = dict(document["setup"]) if is_known else {}
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError(f"{path} is not a file of bench results; it was left alone") from error
    require(is_known, f"the format of {path} needs a later stretch-mzn")
    return setup, results


def resume(path: Path, setup: dict[str, Any]) -> dict[Job, Result]:
    if not path.exists():
        save_results(path, setup, {})  # a path that cannot be written should fail before any work
        return {}
    earlier, results = load_results(path)
    changed = [key for key in setup if earlier.get(key) != setup[key]]
    require(
        not (changed and results),
        f"{path} holds results with another {' and '.join(changed).replace('_', ' ')}; "
        "name a new file with --results, or see the old ones with --report-only",
    )
    return results


def as_document(setup: dict[str, Any], results: dict[Job, Result]) -> dict[str, Any]:
    entries = [{"job": asdict(job), "result": asdict(result)} for job, result in results.items()]
    return {"format": _FORMAT, "setup": setup, "results": entries}


def save_results(path: Path, setup: dict[str, Any], results: dict[Job, Result]) -> None:
    write_output(path, json.dumps(as_document(setup, results)) + "\n")
