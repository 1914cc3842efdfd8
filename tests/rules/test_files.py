"""Rules files and .dzn instances."""

import pickle

import pytest
from support import INSTANCES

from stretch_mzn import Avoid, Forbid, InputError, Penalty, Price, Rest, Rules, Stretch, Window

WARD = (INSTANCES / "ward.toml").read_text().replace('"OFF"', '"Cong\u00e9"')
DZN = (INSTANCES / "rotating_workforce.dzn").read_text()


def load(folder, text, name="rules.toml", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return Rules.load(folder / name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_as_windows_saves_it(tmp_path, encoding):
    rules = load(tmp_path, WARD.replace("\n", "\r\n"), encoding=encoding)
    assert rules == load(tmp_path, WARD)
    assert rules.stretches[2] == Stretch(["Cong\u00e9"], 2)


def test_another_code_page(tmp_path):
    text = '[[stretch]]\nvalues = ["Ночь", "День"]\nname = "ночные смены"'
    assert load(tmp_path, text, encoding="cp1251") == load(tmp_path, text)


def test_every_kind_of_rule(tmp_path):
    text = """
        repeating = true
        forbid = [["N", ["D", "E"]], [["E"], "D"]]
        stretch = [{ values = ["N"], one_of = [4, 2] }]
        rest = [{ after = ["N"], from_span = 3, values = ["OFF"], days = 2 }]
        penalty = [{ values = ["D", "E"], min = 3, max = 4, under = 7, over = 11 }]
        price = [{ values = ["OFF"], prices = [5, 1, 0] }]
        codes = { Night = "N", "22:00" = "N" }
    """
    rules = load(tmp_path, text)
    assert rules == Rules(
        [Stretch(["N"], one_of=[2, 4])],
        forbid=[["N", {"D", "E"}], ["E", "D"]],
        rests=[Rest(["N"], ["OFF"], days=2, from_span=3)],
        penalties=[Penalty(["D", "E"], 3, 4, under=7, over=11)],
        prices=[Price(["OFF"], [5, 1, 0])],
        codes={"Night": "N", "22:00": "N"},
        repeating=True,
    )
    assert {rules} == {pickle.loads(pickle.dumps(rules))}


def test_windows_avoids_skip_and_on(tmp_path):
    text = """
        forbid = [["N", "D"], { sequence = [["D", "N"], "OFF"], on = ["Sat"] }]
        avoid = [{ sequence = ["N", "OFF", "D"], price = 10 }]
        stretch = [{ values = ["D", "N"], max = 5, skip = ["AL"] }]
        [[window]]
        values = ["D", "N"]
        weights = [8, 12]
        days = 7
        max = 48
        on = ["Mon"]
    """
    assert load(tmp_path, text) == Rules(
        [Stretch(["D", "N"], max=5, skip=["AL"])],
        forbid=[["N", "D"], Forbid([["D", "N"], "OFF"], on=["Sat"])],
        windows=[Window(["D", "N"], 7, max=48, weights=[8, 12], on=["Mon"])],
        avoids=[Avoid(["N", "OFF", "D"], 10)],
    )
    assert load(tmp_path, '[[forbid]]\nsequence = ["N", "D"]').forbid == (Forbid(["N", "D"]),)


def test_numbered_shifts_meet_their_demand(tmp_path):
    text = (
        "[[stretch]]\nvalues = [1]\n[rotation]\nworkers = 2\noff = 0\ndemand = { 1 = [1, [0, 2]] }"
    )
    assert load(tmp_path, text).rotation.demand == {1: ((1, 1), (0, 2))}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ciclic = true", "unknown key 'ciclic'; did you mean 'cyclic'"),
        (
            '[[stretch]]\nvalues = ["N"]\nmaxx = 3',
            "stretch.. 1: unknown key 'maxx'; did you mean 'max'",
        ),
        ('[[stretch]]\nvalues = ["N"]\nforbid = []', "move `forbid` to the top"),
        ('[stretch]\nvalues = ["N"]', "two brackets"),
        ("[[stretch]]\nmax = 3", "`values` is missing"),
        ('[[stretch]]\nvalues = ["N"]\nmax = "3"', "whole number"),
        ('[[stretch]]\nvalues = [1, "1"]', "with and without quotes"),
        ('forbid = ["N", "D"]', "each entry of forbid must be a list"),
        ('cyclic = "no"', "true or false"),
        ("forbid = [[\u201cN\u201d]]", "straight quotes"),
        ("[rotation]\nworker = 3", "did you mean 'workers'"),
        ("cyclic =\u00a0true", "no-break"),
        ("", "no rule"),
        ('[[stretch]]\nvalues = ["N"]\nmax = 3\none_of = [2]', "either one_of, or min and max"),
        ('[[stretch]]\nvalues = ["N"]\none_of = []', "one_of of N is empty"),
        ('[[stretch]]\nvalues = ["N"]\none_of = [-2]', "not -2"),
        ('[[rest]]\nafter = ["N"]\nvalues = ["-"]', "rest.. 1: `days` is missing"),
        ('[rest]\nafter = ["N"]', "rest.., with two brackets"),
        ('[[penalty]]\nvalues = ["N"]\nmin = 2', "give `under`, `over` or both"),
        ('[[penalty]]\nvalues = ["N"]\nunder = -1', "under of N must be .* not -1"),
        ('[[price]]\nvalues = ["N"]\nprices = [1.5]', "prices of N must be a whole number"),
        ('[[price]]\nvalues = ["N"]\nprices = 3', "must be a list"),
        ('forbid = [["N", []]]', "a group in forbid is empty"),
        ("forbid = 3", "forbid must be a list"),
        ('forbid = [{ on = ["Sat"] }]', "forbid.. 1: `sequence` is missing"),
        ('forbid = [{ sequence = ["N"], on = [1], period = 2 }]', "takes weekdays"),
        ('[[window]]\nvalues = ["N"]\nmax = 2', "window.. 1: `days` is missing"),
        ('[[window]]\nvalues = ["N"]\ndays = 0', "window.. 1: days of the window on N"),
        ('[[avoid]]\nsequence = ["N"]', "avoid.. 1: `price` is missing"),
        ('[[stretch]]\nvalues = ["N"]\non = ["Sat"]', "stretch.. 1: .*takes no `on`"),
        ("repeating = true\nopen_end = true", "no ends.*repeating"),
        ("repeating = true\ncyclic = true", "either cyclic or repeating"),
        ('[codes]\n22.00 = "N"', "put quotes"),
        ('[codes]\nN = ["Night"]', "the spelling first"),
        ('[codes]\nblank = "N"', "move `blank` to the top"),
        ('forbid = [["N"]]\n[codes]\nN = "Night"', "goes on the left"),
        ('forbid = [[1]]\n[codes]\nNight = "1"', "with and without quotes"),
        pytest.param(f"blank = {'9' * 5000}", "not valid TOML", id="long number"),
        ("format = 2", "later stretch-mzn"),
    ],
)
def test_a_bad_rules_file(tmp_path, text, message):
    with pytest.raises(InputError, match=f"rules.toml: .*{message}"):
        load(tmp_path, text)


def test_what_a_dzn_instance_means(tmp_path):
    rules = load(tmp_path, DZN.replace("[false]", "[true]"), "a.dzn")
    assert rules.stretches == (
        Stretch(["E"], 2, 5),
        Stretch(["L"], 2, 4),
        Stretch(["E", "L"], 3, 6),
        Stretch(["-"], 2, 4),
    )
    assert rules.forbid == (Forbid(["L", "-", "E"]),) and rules.cyclic
    assert rules.rotation.demand["L"][5] == (1, 1)


def test_other_ways_to_write_a_dzn_instance(tmp_path):
    text = DZN.replace("[| 2", "array2d(1..2, 1..7, [2").replace("| 2", ", 2").replace("|]", "])")
    assert load(tmp_path, f"/* a; note */\n{text}", "a.dzn") == load(tmp_path, DZN, "b.dzn")
    for name in ("before = [2]", "after = [1]", "daysoff = [false]"):
        text = text.replace(name, name.partition("[")[0] + "[]")
    rules = load(
        tmp_path, text.replace("forbidden = 1", "forbidden = 0").replace('"E"', r'"%\"E"'), "c.dzn"
    )
    assert rules.forbid == () and rules.stretches[0].values == ('%"E',)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("nb_workers = 6;", "", "`nb_workers` is missing"),
        ("[2, 2]", "[2]", "shift_block_min has 1 entries, but needs 2"),
        ("before = [2]", "before = [3]", "names shift 3"),
        ("1, 1 |]", "1 |]", "a column for each weekday"),
        ('"L"', '"E"', "a name twice"),
        ("[360, 840];", "[360, 840]", "not valid .dzn data at `shift_start"),
    ],
)
def test_a_bad_dzn_instance(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, DZN.replace(old, new), "a.dzn")
