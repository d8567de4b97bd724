// flotilla-check: `flotilla check` as a program of its own, into which no search is linked.
#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>
#include <array>
#include <new>

#include "cli/command.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "verify/certificate/judge.hpp"

namespace flotilla::cli {
namespace {

constexpr std::string_view help =
    R"(Judge whether a layout is allowed, costs what it claims, and is optimal

Usage: flotilla-check PROBLEM LAYOUT [[--certificate] CERTIFICATE] [OPTION]...

Each is a file, and one may be '-'. The exit status is 0 if the layout passes, 1 if it fails, 2 for
bad input, and 3 if its optimality is left open.

Limits on the proof (0 for none):
  --time-limit SECONDS   (default: 600)
  --memory-limit SIZE    Such as 512M or 2G (default: 1024M)
  --work-limit N         Expansions (default: no limit, unless the certificate has lost cuts)
)";

struct Request {
  std::vector<std::string> files;  ///< the problem, the layout and perhaps the certificate
  Options limits = verify::default_check_limits();
  std::string_view text_to_show;  ///< if that is all that is asked for
};

Request parse_request(int count, char** words) {
  constexpr std::array<option, 7> options{{{"certificate", required_argument, nullptr, 'c'},
                                           {"time-limit", required_argument, nullptr, 't'},
                                           {"memory-limit", required_argument, nullptr, 'm'},
                                           {"work-limit", required_argument, nullptr, 'w'},
                                           {"help", no_argument, nullptr, 'h'},
                                           {"version", no_argument, nullptr, 'V'},
                                           {}}};
  Request request;
  std::vector<std::string> certificates;
  for (int found = 0; (found = getopt_long(count, words, ":hV", options.data(), nullptr)) != -1;) {
    switch (found) {
      case 'c':
        certificates.emplace_back(optarg);
        break;
      case 't':
        request.limits.time_limit = parse_number(optarg, 0, 1e9);
        break;
      case 'm':
        request.limits.memory_limit = parse_size(optarg);
        break;
      case 'w':
        request.limits.work_limit = parse_integer(optarg, 0, INT64_MAX);
        break;
      case 'h':
        return {.text_to_show = help};
      case 'V':
        return {.text_to_show = "flotilla-check " FLOTILLA_VERSION "\n"};
      default:
        throw UsageError(
            fmt::format("'{}' {}", formats::printable(words[optind - 1]),
                        found == ':' ? "needs a value" : "is not an option; see --help"));
    }
  }
  std::vector<std::string>& files = request.files;
  files.assign(words + optind, words + count);
  if (files.size() < 2 || files.size() + certificates.size() > 3) {
    throw UsageError("give a problem, a layout and at most one certificate; see --help");
  }
  files.insert(files.end(), certificates.begin(), certificates.end());
  if (std::ranges::count(files, "-") > 1)
    throw UsageError("only one file can be on standard input");
  return request;
}

verify::Judgement judge_files(const Request& request) {
  const std::vector<std::string>& files = request.files;
  const Problem problem = formats::read_problem(files[0]);
  const verify::Judge judge(problem, formats::read_layout(files[1]),
                            formats::display_name(files[1]));
  verify::Judgement on_rules = judge.on_rules();
  if (files.size() == 2) return on_rules;
  const formats::Certificate certificate = formats::read_certificate(files[2]);
  verify::require_fit(problem, certificate, formats::display_name(files[2]));
  if (on_rules.finding != verify::Judgement::Finding::passed) return on_rules;
  return judge.on_certificate(certificate, request.limits);
}

Exit complain(const char* message, Exit status) {
  std::fprintf(stderr, "flotilla-check: error: %s\n", message);
  return status;
}

Exit run(int count, char** words) {
  try {
    const Request request = parse_request(count, words);
    if (!request.text_to_show.empty()) {
      formats::write_file("-", request.text_to_show);
      return Exit::done;
    }
    const verify::Judgement judgement = judge_files(request);
    formats::write_file("-", judgement.line + "\n");
    return static_cast<Exit>(judgement.finding);
  } catch (const UsageError& error) {
    return complain(error.what(), Exit::bad_input);
  } catch (const formats::InputError& error) {
    return complain(error.what(), Exit::bad_input);
  } catch (const std::bad_alloc&) {
    return complain("out of memory; a --memory-limit stops a proof sooner", Exit::no_layout);
  } catch (const std::exception& error) {
    return complain(error.what(), Exit::internal_error);
  }
}

}  // namespace
}  // namespace flotilla::cli

int main(int argc, char** argv) { return static_cast<int>(flotilla::cli::run(argc, argv)); }
