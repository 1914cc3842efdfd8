% Generated from stretch_mzn/templates/library/public/stretch_starts.mzn.j2. Do not edit.
include "stretch_internal/starts.mzn";

/** @group globals.extensional
  Whether a stretch (maximal run) of \a group begins at each place of \a x. The first place can be
  one.
*/
function array[$$I] of var bool: stretch_starts(array[$$I] of var $$E: x, set of $$F: group) :: no_cse =
  array1d(index_set(x), stretch_internal_starts(
    array1d(x),
    stretch_internal_group_of("stretch_starts", "\(enum_of(x))", "\(enum_of(group))", group)
  ));

function array[$$I] of var bool: stretch_starts(array[$$I] of var $$E: x, $$F: value) :: no_cse =
  array1d(index_set(x), stretch_internal_starts(
    array1d(x),
    stretch_internal_group_of("stretch_starts", "\(enum_of(x))", "\(enum_of(value))", {value})
  ));

function array[$$I] of var bool: stretch_starts(array[$$I] of var bool: x, int: value) :: no_cse =
  array1d(index_set(x), stretch_internal_starts([bool2int(b) | b in x], {value}));

function array[$$I] of bool: stretch_starts(array[$$I] of $$E: x, set of $$F: group) =
  array1d(index_set(x), stretch_internal_known_starts(
    array1d(x),
    stretch_internal_group_of("stretch_starts", "\(enum_of(x))", "\(enum_of(group))", group)
  ));

function array[$$I] of bool: stretch_starts(array[$$I] of $$E: x, $$F: value) =
  array1d(index_set(x), stretch_internal_known_starts(
    array1d(x),
    stretch_internal_group_of("stretch_starts", "\(enum_of(x))", "\(enum_of(value))", {value})
  ));

function array[$$I] of bool: stretch_starts(array[$$I] of bool: x, int: value) =
  array1d(index_set(x), stretch_internal_known_starts([bool2int(b) | b in x], {value}));

% This only explains a mistake.
function array[$$I] of var bool: stretch_starts(array[$$I] of var opt int: x, any $T: group) =
  assert(
    false,
    "stretch_starts: x has optional cells. Say which value an absent cell counts as, with "
      ++ "default: stretch_starts([cell default OFF | cell in x], NIGHT)",
    array1d(index_set(x), [false | cell in x])
  );
