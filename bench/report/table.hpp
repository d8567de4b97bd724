// A table, apart from how it is written. Its text is plain: each writer escapes it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace flotilla::bench {

enum class Tone : std::uint8_t { plain, best, faint, bad };

struct Entry {
  std::string text;
  std::optional<double> number;  ///< unrounded, in the column's unit
  Tone tone = Tone::plain;
  std::string paper;  ///< what the paper prints here, or empty
  std::optional<double> paper_number;
};

enum class Content : std::uint8_t { number, name, sentence };

struct Heading {
  std::string title;
  Content content = Content::number;
  std::string unit;   ///< of `Entry::number`
  std::string group;  ///< a title above this and its neighbours

  [[nodiscard]] bool numeric() const { return content == Content::number; }
};

struct Table {
  std::string id;  ///< the name of its files, and its anchor
  std::string title;
  std::string caption;
  std::vector<Heading> headings;
  std::vector<std::vector<Entry>> rows;

  [[nodiscard]] bool quotes_paper(std::size_t column) const;
  [[nodiscard]] bool quotes_paper() const;
};

/// These two show at most `most_rows`, and say how many they leave out.
/// The text has none of the paper's figures, so that it fits a terminal.
std::string to_text(const Table& table, std::size_t most_rows);
std::string to_html(const Table& table, std::size_t most_rows);

std::string to_markdown(const Table& table);
std::string to_csv(const Table& table);
/// One `table` environment, or one to a page. It needs the booktabs package.
std::string to_latex(const Table& table);

}  // namespace flotilla::bench
