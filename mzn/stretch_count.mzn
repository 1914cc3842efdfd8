% Generated from stretch_mzn/templates/library/public/stretch_count.mzn.j2. Do not edit.
include "stretch_internal/evaluation.mzn";
include "stretch_internal/posting.mzn";
include "stretch_starts.mzn";

/** @group globals.extensional
  The number of stretches (maximal runs) of \a group in \a x.
*/
function var int: stretch_count(array[int] of var $$E: x, set of $$F: group) =
  stretch_internal_comparable(sum(stretch_internal_starts(
    array1d(x),
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(group))", group)
  )));

/** @group globals.extensional
  The number of stretches of \a group in \a x whose span (length) is in the set \a spans.
*/
function var int: stretch_count(array[int] of var $$E: x, set of $$F: group, set of int: spans) =
  stretch_internal_cost("stretch_count", array1d(x), stretch_internal_tally(
    "\(group)",
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(group))", group),
    spans, length(x)
  ));

function var int: stretch_count(array[int] of var $$E: x, $$F: value) =
  stretch_internal_comparable(sum(stretch_internal_starts(
    array1d(x),
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(value))", {value})
  )));

function var int: stretch_count(array[int] of var $$E: x, $$F: value, set of int: spans) =
  stretch_internal_cost("stretch_count", array1d(x), stretch_internal_tally(
    "\({value})",
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(value))", {value}),
    spans, length(x)
  ));

function var int: stretch_count(array[int] of var bool: x, int: value) =
  stretch_internal_comparable(sum(stretch_internal_starts(
    [bool2int(b) | b in x],
    {value}
  )));

function var int: stretch_count(array[int] of var bool: x, int: value, set of int: spans) =
  stretch_internal_cost("stretch_count", [bool2int(b) | b in x], stretch_internal_tally(
    "\({value})",
    {value},
    spans, length(x)
  ));

% For known sequences.
function int: stretch_count(array[int] of $$E: x, set of $$F: group) =
  sum(stretch_internal_known_starts(
    array1d(x),
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(group))", group)
  ));

function int: stretch_count(array[int] of $$E: x, set of $$F: group, set of int: spans) =
  stretch_internal_known_cost(array1d(x), stretch_internal_tally(
    "\(group)",
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(group))", group),
    spans, length(x)
  ));

function int: stretch_count(array[int] of $$E: x, $$F: value) =
  sum(stretch_internal_known_starts(
    array1d(x),
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(value))", {value})
  ));

function int: stretch_count(array[int] of $$E: x, $$F: value, set of int: spans) =
  stretch_internal_known_cost(array1d(x), stretch_internal_tally(
    "\({value})",
    stretch_internal_group_of("stretch_count", "\(enum_of(x))", "\(enum_of(value))", {value}),
    spans, length(x)
  ));

function int: stretch_count(array[int] of bool: x, int: value) =
  sum(stretch_internal_known_starts(
    [bool2int(b) | b in x],
    {value}
  ));

function int: stretch_count(array[int] of bool: x, int: value, set of int: spans) =
  stretch_internal_known_cost([bool2int(b) | b in x], stretch_internal_tally(
    "\({value})",
    {value},
    spans, length(x)
  ));

% These only explain a mistake.
function var int: stretch_count(array[int] of var int: x, any $T: group, var int: number) =
  assert(
    false,
    "stretch_count: give the spans as a range, not as one number. Write stretch_count(x, "
      ++ "NIGHT, 3..3) for exactly 3, ..3 for at most 3, or 3..infinity for at least 3",
    0
  );

function var int: stretch_count(
  array[int] of var int: x, var set of $$T: group, var set of int: spans
) =
  assert(
    false,
    "stretch_count: the group or the spans are variables, but must be known when the model "
      ++ "is compiled",
    0
  );

function var int: stretch_count(array[int] of var int: x, var $$T: value, var set of int: spans) =
  assert(
    false,
    "stretch_count: the group or the spans are variables, but must be known when the model "
      ++ "is compiled",
    0
  );

function var int: stretch_count(array[int] of var opt int: x, any $T: group) =
  assert(
    false,
    "stretch_count: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_count([cell default OFF | cell in x], NIGHT)",
    0
  );

function var int: stretch_count(
  array[int] of var opt int: x, any $T: group, var set of int: spans
) =
  assert(
    false,
    "stretch_count: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_count([cell default OFF | cell in x], NIGHT, 2..3)",
    0
  );
