"""Reads and runs the code blocks of the docs."""

import re
import subprocess
import sys


def blocks_of(text):
    """Each block's language, file and code. A file is named on the fence or in a first comment."""
    fenced = re.findall(r"^```(\w*) ?(\S*)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    for language, file, code in fenced:
        named = re.match(r"[%#] (\w+\.(mzn|toml|py))\n", code)
        yield language, named[1] if named else file, code


def shell(script, **options):
    tools = f'stretch-mzn() {{ "{sys.executable}" -m stretch_mzn "$@"; }}\n'
    tools += f'python() {{ "{sys.executable}" "$@"; }}\n'
    command = ["bash", "-euo", "pipefail", "-c", tools + script]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)


def apply_diff(diff, path):
    """The lines that the diff keeps or deletes must stand exactly once in the file."""
    lines = diff.splitlines(keepends=True)
    before, after = ("".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
    text = path.read_text(encoding="utf-8")
    assert text.count(before) == 1, diff
    path.write_text(text.replace(before, after), encoding="utf-8")
