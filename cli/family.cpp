#include "cli/family.hpp"

#include "cli/arguments.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::cli {
namespace {

constexpr std::int64_t most_members = 1000;

std::vector<std::string> members_in(const std::string& list) {
  const std::size_t dots = list.find("..");
  if (dots == std::string::npos) return split(list, ',');
  const std::int64_t first = parse_integer(list.substr(0, dots), 0, INT32_MAX);
  const std::int64_t last = parse_integer(list.substr(dots + 2), first, first + most_members - 1);
  std::vector<std::string> members;
  for (std::int64_t number = first; number <= last; ++number)
    members.push_back(std::to_string(number));
  return members;
}

std::string replaced(std::string text, const std::string& mark, const std::string& member) {
  for (auto at = text.find(mark); at != std::string::npos;
       at = text.find(mark, at + member.size())) {
    text.replace(at, mark.size(), member);
  }
  return text;
}

}  // namespace

std::vector<std::string> expand_family(const std::string& text) {
  const std::string name = text.starts_with("exec:") ? "" : verify::short_name(text);
  const std::size_t open = name.find('{');
  const std::size_t close = name.find('}', open);
  if (close == std::string::npos) return {text};
  const std::string braces = name.substr(open, close - open + 1);
  const std::string command = verify::command_of(text);
  const bool takes_member =
      command.find("{}") != std::string::npos || command.find(braces) != std::string::npos;
  if (!command.empty() && !takes_member) {
    if (braces.find_first_of(",.") == std::string::npos) return {text};
    refuse(text, "{} in the command, where each member of the family goes");
  }
  std::vector<std::string> names;
  for (const std::string& member : members_in(braces.substr(1, braces.size() - 2))) {
    if (member.empty()) refuse(text, "a family such as beam-{4,16,64} or window-{0..4}");
    names.push_back(replaced(replaced(text, braces, member), "{}", member));
  }
  return names;
}

}  // namespace flotilla::cli
