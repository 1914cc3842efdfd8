% Generated from stretch_mzn/templates/library/internal/crew_limits.mzn.j2. Do not edit.
% Private: refuses a crew whose network would be too large, and finds the rule to blame.

include "crew_rules.mzn";

% The days on which people have a choice. A network does not widen on the others.
function int: stretch_internal_open_days(int: n, int: S, set of int: closed) =
  max(1, sum(day in 1..n)(card(closed intersect S * (day - 1) + 1..S * day) < max(1, S - 1)));

% The places in `costs` of the arcs of one day. Each open day has an equal share of the limit, so that
% a network is refused as soon as it is too wide. States with very many `counters` take longer.
function array[int] of int: stretch_internal_open_arcs(
  array[int] of int: rules, int: n, int: open_days, int: counters, array[int] of int: costs
) =
  let {
    array[int] of int: arcs = [k | k in index_set(costs) where costs[k] != stretch_internal_BREACH];
    int: slowness = 1 + counters div 32;
    int: most = 250000 div open_days div slowness;
  } in
    if length(arcs) <= most then arcs
    else stretch_internal_refuse_crew(
      stretch_internal_largest_rule(rules, n),
      "one day has \(length(arcs)) arcs, and the limit is \(most), which is "
        ++ "250000 over \(open_days) days"
        ++ if slowness > 1 then ", and less for \(counters) counters at once" else "" endif
    ) endif;

% The rule whose own networks have the most nodes.
function array[int] of int: stretch_internal_largest_rule(array[int] of int: rules, int: n) =
  let {
    array[int] of int: places = [place | place in stretch_internal_proper(rules)];
    array[int] of int: sizes = [
      if length(places) = 1 then 1 else
        let {
          array[int] of int: alone = stretch_internal_some(rules, {place});
          array[int] of int: samples =
            [stretch_internal_sample(class) | class in stretch_internal_classes(alone)];
        } in
          length(stretch_internal_networks(alone, n, [], samples, {}))
          div (2 * length(samples) + 1)
      endif
      | place in places
    ];
  } in stretch_internal_rule_at(rules, places[arg_max(sizes)]);

% It blames the first of the rules.
function array[int] of int: stretch_internal_refuse_crew(array[int] of int: rules, string: why) =
  let {
    array[int] of int: rule = stretch_internal_rule_at(rules, 1);
    array[int] of int: own = stretch_internal_innermost(rule);
    int: kind = stretch_internal_kind(own);
  } in assert(
    false,
    "stretch_crew: the network is too large: " ++ why ++ ". The rule that multiplies it most is "
      ++ "the stretch_" ++ stretch_internal_KIND_NAMES[kind]
      ++ if kind in stretch_internal_SLIDING then " of \(stretch_internal_reach(own)) cells"
        else "" endif
      ++ " on the values numbered \(array_union(stretch_internal_groups_from(own, 1)))"
      ++ if stretch_internal_wraps(rule) then
        ", inside stretch_" ++ stretch_internal_KIND_NAMES[stretch_internal_kind(rule)]
      else "" endif
      ++ ". Narrow it, or use rows: stretch_all(x[p, ..], rules) for each person p. If the cover "
      ++ "is 0 on many days, say so before the call, since a constraint item comes too late: "
      ++ "any: crew = let { constraint ... } in stretch_crew(cover, rules)",
    []
  );
