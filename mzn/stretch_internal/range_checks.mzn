% Generated from stretch_mzn/templates/library/internal/range_checks.mzn.j2. Do not edit.
% Private: checks of a set of spans, counts or sums. Each is true, or stops with a message that
% starts with `name` and calls the numbers by their `noun`.

include "layout.mzn";

% A range with no lower end, such as ..2, holds negative numbers but does not mean them.
test stretch_internal_are_counts(string: name, string: noun, string: group, set of int: numbers) =
  assert(numbers != {}, name ++ ": the set of " ++ noun ++ " for " ++ group ++ " is empty")
  /\ assert(
    numbers intersect -infinity..-1 = {} \/ min(stretch_internal_ALL)..0 subset numbers,
    name ++ ": the set of " ++ noun ++ " for " ++ group ++ " holds a negative number"
  );

test stretch_internal_is_interval(
  string: name, string: noun, string: group, set of int: numbers, string: example
) =
  stretch_internal_are_counts(name, noun, group, numbers)
  /\ assert(
    length(set_to_ranges(numbers intersect stretch_internal_ALL)) = 2,
    name ++ ": the " ++ noun ++ " \(numbers) for " ++ group ++ " have a hole; give a range "
      ++ example
  );

% The first number of a range, from 0, and the last or UNBOUNDED.
function array[int] of int: stretch_internal_limits(set of int: numbers) =
  [
    if 0 in numbers then 0 else min(numbers) endif,
    if max(stretch_internal_ALL) in numbers then stretch_internal_UNBOUNDED else max(numbers) endif
  ];

% The places of the first two equal values, or none.
function array[int] of int: stretch_internal_first_repeat(array[int] of int: values) =
  if card({value | value in values}) = length(values) then [] else
    let {
      int: j = min(j, k in index_set(values) where j < k /\ values[j] = values[k])(j);
    } in [j, min(k in index_set(values) where j < k /\ values[j] = values[k])(k)]
  endif;

% For sizes that would take gigabytes.
test stretch_internal_at_most(string: name, string: noun, int: number, int: limit) =
  assert(number <= limit, name ++ ": there are \(number) " ++ noun ++ "; the limit is \(limit)");
