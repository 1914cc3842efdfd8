% Generated from stretch_mzn/templates/library/predicate.mzn.j2. Do not edit.
include "fzn_stretch_path_cost.mzn";
include "stretch_internal/argument_checks.mzn";
include "stretch_internal/catalog.mzn";

/** @group globals.extensional
  The sum, over every stretch of \a values[k] in \a x, of \a under[k] for each place by which it
  is shorter than \a lmin[k] and \a over[k] for each place by which it is longer than \a lmax[k].
*/
function var int: stretch_path_cost(
  array[int] of var $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over
) =
  if stretch_internal_valid_stretch_path_cost(
    length(x), values, lmin, lmax, under, over,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif,
    stretch_internal_once
  ) then
    stretch_internal_stretch_path_cost(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(under), array1d(over),
      false, false
    )
  else 0 endif;

/** @group globals.extensional
  The same, but a stretch that touches the start (if \a open_start) or the end (if \a open_end)
  may go on outside \a x, so \a lmin does not apply to it. \a lmax still does.
*/
function var int: stretch_path_cost(
  array[int] of var $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) =
  if stretch_internal_valid_stretch_path_cost(
    length(x), values, lmin, lmax, under, over,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif,
    stretch_internal_once
  ) then
    stretch_internal_stretch_path_cost(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(under), array1d(over),
      open_start, open_end
    )
  else 0 endif;

% For Booleans, which MiniZinc before 2.10 miscompiles where $$E is bool and int at once.
function var int: stretch_path_cost(
  array[int] of var bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over
) =
  stretch_path_cost([bool2int(b) | b in x], values, lmin, lmax, under, over);

function var int: stretch_path_cost(
  array[int] of var bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) =
  stretch_path_cost(
    [bool2int(b) | b in x], values, lmin, lmax, under, over, open_start, open_end
  );

% For known sequences, as in data, output and checkers.
function int: stretch_path_cost(
  array[int] of $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over
) =
  if stretch_internal_valid_stretch_path_cost(
    length(x), values, lmin, lmax, under, over,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_cost(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(under), array1d(over),
      false, false
    )
  else 0 endif;

function int: stretch_path_cost(
  array[int] of $$E: x, array[int] of $$E: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) =
  if stretch_internal_valid_stretch_path_cost(
    length(x), values, lmin, lmax, under, over,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_cost(
      array1d(x), array1d(values), array1d(lmin), array1d(lmax), array1d(under), array1d(over),
      open_start, open_end
    )
  else 0 endif;

function int: stretch_path_cost(
  array[int] of bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over
) =
  if stretch_internal_valid_stretch_path_cost(
    length(x), values, lmin, lmax, under, over,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_cost(
      [bool2int(b) | b in x], array1d(values), array1d(lmin), array1d(lmax), array1d(under),
      array1d(over), false, false
    )
  else 0 endif;

function int: stretch_path_cost(
  array[int] of bool: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) =
  if stretch_internal_valid_stretch_path_cost(
    length(x), values, lmin, lmax, under, over,
    if card({v | v in values}) < length(values) then [show(v) | v in values] else [] endif
  ) then
    stretch_internal_known_stretch_path_cost(
      [bool2int(b) | b in x], array1d(values), array1d(lmin), array1d(lmax), array1d(under),
      array1d(over), open_start, open_end
    )
  else 0 endif;

% `shown` has the values as text if two are equal, or what two parts share.
test stretch_internal_valid_stretch_path_cost(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of int: under, array[int] of int: over, array[int] of string: shown
) =
  stretch_internal_length("stretch_path_cost", "lmin", length(lmin), length(values))
  /\ stretch_internal_length("stretch_path_cost", "lmax", length(lmax), length(values))
  /\ stretch_internal_length("stretch_path_cost", "under", length(under), length(values))
  /\ stretch_internal_length("stretch_path_cost", "over", length(over), length(values))
  /\ stretch_internal_distinct("stretch_path_cost", values, shown)
  /\ stretch_internal_ordered("stretch_path_cost", n, lmin, lmax, [])
  /\ stretch_internal_not_negative("stretch_path_cost", "under", under)
  /\ stretch_internal_not_negative("stretch_path_cost", "over", over);

function bool: stretch_internal_valid_stretch_path_cost(
  int: n, array[int] of int: values, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of int: under, array[int] of int: over, array[int] of string: shown, var bool: once
) :: cache_result =
  let {
    bool: result = stretch_internal_valid_stretch_path_cost(
        n, values, lmin, lmax, under, over, shown
      );
  } in assert(is_fixed(once), "", result);

% These only explain a mistake.
function var int: stretch_path_cost(
  array[int] of var opt int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over
) =
  assert(
    false,
    "stretch_path_cost: x has optional cells. Say which value an absent cell counts as, "
      ++ "with default: stretch_path_cost([cell default OFF | cell in x], ...)",
    0
  );

function var int: stretch_path_cost(
  array[int] of var int: x, array[int] of var int: values, array[int] of var int: lmin,
  array[int] of var int: lmax, array[int] of var int: under, array[int] of var int: over
) =
  assert(
    false,
    "stretch_path_cost: a bound or a value is a variable, but must be known when the model "
      ++ "is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    0
  );

function var int: stretch_path_cost(
  array[int] of var opt int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) =
  assert(
    false,
    "stretch_path_cost: x has optional cells. Say which value an absent cell counts as, "
      ++ "with default: stretch_path_cost([cell default OFF | cell in x], ...)",
    0
  );

function var int: stretch_path_cost(
  array[int] of var int: x, array[int] of var int: values, array[int] of var int: lmin,
  array[int] of var int: lmax, array[int] of var int: under, array[int] of var int: over,
  var bool: open_start, var bool: open_end
) =
  assert(
    false,
    "stretch_path_cost: a bound or a value is a variable, but must be known when the model "
      ++ "is compiled. For the shortest and the longest span as variables, use "
      ++ "stretch_path_spans(x, values, shortest, longest)",
    0
  );

function int: stretch_internal_known_stretch_path_cost(
  array[int] of int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) =
  stretch_internal_known_cost(x, stretch_internal_penalties(
    length(x), [{v} | v in values], lmin, lmax, under, over
  ) ++ stretch_internal_of_ends(stretch_internal_open(open_start, open_end)));

function var int: stretch_internal_stretch_path_cost(
  array[int] of var int: x, array[int] of int: values, array[int] of int: lmin,
  array[int] of int: lmax, array[int] of int: under, array[int] of int: over, bool: open_start,
  bool: open_end
) :: promise_total =
  let {
    var 0..stretch_internal_cost_ceiling(length(x), lmin, lmax, under, over): cost;
    constraint fzn_stretch_path_cost(
      x, values, lmin, lmax, under, over, open_start, open_end, cost
    );
  } in stretch_internal_comparable(cost);
