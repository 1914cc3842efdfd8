% Generated from stretch_mzn/templates/library/public/stretch_rules_of.mzn.j2. Do not edit.
/** @group globals.extensional
  The \a kth rule set of a \a team, from 1. The team is what Python's stretch_mzn.as_data gives
  for a list of rules.
*/
function array[int] of int: stretch_rules_of(array[int] of int: team, int: k) =
  let {
    array[int] of int: cells = array1d(team);
    int: size = if length(cells) > 0 then cells[1] else -1 endif;
  } in
    if
      assert(
        if size in 0..length(cells) - 1 then size = 0 \/ cells[1 + size] = length(cells) else false endif,
        "stretch_rules_of: the array is no team; give it what stretch_mzn.as_data([rules, ...]) gives"
      )
      /\ assert(k in 1..size, "stretch_rules_of: there is no rule set \(k); the team has \(size), from 1")
    then [cells[i] | i in 1 + if k = 1 then 1 + size else cells[k] endif..cells[1 + k]]
    else [] endif;
