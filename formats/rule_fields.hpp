#pragma once

#include <flotilla/problem.hpp>

namespace flotilla::formats {

/// Calls `visit(name, member)` for each field of a problem file's "rules".
template <class Visitor>
void for_each_rule(Visitor visit) {
  visit("float_gap", &Rules::float_gap);
  visit("short_column_lines", &Rules::short_column_lines);
  visit("short_column_penalty", &Rules::short_column_penalty);
  visit("widow_penalty", &Rules::widow_penalty);
  visit("orphan_penalty", &Rules::orphan_penalty);
  visit("stranded_heading_penalty", &Rules::stranded_heading_penalty);
  visit("split_heading_penalty", &Rules::split_heading_penalty);
  visit("no_lone_lines", &Rules::no_lone_lines);
  visit("fewer_words", &Rules::fewer_words);
  visit("rebreak", &Rules::rebreak);
  visit("page_columns", &Rules::page_columns);
  visit("distance_from", &Rules::distance_from);
  visit("straight_distance", &Rules::straight_distance);
  visit("right_to_left", &Rules::right_to_left);
  visit("intrusion_penalty", &Rules::intrusion_penalty);
  visit("stub_lines", &Rules::stub_lines);
  visit("stub_penalty", &Rules::stub_penalty);
  visit("page_turn_penalty", &Rules::page_turn_penalty);
  visit("facing_pages", &Rules::facing_pages);
  visit("blank_penalty", &Rules::blank_penalty);
  visit("note_gap", &Rules::note_gap);
  visit("late_note_penalty", &Rules::late_note_penalty);
  visit("split_note_penalty", &Rules::split_note_penalty);
  visit("balance_penalty", &Rules::balance_penalty);
  visit("balance_tolerance", &Rules::balance_tolerance);
}

}  // namespace flotilla::formats
