"""What all commands share."""

import pytest
from support import cli
from typer.main import get_command
from typer.testing import CliRunner

from stretch_mzn._cli.app import app


@pytest.mark.parametrize("command", [[], *([name] for name in get_command(app).commands)], ids=str)
def test_help_shows_no_value_for_a_flag(command):
    page = CliRunner().invoke(app, [*command, "--help"]).output
    assert "--help" in page and "bool" not in page.lower() and "list[" not in page


@pytest.mark.parametrize("flag", [["--seed", "9" * 5000], ["--seed=-" + "9" * 5000]])
def test_a_number_of_thousands_of_digits(flag):
    assert cli("verify", *flag, code=2).stderr.startswith("stretch-mzn: --seed: a number has")
