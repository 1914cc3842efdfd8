% Generated from stretch_mzn/templates/library/kinds/span.mzn.j2. Do not edit.
include "stretch_internal/rule_set_checks.mzn";

/** @group globals.extensional
  The rule that every stretch (maximal run) of \a group has a span (length) in the set \a spans,
  such as 2..5, 2..infinity or {2, 4}. 0..0 bans the group. At an open end, any span up to the
  largest will do.
*/
function array[int] of int: stretch_span(set of $$E: group, set of int: spans) =
  stretch_internal_noting_enum(
    "\(group)", group,
    stretch_internal_span("\(group)", group, spans)
  );

function array[int] of int: stretch_span($$E: group, set of int: spans) =
  stretch_internal_noting_enum(
    "\({group})", {group},
    stretch_internal_span("\({group})", {group}, spans)
  );

function array[int] of int: stretch_span(bool: group, set of int: spans) =
  stretch_internal_span("\({bool2int(group)})", {bool2int(group)}, spans);

% These only explain a mistake.
function array[int] of int: stretch_span(var set of $$T: group, var set of int: spans) =
  assert(
    false,
    "stretch_span: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_span(NIGHT, 1..k)))",
    []
  );

function array[int] of int: stretch_span(var $$T: group, var set of int: spans) =
  assert(
    false,
    "stretch_span: an argument is a variable, but a rule must be known when the model is "
      ++ "compiled. To let the solver choose it, post a rule for each choice: forall(k in "
      ++ "dom(v))(v = k -> stretch_all(x, stretch_span(NIGHT, 1..k)))",
    []
  );

function array[int] of int: stretch_span(any $T: group, var int: number) =
  assert(
    false,
    "stretch_span: give the spans as a range, not as one number. Write stretch_span(NIGHT, "
      ++ "3..3) for exactly 3, ..3 for at most 3, or 3..infinity for at least 3",
    []
  );
