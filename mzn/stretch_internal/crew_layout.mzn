% Generated from stretch_mzn/templates/library/internal/crew_layout.mzn.j2. Do not edit.
% Private: how a crew is laid out in an array of integers. After a header come, in this order:
%
%   the symbol of each value,   the cover by day and value,
%   for each arc its key, which is S * (day - 1) + symbol,   the node it enters,   its flow
%
% The arcs are in the order of the nodes that they leave. Only the cover and the flow are variables.

% It begins a crew. The solver prints it, so it is a number that Chuffed can hold.
int: stretch_internal_CREW_MARK = -1000003;

% The places of the header's fields after the mark, and its length.
int: stretch_internal_FIRST_DAY = 2;
int: stretch_internal_DAYS = 3;
int: stretch_internal_FIRST_VALUE = 4;
int: stretch_internal_VALUES = 5;
int: stretch_internal_ARCS = 6;
int: stretch_internal_CREW_HEADER = 6;
