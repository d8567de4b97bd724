// What JavaScript sees of the engine; web/package/engine.js is the other side. Problems and layouts
// cross as the text of their files, so a new rule needs nothing here.
#include <chrono>
#include <flotilla/solve.hpp>
#include <string>

#include "formats/json.hpp"
#include "formats/layout_file.hpp"
#include "formats/problem_file.hpp"

/// The host may suspend the module during this call, to read its messages.
[[clang::import_module("host"), clang::import_name("is_cancelled")]] bool host_is_cancelled();

namespace flotilla::web {
namespace {

constexpr std::chrono::milliseconds between_questions{8};

/// The host writes a request here, and then reads the answer from here.
std::string exchange;
std::chrono::steady_clock::time_point last_question;

bool is_cancelled() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_question < between_questions) return false;
  if (host_is_cancelled()) return true;
  last_question = std::chrono::steady_clock::now();
  return false;
}

Options options_from(const formats::Json& json) {
  json.allow_only({"algorithm", "time_limit", "memory_limit", "work_limit"});
  Options options{.cancel = {is_cancelled}};
  if (const auto limit = json.find("time_limit")) {
    options.time_limit = limit->number();
    if (options.time_limit < 0) limit->fail("must not be negative");
  }
  if (const auto limit = json.find("memory_limit")) options.memory_limit = limit->integer(0);
  if (const auto limit = json.find("work_limit")) options.work_limit = limit->integer(0);
  return options;
}

/// The request is a line of options, and then a problem file.
std::string answer(std::string_view request) {
  const std::size_t end_of_line = request.find('\n');
  const formats::JsonDocument settings(request.substr(0, end_of_line), "options");
  const Options options = options_from(settings.root());
  const auto named = settings.root().find("algorithm");
  const std::string algorithm = named ? named->string() : "sweep";
  const Problem problem = formats::parse_problem(
      formats::JsonDocument(request.substr(end_of_line + 1), "problem").root());
  last_question = std::chrono::steady_clock::now();
  return formats::layout_to_json({algorithm, solve(problem, algorithm, options)});
}

}  // namespace

[[clang::export_name("make_room")]] char* make_room(std::size_t bytes) {
  exchange.resize(bytes);
  return exchange.data();
}

[[clang::export_name("answer_start")]] char* answer_start() { return exchange.data(); }
[[clang::export_name("answer_size")]] std::size_t answer_size() { return exchange.size(); }

/// The answer is a layout file, or else, if this gives false, a message.
[[clang::export_name("solve")]] bool solve_request() {
  try {
    exchange = answer(exchange);
    return true;
  } catch (const std::exception& error) {
    exchange = error.what();
    return false;
  }
}

}  // namespace flotilla::web
