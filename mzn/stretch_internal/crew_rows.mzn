% Generated from stretch_mzn/templates/library/internal/crew_rows.mzn.j2. Do not edit.
% Private: takes a known flow apart into the sequences of its people.
%
% On each day the people queue in the order of their nodes, which is that of the arcs. So the first
% arc takes as many from the front as it has flow, and so on.

include "crew_layout.mzn";
include "crew_network.mzn";

test stretch_internal_is_crew(array[int] of int: crew) =
  if length(crew) < stretch_internal_CREW_HEADER then false
  else
    crew[1] = stretch_internal_CREW_MARK
    /\ length(crew) = stretch_internal_CREW_HEADER + 3 * crew[stretch_internal_ARCS]
      + (1 + crew[stretch_internal_DAYS]) * crew[stretch_internal_VALUES]
  endif;

function array[int, int] of int: stretch_internal_rows(
  set of int: values, array[int] of int: crew
) =
  if
    assert(
      stretch_internal_is_crew(crew),
      "stretch_rows: the array is no crew. Give it the result of one call of stretch_crew, as in "
        ++ "any: crew = stretch_crew(cover, rules); output [show2d(stretch_rows(Shift, fix(crew)))]"
    )
  then
    let {
      int: n = crew[stretch_internal_DAYS];
      set of int: Day = crew[stretch_internal_FIRST_DAY]..crew[stretch_internal_FIRST_DAY] + n - 1;
      int: first = crew[stretch_internal_FIRST_VALUE];
      set of int: covered = first..first + crew[stretch_internal_VALUES] - 1;
      array[int] of int: cells = assert(
        n = 0 \/ values = covered,
        "stretch_rows: the values are numbered \(values), but those of the cover \(covered). "
          ++ "Give it the second index set of the cover",
        stretch_internal_cells_by_person(crew)
      );
    } in array2d(1..length(cells) div max(1, n), Day, cells)
  else array2d(1..0, 1..0, []) endif;

function array[int] of int: stretch_internal_cells_by_person(array[int] of int: crew) =
  let {
    int: n = crew[stretch_internal_DAYS];
    int: V = crew[stretch_internal_VALUES];
    int: A = crew[stretch_internal_ARCS];
    % The places before each part.
    int: SYMBOL = stretch_internal_CREW_HEADER;
    int: COVER = SYMBOL + V;
    int: KEY = COVER + n * V;
    int: HEAD = KEY + A;
    int: FLOW = HEAD + A;
    int: people = sum(v in 1..V)(crew[COVER + v]);
  } in
    if people = 0 then [] else
      let {
        array[int] of int: heads = [crew[HEAD + arc] | arc in 1..A, k in 1..crew[FLOW + arc]];
        array[int] of int: keys = [crew[KEY + arc] | arc in 1..A, k in 1..crew[FLOW + arc]];
        % A queue holds the place of each person's cell of that day. These come with the last first.
        array[int] of int: queues = stretch_internal_cells_of(
          stretch_internal_queues(heads, 1, n, [n * before + 1 | before in 0..people - 1])
        );
        array[int] of int: places = [
          cell | day in 1..n,
            cell in stretch_internal_slice(queues, (n - day) * people + 1, (n - day + 1) * people)
        ];
        array[int] of int: by_symbol = arg_sort(stretch_internal_slice(crew, SYMBOL + 1, COVER));
        array[int] of int: held = [
          value | before in 0..n - 1, v in by_symbol,
            value in [crew[stretch_internal_FIRST_VALUE] + v - 1],
            k in 1..crew[COVER + V * before + v]
        ];
        % `held` is in the order of days and symbols, and this is where each of its values goes.
        array[int] of int: destinations = sort_by(places, keys);
      } in sort_by(held, destinations)
    endif;

function array[int] of int: stretch_internal_queues(
  array[int] of int: heads, int: first, int: last, array[int] of int: carried
) =
  if first = last then
    let {
      array[int] of int: cells = carried;
      array[int] of int: onward = sort_by(
        [place + 1 | place in carried],
        stretch_internal_slice(heads, (first - 1) * length(carried) + 1, first * length(carried))
      );
    } in [length(onward)] ++ onward ++ cells
  else
    let {
      int: half = (first + last) div 2;
      array[int] of int: early =
        stretch_internal_queues(heads, first, half, carried);
      array[int] of int: midway = stretch_internal_slice(early, 2, 1 + early[1]);
    } in stretch_internal_queues(heads, half + 1, last, midway)
      ++ stretch_internal_cells_of(early)
  endif;
