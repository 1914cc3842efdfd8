"""Each recipe means what its text says, judged by a plain definition."""

import re
from itertools import groupby, pairwise, product

import pytest
from pages import blocks_of
from support import ROOT, outcome_of, solutions_of

pytestmark = pytest.mark.slow

PAGE = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")


def recipe(heading, holding="stretch_all"):
    section = PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return next(code for _, _, code in blocks_of(section) if holding in code)


def changed(model, old, new):
    assert old in model
    return model.replace(old, new)


def words_of(model, name, letters):
    """All the solutions, with one of `letters` for each value in the order of its type."""
    cells = f"[cell + {int(f'var bool: {name};' in model)} | cell in {name}]"
    shown = f"array[int] of var int: word :: add_to_output = {cells};"
    return {"".join(letters[k - 1] for k in found["word"]) for found in solutions_of(model + shown)}


def words(letters, length, holds):
    return set(filter(holds, map("".join, product(letters, repeat=length))))


def most_hours_in_168(word):
    clock = {"L": (8, 20.5), "N": (20, 32.5)}
    shifts = [[24 * day + h for h in clock[s]] for day, s in enumerate(word) if s in clock]
    return max(
        sum(max(0, min(end, start + 168) - max(begin, start)) for begin, end in shifts)
        for start in (half / 2 for half in range(2 * 48))
    )


def test_seven_days_are_not_168_hours():
    model = recipe("Hours in any 168")
    by_days = changed(
        model,
        "busy, stretch_window(true, 2 * 168,",
        "x, stretch_window([LONG, NIGHT], [25, 25], 7,",
    )
    passing = words_of(by_days, "x", "-LN")
    assert "NN--LLLL" in passing and most_hours_in_168("NN--LLLL") == 74.5
    assert words_of(model, "x", "-LN") == {x for x in passing if most_hours_in_168(x) <= 72}


@pytest.mark.parametrize("rest", [11, 16, 17, 36, 48])
def test_rest_between_shifts_goes_by_the_clock(rest):
    def is_rested(word):
        begins = {"E": 6, "L": 14, "N": 22}
        times = [24 * day + begins[shift] for day, shift in enumerate(word) if shift != "-"]
        return all(later - (earlier + 8) >= rest for earlier, later in pairwise(times))

    model = changed(recipe("Rest in hours between shifts"), "rest = 11", f"rest = {rest}")
    assert words_of(model, "x", "-ELN") == words("-ELN", 4, is_rested)


@pytest.mark.parametrize(("holding", "hours"), [("LOAD}", 1), ("PAUSE", 2)])
def test_only_a_long_enough_break_resets_the_driving_time(holding, hours):
    found = words_of(recipe("Driving time with neutral breaks", holding), "x", "RDLP")
    expected = words("RDL", 7, lambda x: all(s.count("D") <= 3 for s in x.split("R" * hours)))
    assert sorted(word.replace("P", "R") for word in found) == sorted(expected)


def test_two_days_off_lie_within_each_week():
    expected = words(
        "-W", 14, lambda x: "--" in x[:7] and "--" in x[7:] and x.count("W") in (9, 10)
    )
    assert words_of(recipe("Two days off in a row each week"), "x", "-W") == expected


def test_two_days_off_are_not_48_hours():
    def is_rested(word):
        return not re.search(r"NN(-{0,2}D|-N)", word)

    assert words_of(recipe("Rest after nights"), "x", "-DN") == words("-DN", 7, is_rested)


def test_a_break_lies_wholly_within_any_seven_days():
    expected = words("-W", 11, lambda x: all("---" in x[k : k + 7] for k in range(5)))
    assert words_of(recipe("A break of three days in any seven"), "x", "-W") == expected


def test_a_single_day_off_does_not_reset_the_on_calls():
    expected = words("-WC", 7, lambda x: all(part.count("C") <= 2 for part in x.split("--")))
    assert words_of(recipe("On-calls between breaks"), "x", "-WC") == expected


def test_a_friday_night_makes_a_working_weekend():
    found = words_of(recipe("A Friday night is weekend work"), "x", "-DN")
    one_is_free = words("-DN", 6, lambda x: {x[:3], x[3:]} & {"---", "D--"})
    assert {x[4:7] + x[11:] for x in found} == one_is_free


def test_no_day_off_pays_for_two_sundays():
    def is_paid(word):
        off = [day for day, shift in zip(days, word, strict=True) if shift == "-"]
        claims = [[day for day in off if 0 < day - s <= 14] for s in (7, 14) if s not in off]
        return any(len(set(chosen)) == len(chosen) for chosen in product(*claims))

    days, found = (7, 10, 14, 17, 24), words_of(recipe("A day off for each Sunday"), "x", "W--")
    assert {"".join(x[day - 1] for day in days) for x in found} == words("W-", 5, is_paid)


def test_one_weekend_in_three_counts_the_last_one():
    def is_spread(days):
        worked = [True] + ["W" in days[k : k + 2] for k in range(0, 10, 2)]
        return all(sum(worked[k : k + 3]) <= 1 for k in range(6))

    found = words_of(recipe("One weekend in three"), "works", "-W")
    weekends = {"".join(x[k : k + 2] for k in range(5, 35, 7)) for x in found}
    assert weekends == words("-W", 10, is_spread)


def test_a_running_pump_is_no_start_except_to_stretch_starts():
    model = recipe("At most k starts")
    assert words_of(model, "on", "01") == words("01", 8, lambda x: x.count("01") <= 1)
    blind = model + "constraint sum(stretch_starts(on, true)) = 2;"
    assert "11001111" in words_of(blind, "on", "01")


def test_starts_in_a_day():
    model = recipe("Starts in a day")
    each_day = words("01", 12, lambda x: max(f"0{x}"[:7].count("01"), x[5:].count("01")) <= 1)
    assert words_of(model, "on", "01") == each_day
    sliding = re.sub(r"stretch_on\(1, 6, (.*?\))\)", r"\1", model)
    any_day = words("01", 12, lambda x: all(f"0{x}"[k : k + 7].count("01") <= 1 for k in range(7)))
    assert words_of(sliding, "on", "01") == any_day


def test_any_change_has_the_same_price():
    two_changes = words("RGB", 5, lambda x: len(list(groupby(f"R{x}"))) == 3)
    assert words_of(recipe("A price for any change"), "line", "RGB") == two_changes


def test_the_roster_from_csv_files_keeps_the_contracts_at_the_least_cost():
    """`test_examples` sees to it that the script prints this roster."""

    def rows_of(header):
        return [line.split(",") for line in recipe(heading, header).splitlines()[1:]]

    def keeps(row, fewest, most, in_a_row, nights):
        too_long = rf"[DN]{{{int(in_a_row) + 1}}}|N{{{int(nights) + 1}}}"
        return int(fewest) <= 7 - row.count("O") <= int(most) and not re.search(
            f"ND|{too_long}", row
        )

    def costs_of(roster):
        return [
            sum(
                int(price) for who, day, price in wishes if who == name and row[int(day) - 1] != "O"
            )
            for (name, *_), row in zip(people, roster, strict=True)
        ]

    heading = "Wishes and contracts from CSV files"
    people, wishes = rows_of("name,fewest"), rows_of("name,day")
    first, second, third = (
        words("ODN", 7, lambda row, terms=terms: keeps(row, *terms)) for _, *terms in people
    )
    rosters = [
        (a, b, c)
        for a, b in product(first, second)
        if all(map(str.__ne__, a, b, strict=False))
        and (c := "".join(min({*"ODN"} - {*day}) for day in zip(a, b, strict=True))) in third
    ]
    printed = [line.split() for line in recipe(heading, "$ python").splitlines()[1:]]
    roster = tuple("".join(shift[0] for shift in line[1:8]) for line in printed)
    assert roster in rosters
    assert costs_of(roster) == [int(line[-1]) for line in printed]
    assert sum(costs_of(roster)) == min(sum(costs_of(other)) for other in rosters)


def test_the_fewest_staff_are_as_many_as_when_each_pair_of_days_off_is_counted(cp_sat):
    """`test_examples` sees to it that the recipe prints this number."""
    demand = re.search(r"demand = (.*);", recipe("The fewest staff", "stretch_crew"))[1]
    model = f"""array[1..6] of var 0..999: off_from; var int: staff :: output = sum(off_from);
        constraint forall(d in 1..7)(
          sum(k in (1..6) diff {{d - 1, d}})(off_from[k]) >= {demand}[d]
        );
        solve minimize staff;"""
    (best,) = outcome_of(model, cp_sat, "minimum").solutions
    assert f"\n{best['staff']} people\n" in recipe("The fewest staff", "$ stretch-mzn")
