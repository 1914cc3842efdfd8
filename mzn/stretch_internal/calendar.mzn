% Generated from stretch_mzn/templates/library/internal/calendar.mzn.j2. Do not edit.
% Private: which places fall on which days of a period. Place 1 of x is day 1.

function int: stretch_internal_day(int: place, int: period) =
  ((place - 1) mod period + period) mod period + 1;

function set of int: stretch_internal_falling_on(
  set of int: places, set of int: days, int: period
) =
  if period = 1 \/ places = {} then places
  else places intersect {
    turn * period + day | turn in min(places) div period - 1..max(places) div period, day in days
  } endif;
