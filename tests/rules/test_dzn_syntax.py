"""The reader of .dzn assignments."""

import pytest

from stretch_mzn import InputError
from stretch_mzn._rules.files.dzn_syntax import literal, parse_assignments


def value_of(text):
    return literal(parse_assignments(text)["a"], "a")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("[]", []),
        ("[1, -2, + 3, 007, 0, 100, 0x1F, -0o17,]", [1, -2, 3, 7, 0, 100, 31, -15]),
        ("[| 1, 2,\n | 3, 4 |]", [[1, 2], [3, 4]]),
        ("array2d(Shift, 1..days, [1, 2])", [1, 2]),
        ("array1d(1..0, [])", []),
        (r'["a;b", "%", "/*", "|=", "true", "\"\n"]', ["a;b", "%", "/*", "|=", "true", '"\n']),
        ("[true, /* [ */ false % ]\n]", [True, False]),
    ],
)
def test_a_literal(text, value):
    assert value_of(f"a = {text}; 'b c' = [i | i in 1..2]") == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = 1\nb = 2;", "at `a = 1 b = 2`: expected `name = value;`"),
        ("a = 1;\na = 2;", "`a` is given twice"),
        ("a = [1,\n, 2];", "a must be written out"),
        ("a = [1] ++ [2];", "a must be written out"),
        pytest.param("a = " + "[" * 100_000, "a must be written out", id="deep"),
        pytest.param("a = " + "9" * 5000, "a must be written out", id="long"),
    ],
)
def test_a_mistake(text, message):
    with pytest.raises(InputError, match=message):
        value_of(text)
