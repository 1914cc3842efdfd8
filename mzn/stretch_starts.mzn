include "stretch_internal_indicators.mzn";

/** @group globals.extensional
  Whether a stretch (maximal run) of \a group begins at each place of \a x. The first place can be
  one.
*/
function array[$$I] of var bool: stretch_starts(array[$$I] of var $$E: x, set of $$E: group) =
  array1d(index_set(x), stretch_internal_starts(array1d(x), group));

function array[$$I] of var bool: stretch_starts(array[$$I] of var $$E: x, $$E: value) =
  stretch_starts(x, {value});

function array[$$I] of var bool: stretch_starts(array[$$I] of var bool: x, int: value) =
  array1d(index_set(x), stretch_internal_starts([bool2int(b) | b in x], {value}));

function array[$$I] of bool: stretch_starts(array[$$I] of $$E: x, set of $$E: group) =
  array1d(index_set(x), stretch_internal_known_starts(array1d(x), group));

function array[$$I] of bool: stretch_starts(array[$$I] of $$E: x, $$E: value) =
  stretch_starts(x, {value});

function array[$$I] of bool: stretch_starts(array[$$I] of bool: x, int: value) =
  array1d(index_set(x), stretch_internal_known_starts([bool2int(b) | b in x], {value}));

function array[int] of var bool: stretch_internal_starts(
  array[int] of var int: x, set of int: group
) :: promise_total =
  let {
    array[int] of var bool: inside =
      if length(x) = 0 then [] else stretch_internal_inside(x, group) endif;
    array[int] of var bool: starts =
      [if i = 1 then inside[i] else inside[i] /\ not inside[i - 1] endif | i in index_set(x)];
  } in starts;

function array[int] of bool: stretch_internal_known_starts(
  array[int] of int: x, set of int: group
) =
  [x[i] in group /\ (i = 1 \/ not (x[max(1, i - 1)] in group)) | i in index_set(x)];
