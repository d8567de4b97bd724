% Floats that fill a column's width, as a constraint model. docs/model.md has the rules.
%
% Such a float leaves no room beside it, so the lines break the same way in every layout. All that
% is left to choose is how many lines come before each float; the positions follow from that.

int: column_height;
array[int] of int: line_height;
array[int] of int: space_after;
array[int] of int: float_height;
array[int] of int: reference_line;

set of int: LINE = index_set(line_height);
set of int: FLOAT = index_set(float_height);

% Any two successive columns hold more than one column's worth.
set of int: POSITION = 0..2 * (sum(line_height) + sum(space_after) + sum(float_height) + column_height);

function var int: next_column(var int: position) =
  (position div column_height + 1) * column_height;

% The first position, from `free` on, at which something so high ends within its column.
function var int: first_fit(var int: free, var int: height) =
  if free + height <= next_column(free) then free else next_column(free) endif;

function var int: cursor_after(var int: line, var int: top) =
  min(top + line_height[line] + space_after[line], next_column(top));

array[FLOAT] of var 0..card(LINE): lines_before;
array[LINE] of var POSITION: line_top;
array[FLOAT] of var POSITION: float_top;
array[0..card(LINE)] of var POSITION: line_end;
array[0..card(FLOAT)] of var POSITION: float_end;

constraint line_end[0] = 0 /\ float_end[0] = 0;
constraint forall(f in 2..card(FLOAT))(lines_before[f - 1] <= lines_before[f]);

constraint forall(l in LINE)(
  let { var int: floats_before = sum(f in FLOAT)(lines_before[f] < l) } in
  line_top[l] = first_fit(max(line_end[l - 1], float_end[floats_before]), line_height[l]) /\
  line_end[l] = cursor_after(l, line_top[l])
);

constraint forall(f in FLOAT)(
  let {
    var int: free = max(line_end[lines_before[f]], float_end[f - 1]);
    var int: next = min(lines_before[f] + 1, card(LINE));
  } in
  float_top[f] = first_fit(free, float_height[f]) /\
  float_end[f] = float_top[f] + float_height[f] /\
  % While words remain, a float may not leave a hole in which the next line would fit.
  (lines_before[f] = card(LINE) \/ float_top[f] < cursor_after(next, first_fit(free, line_height[next])))
);

array[FLOAT] of var POSITION: distance =
  [abs(float_top[f] - line_top[reference_line[f]]) | f in FLOAT];

% These follow from the rest, and prune before the positions are known: whatever stands between a
% float and its reference adds its height to their distance.
array[FLOAT] of var int: lines_astray = [abs(lines_before[f] - reference_line[f]) | f in FLOAT];
constraint forall(f in FLOAT)(
  let { var int: lines_after = lines_before[f] + 1 - reference_line[f] } in
  distance[f] >= min(line_height) * lines_after /\
  (lines_after > 0 \/ distance[f] >= float_height[f] - min(line_height) * lines_after)
);

solve :: int_search([[lines_astray[f], lines_before[f]][k] | f in FLOAT, k in 1..2],
                    input_order, indomain_min)
  minimize sum(distance);

output ["{\"lines\": \(line_top), \"floats\": \(float_top), \"distance\": \(sum(distance))}\n"];
