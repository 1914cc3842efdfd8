% Generated from stretch_mzn/templates/library/internal/rule_set_checks.mzn.j2. Do not edit.
% Private: checks of rules. Each is true, or stops with a message that starts with `name`.

include "cache.mzn";
include "dispatch.mzn";
include "range_checks.mzn";

test stretch_internal_is_rule_set(array[int] of int: rules) =
  let {
    array[int] of int: starts =
      [place | place in stretch_internal_places(rules)] ++ [length(rules) + 1];
  } in
    starts[1] = 1 /\ forall(k in 1..length(starts) - 1)(
      stretch_internal_is_rule([rules[i] | i in starts[k]..starts[k + 1] - 1])
    );

test stretch_internal_is_rule(array[int] of int: rule) =
  if length(rule) < stretch_internal_HEADER then false
  elseif min(rule[1 + stretch_internal_NUMBERS..1 + stretch_internal_RANGES]) < 0 then false
  elseif stretch_internal_size_at(rule, 1) != length(rule) then false
  elseif stretch_internal_wraps(rule) then
    if stretch_internal_holds_a_rule(rule) then
      stretch_internal_is_within_limits(rule) /\ stretch_internal_fits(rule)
    else false endif
  else stretch_internal_is_within_limits(rule) /\ stretch_internal_fits(rule) endif;

test stretch_internal_holds_a_rule(array[int] of int: rule) =
  if stretch_internal_own_numbers(rule) in 0..rule[1 + stretch_internal_NUMBERS] - 2 then
    stretch_internal_is_rule(stretch_internal_inner(rule))
    /\ not (stretch_internal_kind(stretch_internal_inner(rule)) in stretch_internal_ENDS)
  else false endif;

% For each kind, how many numbers come before those that the user lists.
array[int] of int: stretch_internal_FIELDS = [1, 0, 2, 4, 0, 3, 1, 0, 2, 3, 2, 3, 1, 2, 0, 2, 1];

test stretch_internal_is_within_limits(array[int] of int: rule) =
  if stretch_internal_kind(rule) in index_set(stretch_internal_KIND_NAMES) then
    let {
      string: name = "stretch_" ++ stretch_internal_KIND_NAMES[stretch_internal_kind(rule)];
    } in
      stretch_internal_at_most(
        name, "groups of values in one rule",
        rule[1 + stretch_internal_GROUPS],
        1000
      )
      /\ stretch_internal_at_most(
        name, "ranges of values in one rule",
        rule[1 + stretch_internal_RANGES],
        5000
      )
      /\ stretch_internal_at_most(
        name, "numbers in one rule",
        if stretch_internal_wraps(rule) then stretch_internal_own_numbers(rule)
        else rule[1 + stretch_internal_NUMBERS] endif
          - stretch_internal_FIELDS[stretch_internal_kind(rule)],
        5000
      )
  endif;

% A wrapper takes rules, but no ends.
test stretch_internal_can_wrap(string: name, array[int] of int: rules) =
  assert(
    stretch_internal_is_rule_set(rules),
    name ++ ": rules is no rule set; join calls such as stretch_forbid(...) with ++"
  )
  /\ forall(kind in stretch_internal_ends(rules))(
    assert(
      false,
      name ++ ": it cannot take stretch_" ++ ["open_start", "open_end", "repeating", "history"][
        kind - min(stretch_internal_ENDS) + 1
      ] ++ ", since the ends of the whole rule set apply; join it outside, with ++"
    )
  );

% The rules of a view speak of its Booleans. `example` has its other arguments.
test stretch_internal_can_view(string: name, string: example, array[int] of int: rules) =
  if stretch_internal_can_wrap(name, rules) then
    forall(place in stretch_internal_places(rules))(
      assert(
        stretch_internal_is_on_booleans(stretch_internal_rule_at(rules, place)),
        name ++ ": its rules see Booleans, but one of them names a value of x. Name the values "
          ++ "outside, and write true inside: " ++ name ++ "(" ++ example
          ++ ", stretch_total(true, 0..2))"
      )
    )
  endif;

test stretch_internal_is_on_booleans(array[int] of int: rule) =
  if not (array_union([{0}] ++ stretch_internal_groups_from(rule, 1)) subset 0..1) then false
  elseif stretch_internal_group(rule, 0) != {} then false
  elseif stretch_internal_wraps(rule) then
    stretch_internal_is_on_booleans(stretch_internal_inner(rule))
  else true endif;

% MiniZinc 2.10 compiles `=` on arrays even if they are known, and in output that can abort it.
test stretch_internal_are_equal(array[int] of int: a, array[int] of int: b) =
  if length(a) = length(b) then forall(i in index_set(a))(a[i] = b[i]) else false endif;

test stretch_internal_valid(string: name, array[int] of int: rules, bool: has_cost) =
  if
    stretch_internal_at_most(name, "rules", card(stretch_internal_proper(rules)), 2000)
    /\ assert(
      stretch_internal_is_rule_set(rules),
      name ++ ": rules is no rule set; join calls such as stretch_span(...) with ++, and keep "
        ++ "\(stretch_internal_MARK) out of a history"
    )
  then
    let {
      set of int: ends = stretch_internal_ends(rules);
      array[int] of int: past = stretch_internal_past(rules);
    } in
      assert(
        not ({stretch_internal_HISTORY, stretch_internal_OPEN_START} subset ends),
        name ++ ": stretch_history and stretch_open_start exclude each other"
      )
      /\ assert(
        not ({stretch_internal_HISTORY, stretch_internal_REPEATING} subset ends),
        name ++ ": stretch_history and stretch_repeating exclude each other"
      )
      /\ assert(
        not ({stretch_internal_OPEN_START, stretch_internal_REPEATING} subset ends),
        name ++ ": stretch_open_start and stretch_repeating exclude each other"
      )
      /\ assert(
        not ({stretch_internal_OPEN_END, stretch_internal_REPEATING} subset ends),
        name ++ ": stretch_open_end and stretch_repeating exclude each other"
      )
      /\ forall(place in stretch_internal_places_of(rules, {stretch_internal_HISTORY}))(
        assert(
          stretch_internal_are_equal(
            stretch_internal_numbers_from(stretch_internal_rule_at(rules, place), 1), past
          ),
          name ++ ": there are two different calls of stretch_history; a sequence has one past"
        )
      )
      /\ if not has_cost then
        forall(
          place in stretch_internal_places_holding(rules, stretch_internal_SOFT),
          rule = stretch_internal_innermost(stretch_internal_rule_at(rules, place))
        )(
          assert(
            false,
            name ++ ": stretch_" ++ stretch_internal_KIND_NAMES[stretch_internal_kind(rule)]
              ++ " is a soft rule, which needs a cost; call " ++ name ++ "(x, rules, cost). "
              ++ "So do all rules inside stretch_soft"
          )
        )
      endif
  endif;

function bool: stretch_internal_valid(
  string: name, array[int] of int: rules, bool: has_cost, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid(name, rules, has_cost);
  } in assert(is_fixed(once), "", result);

% Only the values of an enum lack 0. A rule that names another value most likely has its arguments
% in the wrong order, which the types cannot show, since a member of an enum is a number too.
test stretch_internal_warn_outside_enum(set of int: members, array[int] of int: rules) =
  if not (0 in members) then
    stretch_internal_warn_outside_enum(members, rules, stretch_internal_once)
  endif;

function bool: stretch_internal_warn_outside_enum(
  set of int: members, array[int] of int: rules, var bool: once
) :: cache_result =
  let {
    array[int] of int: starts =
      [place | place in stretch_internal_places(rules)] ++ [length(rules) + 1];
    bool: result = forall(k in 1..length(starts) - 1)(
      stretch_internal_warn_outside_enum_in(members, [rules[i] | i in starts[k]..starts[k + 1] - 1])
    );
  } in assert(is_fixed(once), "", result);

test stretch_internal_warn_outside_enum_in(set of int: members, array[int] of int: rule) =
  let {
    set of int: named = array_union(stretch_internal_groups_in(rule));
  } in
    if not (named subset members) then trace(
      "Warning: stretch_"
      ++ stretch_internal_KIND_NAMES[stretch_internal_kind(stretch_internal_innermost(rule))]
      ++ ": it names the value \(stretch_internal_sample(named diff members)), but x holds an enum "
      ++ "of \(card(members)) members. Are its arguments in the right order?\n"
    ) endif;
