#include <algorithm>
#include <charconv>
#include <utility>

#include "latex/record/record.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {
namespace {

/// The penalties with which LaTeX calls its output routine for a float, and for no column.
constexpr int float_in_paragraph = -10002;
constexpr int float_between_paragraphs = -10003;
constexpr int before_float = -10004;

/// The words of one line of the record. One that is missing reads as 0, or as empty.
class Fields {
 public:
  explicit Fields(std::string_view text) : text_(text) {}

  std::string_view word() {
    text_ = typeset::trimmed(text_);
    const std::string_view taken = text_.substr(0, text_.find(' '));
    text_.remove_prefix(taken.size());
    return taken;
  }
  int integer() {
    const std::string_view text = word();
    int value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return std::clamp(value, -(1 << 30), 1 << 30);
  }
  bool flag() { return integer() != 0; }
  double share() { return static_cast<double>(integer()) / point; }
  Glue glue() { return {integer(), integer()}; }
  Spot spot() { return {integer() - 1, integer(), integer()}; }
  [[nodiscard]] std::string rest() const { return std::string(typeset::trimmed(text_)); }

 private:
  std::string_view text_;
};

/// TeX tries a column's breaks again after each float, and each time tells how much room is left.
class PageTrace {
 public:
  void read(std::string_view line) {
    if (line.starts_with("%% goal height=")) {
      line.remove_prefix(15);
      goal_ = take_points(line);
    } else if (line.starts_with("% t=") && goal_ < 16000 * point) {
      line.remove_prefix(4);
      const Scaled down = take_points(line);
      if (typeset::contains(line, " p=-10004 ")) last_float_ = down;
      line.remove_prefix(std::min(line.find("g=") + 2, line.size()));
      taken_.try_emplace(down, goal_ - take_points(line));
    }
  }

  /// How far down the float stands that has just come.
  Scaled take_float() { return std::exchange(last_float_, 0); }

  std::vector<Insertion> take_column() {
    std::vector<Insertion> insertions;
    Scaled so_far = 0;
    for (const auto& [down, taken] : taken_) {
      if (std::abs(taken - so_far) > 2) insertions.push_back({down, taken - so_far});
      so_far = taken;
    }
    taken_.clear();
    last_float_ = 0;
    return insertions;
  }

 private:
  Scaled goal_ = 0;
  Scaled last_float_ = 0;
  std::map<Scaled, Scaled> taken_;  ///< by how far down, at the first try
};

/// The package `balance` puts a page's first column back, and makes one of twice the height.
void undo_balancing(const ColumnRecord& first, ColumnRecord& both) {
  std::uint64_t repeated = 0;
  for (const auto* items : {&first.items, &first.notes}) {
    for (const Item& item : *items) repeated += item.float_serial ? 0 : item.letters.count;
  }
  auto item = both.items.begin();
  for (std::uint64_t seen = 0; item != both.items.end() && (seen < repeated || item->float_serial ||
                                                            item->kind != Item::Kind::box);
       ++item) {
    seen += item->float_serial ? 0 : item->letters.count;
    both.room -= item->height + item->depth;
  }
  both.items.erase(both.items.begin(), item);
  both.height = first.height;
  both.dropped.clear();
  both.insertions.clear();
}

class LogReader {
 public:
  explicit LogReader(std::string_view log) : lines_(typeset::split(log, "\r\n")) {}

  Record read() && {
    while (next_ < lines_.size()) {
      const std::string_view line = lines_[next_++];
      if (line.starts_with("flotilla:")) {
        Fields fields(line.substr(9));
        read_event(fields.word(), fields);
      } else if (line.starts_with('%')) {
        trace_.read(line);
      } else if (line.starts_with("Overfull \\") && line.size() > 16) {
        read_overfull(line[10] == 'v', line.substr(16));
      }
    }
    fix_captions();
    return std::move(record_);
  }

 private:
  void read_event(std::string_view name, Fields& fields) {
    if (name == "foreign") record_.has_foreign_output = true;
    if (name == "pageref") record_.prints_page_numbers = true;
    if (name == "part") begin_part(fields.integer());
    if (name == "output") read_output(fields);
    if (name == "column") read_column(fields);
    if (name == "mark") read_mark(fields);
    if (name == "opens") fix_captions();
    if (name == "opens" || name == "noted") is_noted_ = name == "noted";
    if (name == "closes") close_float(fields);
    if (name == "class") read_rules(fields);
    if (name == "float") read_float(fields);
    if (name == "sheet") read_sheet(fields);
    if (name == "shipped" || name == "room") read_spot(name == "room", fields);
    if (name == "reference") read_reference(fields);
    if (name == "cited") read_citation(fields);
    if (name == "page") record_.pages.push_back({fields.integer(), fields.rest()});
    if (name == "digest") {
      const std::string digest(fields.word());
      record_.digests[fields.rest()] = digest;
    }
  }

  /// TeX gives the box's words on one line, and then lists it.
  void read_overfull(bool is_vertical, std::string_view amount) {
    const Scaled excess = take_points(amount);
    record_.overfull.push_back(
        {is_vertical, excess, part_,
         !record_.columns.empty() && !record_.columns.back().insertions.empty()});
    for (std::size_t at = next_; at < std::min(next_ + 4, lines_.size()) && !is_vertical; ++at) {
      if (!lines_[at].starts_with("\\hbox(")) continue;
      overfull_lines_[fingerprint_of(std::span(lines_).subspan(at))] = excess;
      return;
    }
  }

  std::vector<Item> take_listing() {
    const auto rest = std::span(lines_).subspan(next_);
    const auto end = std::ranges::find(rest, "flotilla:end");
    next_ = std::min(lines_.size(), next_ + (end - rest.begin()) + 1);
    return read_listing({rest.begin(), end}, overfull_lines_);
  }

  void begin_part(int part) {
    part_ = part;
    column_ = {};
    has_begun_ = has_text_ = false;
    trace_.take_column();
  }

  /// Only what is dropped before a column's first box is of the text. The rest comes of LaTeX
  /// taking the page apart to look at a float.
  void read_output(Fields& fields) {
    const int penalty = fields.integer();
    if (!std::exchange(has_begun_, true)) column_.takes_top_floats = fields.flag();
    std::vector<Item> dropped = take_listing();
    if (has_text_) return;
    if (penalty == float_in_paragraph || penalty == float_between_paragraphs) {
      const auto end = std::ranges::find(dropped, before_float, &Item::penalty);
      dropped.erase(end == dropped.end() ? dropped.begin() : end, dropped.end());
    } else if (penalty == -infinite_penalty - 1) {
      return;
    } else {
      has_text_ = true;
    }
    column_.dropped.insert(column_.dropped.end(), dropped.begin(), dropped.end());
  }

  void read_column(Fields& fields) {
    column_.part = part_;
    column_.page = fields.integer() - 1;
    column_.penalty = fields.integer();
    column_.has_title = fields.integer() < 0;
    for (bool* flag : {&column_.is_latexs_own, &column_.is_one_of_two, &column_.is_first})
      *flag = fields.flag();
    for (Scaled* length : {&column_.text_height, &column_.height, &column_.room, &column_.top_skip,
                           &column_.max_depth, &column_.note_gap, &column_.line,
                           &column_.shortening, &column_.gutter, &column_.margin})
      *length = fields.integer();
    column_.items = take_listing();
    column_.notes = take_listing();
    column_.insertions = trace_.take_column();
    if (!column_.is_first && column_.height > column_.text_height && !record_.columns.empty())
      undo_balancing(record_.columns.back(), column_);
    record_.columns.push_back(std::exchange(column_, {}));
    has_begun_ = has_text_ = false;
  }

  void read_mark(Fields& fields) {
    using enum Mark::Kind;
    static const std::map<std::string_view, Mark::Kind> kinds{
        {"barrier", barrier}, {"barrier-end", barrier_end}, {"appendix", appendix},
        {"keep", keep},       {"keep-end", keep_end},       {"foreign", foreign},
        {"wrap", wrap},       {"caption", caption},         {"split", split},
        {"inset", inset},     {"inset-end", inset_end}};
    const TextPlace place{record_.columns.size(), fields.integer()};
    const auto kind = kinds.find(fields.word());
    if (kind == kinds.end()) return;
    Mark mark{kind->second, part_, place};
    if (mark.kind == wrap) mark.height = fields.integer();
    if (mark.kind == caption) {
      mark.type = fields.word();
      mark.number = fields.rest();
    }
    (mark.kind == caption ? captions_ : record_.marks).push_back(std::move(mark));
  }

  /// Those that no float has claimed stand in the text.
  void fix_captions() {
    record_.marks.insert(record_.marks.end(), captions_.begin(), captions_.end());
    captions_.clear();
  }

  void close_float(Fields& fields) {
    FloatRecord& closed = in_boxes_[fields.integer()] = {};
    closed.type = fields.rest();
    if (closed.type == "margin") return;
    closed.has_note_mark = is_noted_;
    for (const Mark& caption : std::exchange(captions_, {})) {
      if (closed.numbers.empty()) closed.type = caption.type;
      if (caption.type == closed.type && std::ranges::count(closed.numbers, caption.number) == 0)
        closed.numbers.push_back(caption.number);
    }
  }

  void read_rules(Fields& fields) {
    rules_ = {fields.integer(), fields.integer(), fields.integer(), fields.integer(),
              fields.share(),   fields.share(),   fields.share(),   fields.share(),
              fields.share(),   fields.share(),   fields.glue(),    fields.glue(),
              fields.glue(),    fields.glue(),    fields.glue(),    fields.glue(),
              fields.glue(),    fields.glue(),    fields.flag()};
  }

  void read_float(Fields& fields) {
    const int box = fields.integer();
    serials_[box] = record_.floats.size();
    FloatRecord& found = record_.floats.emplace_back(std::exchange(in_boxes_[box], {}));
    const int bits = fields.integer();
    found.specifier = {(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0,
                       (bits & 16) == 0};
    found.is_in_paragraph = fields.integer() == float_in_paragraph;
    found.follows_heading = fields.flag();
    found.width = fields.integer();
    found.height = fields.integer();
    // LaTeX marks a float that spans the columns with the least depth that there is.
    const Scaled depth = fields.integer();
    found.is_wide = depth == 1;
    found.height += depth;
    found.rules = rules_;
    found.part = part_;
    found.source = {record_.columns.size(), trace_.take_float()};
    for (const Item& item : take_listing()) {
      found.labels.insert(found.labels.end(), item.labels.begin(), item.labels.end());
      found.letters += item.letters;
      found.protrusion = std::max(found.protrusion, item.protrusion);
    }
  }

  void read_sheet(Fields& fields) {
    ++sheets_;
    for (auto found = serials_.find(fields.integer()); found != serials_.end();
         found = serials_.find(fields.integer()))
      record_.floats[found->second].sheet = sheets_;
  }

  void read_spot(bool is_room, Fields& fields) {
    const auto serial = static_cast<std::size_t>(fields.integer() - 1);
    if (serial >= record_.floats.size()) return;
    if (is_room) {
      record_.floats[serial].room = fields.spot();
    } else {
      record_.floats[serial].spots.push_back(fields.spot());
      record_.floats[serial].rank = ++shipped_;
    }
  }

  void read_reference(Fields& fields) {
    std::vector<std::string>& keys = record_.references.emplace_back().keys;
    const std::string list = fields.rest();
    keys.push_back(list);
    if (!typeset::contains(list, ",")) return;
    for (const std::string_view key : typeset::split(list, ","))
      keys.emplace_back(typeset::trimmed(key));
  }

  void read_citation(Fields& fields) {
    const auto serial = static_cast<std::size_t>(fields.integer() - 1);
    if (serial >= record_.references.size() || record_.references[serial].page) return;
    record_.references[serial].page = fields.integer() - 1;
    record_.references[serial].rank = ++shipped_;
  }

  std::vector<std::string_view> lines_;
  std::size_t next_ = 0;
  Record record_;
  PageTrace trace_;
  OverfullLines overfull_lines_;
  int part_ = 0;
  int sheets_ = 0;
  int shipped_ = 0;
  FloatRules rules_;
  ColumnRecord column_;
  bool has_begun_ = false;  ///< the output routine has seen this column
  bool has_text_ = false;   ///< and with a box in it
  bool is_noted_ = false;   ///< since the last float began
  std::vector<Mark> captions_;
  std::map<int, FloatRecord> in_boxes_;  ///< by TeX's register, until they reach the page
  std::map<int, std::size_t> serials_;   ///< of the last float in each register
};

}  // namespace

Record read_record(std::string_view log) {
  Record record = LogReader(log).read();
  // From here on a page is a valid index.
  const auto is_unknown = [&](int page) { return page < 0 || page >= std::ssize(record.pages); };
  for (FloatRecord& each : record.floats)
    std::erase_if(each.spots, [&](const Spot& spot) { return is_unknown(spot.page); });
  for (ReferenceRecord& each : record.references) {
    if (each.page && is_unknown(*each.page)) each.page.reset();
  }
  return record;
}

}  // namespace flotilla::latex
