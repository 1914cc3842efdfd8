% Private: checks of arguments. Each is true, or stops with a message that starts with `name`.

include "stretch_encoding.mzn";

test stretch_internal_length(string: name, string: argument, int: found, int: rules) =
  assert(
    found = rules,
    name ++ ": " ++ argument ++ " has length \(found), but needs length \(rules): "
      ++ "one entry for each of the values or parts"
  );

test stretch_internal_same_indices(string: name, array[int] of int: lmin, array[int] of int: lmax) =
  assert(
    index_set(lmin) = index_set(lmax),
    name ++ ": lmax has the index set \(index_set(lmax)), but lmin has \(index_set(lmin))"
  );

test stretch_internal_distinct(string: name, array[int] of int: values) =
  if card({v | v in values}) < length(values) then
    forall(j, k in index_set(values) where j < k)(
      assert(
        values[j] != values[k],
        name ++ ": values[\(j)] and values[\(k)] are both \(values[k]); values must be distinct"
      )
    )
  endif;

test stretch_internal_disjoint(string: name, array[int] of set of int: parts) =
  forall(j, k in index_set(parts) where j < k)(
    assert(
      parts[j] intersect parts[k] = {},
      name ++ ": parts[\(j)] and parts[\(k)] overlap in \(parts[j] intersect parts[k]); "
        ++ "parts must be disjoint"
    )
  );

test stretch_internal_not_negative(string: name, string: argument, array[int] of int: numbers) =
  forall(k in index_set(numbers) where numbers[k] < 0)(
    assert(false, name ++ ": " ++ argument ++ "[\(k)] = \(numbers[k]) is negative")
  );

test stretch_internal_ordered(string: name, array[int] of int: lmin, array[int] of int: lmax) =
  if stretch_internal_not_negative(name, "lmin", lmin) then
    forall(j in index_set(lmin), k = j - min(index_set(lmin)) + min(index_set(lmax)))(
      assert(
        lmin[j] <= lmax[k],
        name ++ ": lmin[\(j)] = \(lmin[j]) exceeds lmax[\(k)] = \(lmax[k])"
      )
    )
  endif;

% No sequence of length n costs more: no place is charged more than the dearest rate.
function int: stretch_internal_cost_ceiling(
  int: n,
  array[int] of int: lmin,
  array[int] of int: lmax,
  array[int] of int: under,
  array[int] of int: over
) =
  let {
    array[int] of int: rates = [
      max(under[k] * (lmin[k] - 1), if lmax[k] < n then over[k] else 0 endif) | k in index_set(lmin)
    ];
  } in n * max([0] ++ rates);
