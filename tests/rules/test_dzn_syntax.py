"""The reader of .dzn assignments."""

import pytest

from stretch_mzn import InputError
from stretch_mzn._rules.files.dzn_syntax import is_literal, parse_assignments


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("[]", []),
        ("[| |]", []),
        ("[1, -2, + 3, 007, 0x1F, -0o17,]", [1, -2, 3, 7, 31, -15]),
        ("[| 1, 2, | 3, 4 |]", [[1, 2], [3, 4]]),
        ("array2d(1..2, 0..1, [1, 2, 3, 4])", [[1, 2], [3, 4]]),
        ("array2d(Shift, 1..days, [1, 2])", [1, 2]),
        ("array1d(1..0, [])", []),
        (r'["a;b", "%", "/*", "|", "\"\\n\n"]', ["a;b", "%", "/*", "|", '"\\n\n']),
        ("[true, /* [ */ false % ]\n]", [True, False]),
        ("[-1.5, 1e3]", [-1.5, 1000.0]),
        ("[{}, {1, -2}, 1..3]", [set(), {1, -2}, range(1, 4)]),
    ],
)
def test_a_literal(text, value):
    assert parse_assignments(f"a = {text}; 'b c' = 1") == {"a": value, "b c": 1}


@pytest.mark.parametrize(
    "text",
    ["1 + 2", "1 2", "[1] ++ [2]", "[i | i in 1..2]", "[1: 2]", "{D, N}", r'"\(n)"', "array1d()"],
)
def test_an_expression_gets_no_value(text):
    assert not is_literal(parse_assignments(f"a = {text};")["a"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = 1\nb = 2;", "line 2: a `;` is missing"),
        ("a = 1;\na = 2;", "line 2: `a` is given twice"),
        ("a = [1,\n, 2];", "line 2: a value is missing"),
        ("/*\n*/ a = [1);", r"line 2: `\)` closes nothing"),
        ('a = "b;', '`"` is not closed'),
        ("a = 1; /* b", r"`/\*` is not closed"),
        pytest.param("a = " + "[" * 100_000, r"`\[` is not closed", id="deep"),
        ("a = ;", "expected `name = value;`"),
        pytest.param("\na = " + "9" * 5000, "line 2: a number has thousands", id="decimal"),
        pytest.param("a = 0x" + "f" * 4000, "a number has thousands", id="hexadecimal"),
        pytest.param("a = 0o" + "7" * 5000, "a number has thousands", id="octal"),
    ],
)
def test_a_mistake(text, message):
    with pytest.raises(InputError, match=message):
        parse_assignments(text)
