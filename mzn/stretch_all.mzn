% Generated from stretch_mzn/templates/library/public/stretch_all.mzn.j2. Do not edit.
include "stretch_at.mzn";
include "stretch_count.mzn";
include "stretch_ends.mzn";
include "stretch_internal/reification.mzn";
include "stretch_internal/wishes.mzn";
include "stretch_rules_of.mzn";
include "stretch_soft.mzn";
include "stretch_starts.mzn";
include "stretch_span.mzn";
include "stretch_forbid.mzn";
include "stretch_rest.mzn";
include "stretch_penalty.mzn";
include "stretch_price.mzn";
include "stretch_window.mzn";
include "stretch_avoid.mzn";
include "stretch_skip.mzn";
include "stretch_on.mzn";
include "stretch_total.mzn";
include "stretch_per.mzn";
include "stretch_occurrences.mzn";
include "stretch_gap.mzn";

/** @group globals.extensional
  \a x obeys the \a rules, which are joined with ++, as in stretch_all(x, stretch_span(NIGHT,
  2..4) ++ stretch_forbid([NIGHT, DAY])). The same list takes the ends, such as stretch_history.
*/
predicate stretch_all(array[int] of var $$E: x, array[int] of int: rules) =
  if
    stretch_internal_valid("stretch_all", array1d(rules), false, stretch_internal_once)
    /\ stretch_internal_warn_outside_enum(enum_of(x), array1d(rules))
  then
    stretch_internal_all(array1d(x), array1d(rules), 0)
  endif;

/** @group globals.extensional
  \a x obeys the hard \a rules, and \a cost is the sum of the soft ones: those that charge a price
  and forbid nothing, such as stretch_penalty.
*/
predicate stretch_all(array[int] of var $$E: x, array[int] of int: rules, var int: cost) =
  let {
    array[int, int] of set of int: wishes = stretch_internal_wishes(array1d(rules), enum_of(x));
    array[int] of int: others = stretch_internal_without_wishes(array1d(rules), wishes);
  } in
    if
      stretch_internal_valid("stretch_all", others, true, stretch_internal_once)
      /\ stretch_internal_warn_outside_enum(enum_of(x), others)
    then
      if length(wishes) = 0 then stretch_internal_all(array1d(x), others, cost)
      else stretch_internal_all(
        array1d(x), others, cost - stretch_internal_cost_of_wishes(array1d(x), wishes)
      ) endif
    endif;

% For Booleans.
predicate stretch_all(array[int] of var bool: x, array[int] of int: rules) =
  stretch_all([bool2int(b) | b in x], rules);
predicate stretch_all(array[int] of var bool: x, array[int] of int: rules, var int: cost) =
  stretch_all([bool2int(b) | b in x], rules, cost);

% For known sequences.
test stretch_all(array[int] of $$E: x, array[int] of int: rules) =
  stretch_internal_valid("stretch_all", array1d(rules), false)
  /\ stretch_internal_obeys(x, array1d(rules));

test stretch_all(array[int] of $$E: x, array[int] of int: rules, int: cost) =
  stretch_internal_valid("stretch_all", array1d(rules), true)
  /\ stretch_internal_obeys(x, array1d(rules))
  /\ cost = stretch_internal_known_cost(x, array1d(rules));

test stretch_all(array[int] of bool: x, array[int] of int: rules) =
  stretch_internal_valid("stretch_all", array1d(rules), false)
  /\ stretch_internal_obeys([bool2int(b) | b in x], array1d(rules));

test stretch_all(array[int] of bool: x, array[int] of int: rules, int: cost) =
  stretch_internal_valid("stretch_all", array1d(rules), true)
  /\ stretch_internal_obeys([bool2int(b) | b in x], array1d(rules))
  /\ cost = stretch_internal_known_cost([bool2int(b) | b in x], array1d(rules));

/** @group globals.extensional
  The sum of the soft \a rules on \a x. It is undefined where \a x breaks a hard one.
*/
function var int: stretch_cost(array[int] of var $$E: x, array[int] of int: rules) =
  if stretch_internal_warn_outside_enum(enum_of(x), array1d(rules)) then
    stretch_internal_cost_of(array1d(x), array1d(rules))
  else 0 endif;

function var int: stretch_cost(array[int] of var bool: x, array[int] of int: rules) =
  stretch_internal_cost_of([bool2int(b) | b in x], array1d(rules));

function int: stretch_cost(array[int] of $$E: x, array[int] of int: rules) =
  stretch_internal_known_cost_of(array1d(x), array1d(rules));

function int: stretch_cost(array[int] of bool: x, array[int] of int: rules) =
  stretch_internal_known_cost_of([bool2int(b) | b in x], array1d(rules));

% These only explain a mistake.
function var int: stretch_cost(array[int] of var opt int: x, array[int] of int: rules) =
  assert(
    false,
    "stretch_cost: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_cost([cell default OFF | cell in x], rules)",
    0
  );

function var int: stretch_cost(array[int, int] of var opt int: x, array[int] of int: rules) =
  assert(
    false,
    "stretch_cost: x is a matrix, but the rules are for one sequence. Add up its rows: "
      ++ "sum(r in index_set_1of2(x))(stretch_cost(x[r, ..], rules))",
    0
  );

predicate stretch_all(array[int] of var opt int: x, array[int] of int: rules) =
  assert(
    false,
    "stretch_all: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_all([cell default OFF | cell in x], rules)",
    false
  );

predicate stretch_all(array[int, int] of var opt int: x, array[int] of int: rules) =
  assert(
    false,
    "stretch_all: x is a matrix, but the rules are for one sequence. Post them for each "
      ++ "row: forall(r in index_set_1of2(x))(stretch_all(x[r, ..], rules))",
    false
  );

predicate stretch_all(array[int] of var opt int: x, array[int] of int: rules, var int: cost) =
  assert(
    false,
    "stretch_all: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_all([cell default OFF | cell in x], rules, cost)",
    false
  );

predicate stretch_all(
  array[int, int] of var opt int: x, array[int] of int: rules, var int: cost
) =
  assert(
    false,
    "stretch_all: x is a matrix, but the rules are for one sequence. Post them for each "
      ++ "row: forall(r in index_set_1of2(x))(stretch_all(x[r, ..], rules, cost[r]))",
    false
  );
