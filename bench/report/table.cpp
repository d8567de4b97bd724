#include "bench/report/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Strings = std::vector<std::string>;

/// Neighbouring columns under one title, which may be empty.
struct Group {
  std::string title;
  std::size_t first = 0;
  std::size_t columns = 0;
};

/// Nothing if no column has a group.
std::vector<Group> groups_of(const Table& table) {
  std::vector<Group> groups;
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const std::string& title = table.headings[column].group;
    if (groups.empty() || groups.back().title != title) groups.push_back({title, column});
    ++groups.back().columns;
  }
  if (groups.size() == 1 && groups.front().title.empty()) groups.clear();
  return groups;
}

template <class Items, class Write>
Strings each(const Items& items, Write write) {
  Strings written;
  for (const auto& item : items) written.push_back(write(item));
  return written;
}

std::string full_title(const Heading& heading) {
  return heading.group.empty() ? heading.title : heading.group + ": " + heading.title;
}

std::string caption_with_key(const Table& table, std::string_view where) {
  if (!table.quotes_paper()) return table.caption;
  return fmt::format(
      "{} {} are the paper's figures: for its own documents, of which ours are synthetic "
      "stand-ins, and timed on other hardware, a 3.2 GHz Pentium 4.",
      table.caption, where);
}

std::string with_paper(const Entry& entry) {
  return entry.paper.empty() ? entry.text : fmt::format("{} ({})", entry.text, entry.paper);
}

std::span<const std::vector<Entry>> first_rows(const Table& table, std::size_t most) {
  return std::span(table.rows).first(std::min(most, table.rows.size()));
}

std::string note_of_omitted(const Table& table, std::size_t most) {
  if (table.rows.size() <= most) return "";
  return fmt::format("tables/{}.csv has {} more.", table.id,
                     counted(table.rows.size() - most, "row"));
}

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string padded(const std::string& text, std::size_t width, bool to_the_right) {
  const std::string padding(width - std::min(width, characters_in(text)), ' ');
  return to_the_right ? padding + text : text + padding;
}

std::string text_line(const Strings& fields) {
  const std::string line = "  " + join(fields, "  ");
  return line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
}

std::string_view class_of(const Heading& heading) {
  constexpr std::array classes{"number", "name", "sentence"};
  return classes.at(static_cast<std::size_t>(heading.content));
}

std::string html_entry(const Entry& entry, const Heading& heading, bool first) {
  constexpr std::array tones{"", " best", " faint", " bad"};
  return fmt::format(
      "<{0}{1} class=\"{2}{3}\">{4}{5}</{0}>", first ? "th" : "td", first ? " scope=\"row\"" : "",
      class_of(heading), tones.at(static_cast<std::size_t>(entry.tone)), escape_markup(entry.text),
      entry.paper.empty() ? ""
                          : "<small class=\"paper\">" + escape_markup(entry.paper) + "</small>");
}

std::string csv_number(const std::optional<double>& number) {
  return number ? fmt::format("{}", *number) : "";
}

constexpr std::string_view latex_float = R"(\begin{{table}}
\centering\footnotesize\setlength{{\tabcolsep}}{{4pt}}\setlength{{\belowcaptionskip}}{{6pt}}
{}\sbox0{{\begin{{tabular}}{{{}}}
\toprule
{}\midrule
{}\bottomrule
\end{{tabular}}}}
\ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{{\resizebox{{\linewidth}}{{!}}{{\usebox0}}}}\fi\fi
\makebox[\linewidth]{{\usebox0}}
\end{{table}}
)";

std::string latex_line(const Strings& fields) { return join(fields, " & ") + " \\\\\n"; }

std::string latex_head(const Table& table) {
  std::string head;
  if (const auto groups = groups_of(table); !groups.empty()) {
    head = latex_line(each(groups, [](const Group& group) {
      return fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", group.columns,
                         escape_latex(group.title));
    }));
    for (const Group& group : groups) {
      if (group.title.empty()) continue;
      head +=
          fmt::format("\\cmidrule(lr){{{}-{}}}\n", group.first + 1, group.first + group.columns);
    }
  }
  return head + latex_line(each(table.headings, [](auto& one) { return escape_latex(one.title); }));
}

/// With the paper's figures on a line below, if it has any.
std::string latex_row(const std::vector<Entry>& row) {
  std::string ours = latex_line(each(row, [](auto& entry) { return escape_latex(entry.text); }));
  if (std::ranges::all_of(row, [](const Entry& entry) { return entry.paper.empty(); })) return ours;
  return ours + latex_line(each(row, [](const Entry& entry) {
           return entry.paper.empty() ? "" : "\\textit{" + escape_latex(entry.paper) + "}";
         }));
}

}  // namespace

bool Table::quotes_paper(std::size_t column) const {
  return std::ranges::any_of(rows, [&](const auto& row) { return !row[column].paper.empty(); });
}

bool Table::quotes_paper() const {
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (quotes_paper(column)) return true;
  }
  return false;
}

std::string to_text(const Table& table, std::size_t most_rows) {
  std::vector<Strings> lines{each(table.headings, [](const Heading& one) { return one.title; })};
  for (const auto& row : first_rows(table, most_rows)) {
    lines.push_back(each(row, [](const Entry& entry) { return entry.text; }));
  }
  std::vector<std::size_t> widths(table.headings.size());
  for (Strings& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      line[column] = escape_plain(line[column]);
      widths[column] = std::max(widths[column], characters_in(line[column]));
    }
  }

  std::string text = table.title + "\n";
  const Strings group_titles = each(groups_of(table), [&](const Group& group) {
    std::size_t width = 2 * (group.columns - 1);
    for (const std::size_t one : std::span(widths).subspan(group.first, group.columns))
      width += one;
    const std::string title = escape_plain(group.title);
    widths[group.first] += characters_in(title) - std::min(characters_in(title), width);
    return padded(title, width, true);
  });
  if (!group_titles.empty()) text += text_line(group_titles);
  for (Strings& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      line[column] = padded(line[column], widths[column], table.headings[column].numeric());
    }
    text += text_line(line);
  }
  const std::string omitted = note_of_omitted(table, most_rows);
  return omitted.empty() ? text : text + text_line({omitted});
}

std::string to_html(const Table& table, std::size_t most_rows) {
  const Strings groups = each(groups_of(table), [](const Group& group) {
    return fmt::format(R"(<th colspan="{}" scope="colgroup" class="group">{}</th>)", group.columns,
                       escape_markup(group.title));
  });
  const Strings titles = each(table.headings, [](const Heading& heading) {
    return fmt::format(R"(<th scope="col" class="{}">{}</th>)", class_of(heading),
                       escape_markup(heading.title));
  });
  std::string body;
  for (const auto& row : first_rows(table, most_rows)) {
    body += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      body += html_entry(row[column], table.headings[column], column == 0);
    }
    body += "</tr>\n";
  }
  return fmt::format(
      "<figure class=\"card\" id=\"{0}\"><figcaption><h3>{1}</h3><p>{2} {3}</p></figcaption>\n"
      "<div class=\"scroll\" tabindex=\"0\" role=\"region\" aria-label=\"{1}\"><table>\n"
      "<thead>{4}<tr>{5}</tr></thead>\n<tbody>\n{6}</tbody></table></div></figure>\n",
      table.id, escape_markup(table.title), escape_markup(caption_with_key(table, "In small type")),
      note_of_omitted(table, most_rows), groups.empty() ? "" : "<tr>" + join(groups, "") + "</tr>",
      join(titles, ""), body);
}

std::string to_markdown(const Table& table) {
  const auto line = [](const Strings& fields) { return "| " + join(fields, " | ") + " |\n"; };
  std::string text = fmt::format("### {}\n\n{}\n\n", escape_markdown(table.title),
                                 escape_markdown(caption_with_key(table, "In brackets")));
  text += line(each(table.headings, [](auto& one) { return escape_markdown(full_title(one)); }));
  text += line(each(table.headings, [](auto& one) { return one.numeric() ? "---:" : "---"; }));
  for (const auto& row : table.rows) {
    text += line(each(row, [](const Entry& entry) { return escape_markdown(with_paper(entry)); }));
  }
  return text;
}

std::string to_csv(const Table& table) {
  std::vector<Strings> lines(table.rows.size() + 1);
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const Heading& heading = table.headings[column];
    const bool quoted = table.quotes_paper(column);
    const std::string title =
        full_title(heading) + (heading.unit.empty() ? "" : " (" + heading.unit + ")");
    lines.front().push_back(escape_csv(title));
    if (quoted) lines.front().push_back(escape_csv(title + " in the paper"));
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      const Entry& entry = table.rows[row][column];
      lines[row + 1].push_back(heading.numeric() ? csv_number(entry.number)
                                                 : escape_csv(entry.text));
      if (quoted) lines[row + 1].push_back(csv_number(entry.paper_number));
    }
  }
  return join(each(lines, [](const Strings& line) { return join(line, ",") + "\n"; }), "");
}

std::string to_latex(const Table& table) {
  const Strings alignments = each(table.headings, [](const Heading& heading) {
    constexpr std::array specifiers{"r", "l", "p{0.36\\linewidth}"};
    return specifiers.at(static_cast<std::size_t>(heading.content));
  });
  std::string caption = fmt::format("\\caption{{{}}}\n\\label{{flotilla:{}}}\n",
                                    escape_latex(caption_with_key(table, "In italics")), table.id);
  // A float cannot break across pages, so a long table becomes several.
  const std::size_t rows_to_a_page = table.quotes_paper() ? 20 : 40;
  Strings floats;
  for (std::span rows(table.rows); !rows.empty();) {
    const auto page = rows.first(std::min(rows_to_a_page, rows.size()));
    rows = rows.subspan(page.size());
    floats.push_back(fmt::format(latex_float, std::exchange(caption, ""), join(alignments, ""),
                                 latex_head(table), join(each(page, latex_row), "")));
  }
  return "% Needs \\usepackage{booktabs}. With graphicx too, a wide table shrinks to fit.\n" +
         join(floats, "\\clearpage\n");
}

}  // namespace flotilla::bench
