#include "typeset/read/pandoc/latex_commands.hpp"

#include <set>

#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {

std::string with_arguments_bare(std::string_view latex, const std::vector<Omission>& unknown) {
  // A label, a file's name or a length is no text.
  static const Pattern wordy(
      R"(^\\([a-zA-Z]++)(?<!ref)\*?(?:\[[^\]]*+\])?\s*+\{(?![\w./:-]*[./:_-][\w./:-]*+\}$|[\d.\s]*+\w\w\}$))");
  static const Pattern command(R"(\\\\|\\([a-zA-Z]++)\*?(?:\[[^\[\]]*+\])?(?=\s*+\{))");
  std::set<std::string, std::less<>> names;
  for (const Omission& omission : unknown) {
    const Match match = wordy.find(omission.what);
    if (match && omission.kind == Omission::Kind::markup && match.group(1) != "begin")
      names.insert(match.text(1));
  }
  if (names.empty()) return {};
  return command.replace(latex, [&](const Match& match) {
    return names.contains(match.group(1)) ? " " : match.text(0);
  });
}

bool sets_title_block(std::string_view latex) {
  static const Pattern words(
      R"(^\\(?!new|renew|set|use)[a-zA-Z]*(?i:author|title|abstract|affil|address|instit|keyword|thanks|conference|journal)[a-zA-Z]*+[\[{])");
  return bool{words.find(latex)};
}

bool only_formats(std::string_view latex) {
  static const Pattern whatever_follows(
      R"(^\\(?:(?:begin|end)\s*\{[^{}]*+\}(?:\[[^\]]*+\])?\s*$|[^a-zA-Z]|(?:(?:set|addto|new|renew|use|step|refstep|provide))"
      R"((?:length|counter|command|environment|theorem\w*|package|\w*font\w*|list|stretch|geometry|columntype|tikzlibrary|if)|)"
      R"(Declare\w+|\w*setup|\w*(?:page|bibliography|theorem|cite|url)style|(?:lst|tikz|pgfplots)set|(?:define|row|cell|page)?color|)"
      R"(font\w+|addcontentsline|index|glossary|mark(?:both|right)|[vh]?phantom|nocite|documentclass|fancy\w+|)"
      R"([lcr](?:head|foot)|geometry|selectlanguage|typeout|hyphenation|[vh]space|rule|enlargethispage)\b))");
  // These are so only by their names, and may be the author's own if they are given words.
  static const Pattern with_no_words(
      R"(^\\(?:\w*(?:skip|space|style|size|indent|break|fill?|rule|line|font|family|series|shape|width|height|sep|)"
      R"(penalty|spacing|matter|column|group)|maketitle|tableofcontents|listof\w+|print\w+|centering|ragged\w+|flush\w+|)"
      R"(tiny|small|[lL]arge|LARGE|[hH]uge|sf|rm|sc|bf|it|tt|protect|relax|sloppy|fussy|makeat\w+|makeindex|strut|null|)"
      R"(leavevmode|newblock|q?quad|balance|today|expandafter|global|and|else|fi)\b[^{]*+(?:\{(?:[^a-zA-Z]|\\\w++|[a-z]{2}\b)*+)?$)");
  return whatever_follows.find(latex) || with_no_words.find(latex);
}

}  // namespace flotilla::typeset
