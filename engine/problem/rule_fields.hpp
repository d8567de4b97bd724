// Every field of `Rules`, in one table. It serves validation, the file's reader, writer and schema,
// the command line's options, and the fuzzer's scaling and shrinking.
#pragma once

#include <flotilla/problem.hpp>
#include <tuple>
#include <type_traits>

namespace flotilla::engine {

enum class RuleUnit : std::uint8_t {
  height,
  penalty,
  count,  ///< or a price for each unit of height: neither changes with the problem's unit
};

struct NumberRule {
  const char* name;
  std::int32_t Rules::* member;
  const char* summary;
  RuleUnit unit = RuleUnit::penalty;
  std::int32_t most = limits::length;
};

struct SwitchRule {
  const char* name;
  bool Rules::* member;
  const char* summary;
  const char* opposite;  ///< the name of the option that turns it off
};

struct AnchorRule {
  const char* name;
  Anchor Rules::* member;
  const char* summary;
};

/// Files are written in this order, and digests depend on it, so a new row goes last.
inline constexpr std::tuple rule_fields{
    NumberRule{"float_gap", &Rules::float_gap, "The least vertical gap between floats",
               RuleUnit::height},
    NumberRule{"short_column_lines", &Rules::short_column_lines,
               "A column may end up to N lines short", RuleUnit::count, limits::alternatives},
    NumberRule{"short_column_penalty", &Rules::short_column_penalty,
               "For a column that ends short"},
    NumberRule{"widow_penalty", &Rules::widow_penalty, "For a last line atop a column"},
    NumberRule{"orphan_penalty", &Rules::orphan_penalty, "For a first line at a column's foot"},
    NumberRule{"stranded_heading_penalty", &Rules::stranded_heading_penalty,
               "For a heading at a column's foot"},
    NumberRule{"split_heading_penalty", &Rules::split_heading_penalty,
               "For a heading split by a float"},
    SwitchRule{"no_lone_lines", &Rules::no_lone_lines,
               "No line on its own between floats, or between one and the column's edge",
               "lone_lines"},
    NumberRule{"fewer_words", &Rules::fewer_words, "A line may take up to N words fewer than fit",
               RuleUnit::count, limits::alternatives},
    SwitchRule{"rebreak", &Rules::rebreak,
               "Optimise the line breaks afterwards, with the floats held still", "no_rebreak"},
    NumberRule{"page_columns", &Rules::page_columns, "Pages of N columns, which no float crosses",
               RuleUnit::count, limits::page_columns},
    AnchorRule{"distance_from", &Rules::distance_from,
               "Measure from a float's top, middle or bottom"},
    SwitchRule{"straight_distance", &Rules::straight_distance,
               "Measure in a straight line, not along the columns", "no_straight_distance"},
    SwitchRule{"right_to_left", &Rules::right_to_left, "The way that the columns run",
               "left_to_right"},
    NumberRule{"intrusion_penalty", &Rules::intrusion_penalty,
               "For a float that reaches into a closed stretch of text"},
    NumberRule{"stub_lines", &Rules::stub_lines, "Up to N lines that a float cuts off are a stub",
               RuleUnit::count, limits::stub_lines},
    NumberRule{"stub_penalty", &Rules::stub_penalty, "For a stub"},
    NumberRule{"page_turn_penalty", &Rules::page_turn_penalty,
               "For each turn between a float and its reference"},
    SwitchRule{"facing_pages", &Rules::facing_pages, "No page is turned within a spread",
               "no_facing_pages"},
    NumberRule{"blank_penalty", &Rules::blank_penalty,
               "A blank line costs as N lines of distance do", RuleUnit::count, limits::rate},
    NumberRule{"note_gap", &Rules::note_gap, "The gap above a column's footnotes",
               RuleUnit::height},
    NumberRule{"late_note_penalty", &Rules::late_note_penalty,
               "For a note that starts after the column that cites it"},
    NumberRule{"split_note_penalty", &Rules::split_note_penalty,
               "For a note that runs on into another column"},
    NumberRule{"balance_penalty", &Rules::balance_penalty,
               "A line by which the last page is uneven costs as N lines of distance do",
               RuleUnit::count, limits::rate},
    NumberRule{"balance_tolerance", &Rules::balance_tolerance,
               "How uneven the last page may be for nothing", RuleUnit::height},
    NumberRule{"hole_height", &Rules::hole_height, "A column that is blank for so far has a hole",
               RuleUnit::height},
    NumberRule{"hole_penalty", &Rules::hole_penalty, "For a hole"},
    SwitchRule{"flush_spans", &Rules::flush_spans,
               "A spanning float with a place stands at the very top or foot", "no_flush_spans"},
    NumberRule{"pushed_widow_penalty", &Rules::pushed_widow_penalty,
               "For a last line alone under a float"}};

/// Calls `visit` on each row, in order, or only on those of the type `Row`.
template <class Row = void, class Visitor>
void for_each_rule(Visitor visit) {
  const auto offer = [&]<class Each>(const Each& row) {
    if constexpr (std::is_void_v<Row> || std::is_same_v<Row, Each>) visit(row);
  };
  std::apply([&](const auto&... rows) { (offer(rows), ...); }, rule_fields);
}

}  // namespace flotilla::engine
