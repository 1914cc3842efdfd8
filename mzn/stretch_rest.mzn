% Generated from stretch_mzn/templates/library/kinds/rest.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The rule that a stretch of \a group with a span of at least \a from_span is followed by \a k
  cells of \a rest_group, or by as many as the sequence has left. At an open start, only the
  visible part of a stretch counts.
*/
function array[int] of int: stretch_rest(
  set of $$E: group, int: from_span, set of $$F: rest_group, int: k
) =
  stretch_internal_noting_enum(
    "\(rest_group)", rest_group,
    stretch_internal_noting_enum(
      "\(group)", group,
      stretch_internal_rest("\(group)", group, from_span, rest_group, k)
    )
  );

function array[int] of int: stretch_rest(
  set of $$E: group, int: from_span, $$F: rest_group, int: k
) =
  stretch_internal_noting_enum(
    "\({rest_group})", {rest_group},
    stretch_internal_noting_enum(
      "\(group)", group,
      stretch_internal_rest("\(group)", group, from_span, {rest_group}, k)
    )
  );

function array[int] of int: stretch_rest(
  set of $$E: group, int: from_span, bool: rest_group, int: k
) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_rest("\(group)", group, from_span, {bool2int(rest_group)}, k)
  );

function array[int] of int: stretch_rest(
  $$E: group, int: from_span, set of $$F: rest_group, int: k
) =
  stretch_internal_noting_enum(
    "\(rest_group)", rest_group,
    stretch_internal_noting_enum(
      "\({group})", {group},
      stretch_internal_rest("\({group})", {group}, from_span, rest_group, k)
    )
  );

function array[int] of int: stretch_rest($$E: group, int: from_span, $$F: rest_group, int: k) =
  stretch_internal_noting_enum(
    "\({rest_group})", {rest_group},
    stretch_internal_noting_enum(
      "\({group})", {group},
      stretch_internal_rest("\({group})", {group}, from_span, {rest_group}, k)
    )
  );

function array[int] of int: stretch_rest($$E: group, int: from_span, bool: rest_group, int: k) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_rest("\({group})", {group}, from_span, {bool2int(rest_group)}, k)
  );

function array[int] of int: stretch_rest(
  bool: group, int: from_span, set of $$F: rest_group, int: k
) =
  stretch_internal_noting_enum(
    "\(rest_group)", rest_group,
    stretch_internal_rest("\({bool2int(group)})", {bool2int(group)}, from_span, rest_group, k)
  );

function array[int] of int: stretch_rest(bool: group, int: from_span, $$F: rest_group, int: k) =
  stretch_internal_noting_enum(
    "\({rest_group})", {rest_group},
    stretch_internal_rest("\({bool2int(group)})", {bool2int(group)}, from_span, {rest_group}, k)
  );

function array[int] of int: stretch_rest(bool: group, int: from_span, bool: rest_group, int: k) =
  stretch_internal_rest(
    "\({bool2int(group)})", {bool2int(group)}, from_span, {bool2int(rest_group)}, k
  );

% This only explains a mistake.
function array[int] of int: stretch_rest(
  var set of $$T: group, var int: from_span, var set of $$U: rest_group, var int: k
) =
  assert(
    false,
    "stretch_rest: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_rest(NIGHT, 1, OFF, k)))",
    []
  );

function array[int] of int: stretch_rest(
  var set of $$T: group, var int: from_span, var $$U: rest_group, var int: k
) =
  assert(
    false,
    "stretch_rest: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_rest(NIGHT, 1, OFF, k)))",
    []
  );

function array[int] of int: stretch_rest(
  var $$T: group, var int: from_span, var set of $$U: rest_group, var int: k
) =
  assert(
    false,
    "stretch_rest: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_rest(NIGHT, 1, OFF, k)))",
    []
  );

function array[int] of int: stretch_rest(
  var $$T: group, var int: from_span, var $$U: rest_group, var int: k
) =
  assert(
    false,
    "stretch_rest: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_rest(NIGHT, 1, OFF, k)))",
    []
  );
