% Generated from stretch_mzn/templates/library/internal/argument_checks.mzn.j2. Do not edit.
% Private: checks of arguments. Each is true, or stops with a message that starts with `name`.
%
% Those that known sequences need take integers, and the names of enum values as text. MiniZinc 2.6
% would garble a call of a generic function in a saved output model.

include "choice.mzn";
include "cache.mzn";
include "membership.mzn";
include "range_checks.mzn";

test stretch_internal_length(string: name, string: argument, int: found, int: rules) =
  assert(
    found = rules,
    name ++ ": " ++ argument ++ " has length \(found), but needs length \(rules): "
      ++ "one entry for each of the values or parts"
  );

test stretch_internal_distinct(
  string: name, array[int] of int: values, array[int] of string: shown
) =
  let {
    array[int] of int: twins = stretch_internal_first_repeat(values);
  } in
    if length(twins) > 0 then assert(
      false,
      name ++ ": values[\(twins[1])] and values[\(twins[2])] are both "
        ++ shown[twins[1] - min(index_set(values)) + 1] ++ "; values must be distinct"
    ) endif;

% `shown` has what each two parts share, where they share anything.
test stretch_internal_disjoint(
  string: name, array[int] of set of int: parts, array[int] of string: shown
) =
  if length(shown) > 0 then
    forall(j, k in index_set(parts) where j < k)(
      assert(
        parts[j] intersect parts[k] = {},
        name ++ ": parts[\(j)] and parts[\(k)] overlap in " ++ shown[1]
          ++ "; parts must be disjoint"
      )
    )
  endif;

test stretch_internal_not_negative(string: name, string: argument, array[int] of int: numbers) =
  forall(k in index_set(numbers) where numbers[k] < 0)(
    assert(false, name ++ ": " ++ argument ++ "[\(k)] = \(numbers[k]) is negative")
  );

% With n variables, an `lmax` of n or more is no bound, so no `lmin` exceeds it. `shown` has the
% indices, or nothing if they are plain numbers.
test stretch_internal_ordered(
  string: name, int: n, array[int] of int: lmin, array[int] of int: lmax,
  array[int] of string: shown
) =
  let {
    array[int] of int: least = array1d(lmin);
    array[int] of int: most = array1d(lmax);
  } in forall(k in index_set(least) where least[k] < 0 \/ (least[k] > most[k] /\ most[k] < n))(
    assert(
      false,
      name ++ ": lmin[" ++ stretch_internal_index(index_set(lmin), k, shown) ++ "] = \(least[k]) "
        ++ if least[k] < 0 then "is negative"
        else "exceeds lmax[" ++ stretch_internal_index(index_set(lmax), k, shown)
          ++ "] = \(most[k])" endif
    )
  );

function string: stretch_internal_index(set of int: indices, int: k, array[int] of string: shown) =
  if length(shown) > 0 then shown[k] else show(min(indices) + k - 1) endif;

test stretch_internal_same_indices(
  string: name, set of int: of_lmin, set of int: of_lmax, string: lmin_shown, string: lmax_shown
) =
  assert(
    of_lmin = of_lmax,
    name ++ ": lmax has the index set " ++ lmax_shown ++ ", but lmin has " ++ lmin_shown
  );

% Bounds may be indexed by numbers, or by the enum of x. Only `show` tells one enum from another.
test stretch_internal_same_enum(string: name, array[int] of var $$E: x, array[$$I] of int: lmin) =
  if length(x) > 0 /\ "\(index_set(lmin))" != "\(stretch_internal_erased(index_set(lmin)))" then
    forall(
      i in {min(index_set(x))} where has_bounds(x[i]),
      % The first has the enum of x from MiniZinc 2.9 on, and the second in 2.6.
      shown in ["\({lb(x[i])})", "\({to_enum(enum_of(x), lb(x[i]))})"],
      j in index_set(lmin) where stretch_internal_erased({j}) = stretch_internal_erased({lb(x[i])})
    )(
      assert(
        shown = "\({j})" \/ shown = "\(stretch_internal_erased({j}))",
        name ++ ": lmin is indexed by an enum with \({j}), but x holds another, with " ++ shown
      )
    )
  endif;

% These drop the enum from a type.
function set of int: stretch_internal_erased(set of int: values) = values;
function array[int] of int: stretch_internal_erased(array[int] of int: x) = x;
function array[int] of var int: stretch_internal_erased(array[int] of var int: x) = x;

% A plain list starts at 1, whatever the values of x do. The first variable mostly settles it.
test stretch_internal_warn_if_shifted(
  string: name, array[int] of var int: x, array[int] of int: lmin, array[int] of int: lmax
) =
  if length(x) > 0 /\ length(lmin) > 1 then
    if dom(x[min(index_set(x))]) != index_set(lmin) then
      stretch_internal_warn_if_shifted(
        name, stretch_internal_held(x), lmin, lmax, stretch_internal_once
      )
    endif
  endif;

function bool: stretch_internal_warn_if_shifted(
  string: name, set of int: held, array[int] of int: lmin, array[int] of int: lmax, var bool: once
) :: cache_result =
  let {
    bool: result =
      if card(held) = length(lmin) /\ held != index_set(lmin) then
        trace(
          "Warning: " ++ name ++ ": lmin has the index set \(index_set(lmin)), so the bounds go to "
            ++ "those values, but x holds \(held). To bound the values of x, write " ++ name
            ++ "(x, \([v | v in held]), \(array1d(lmin)), \(array1d(lmax)))\n"
        )
      endif;
  } in assert(is_fixed(once), "", result);
