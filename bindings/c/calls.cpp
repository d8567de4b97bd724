#include "bindings/c/calls.hpp"

#include <cstdlib>

#include "formats/problem_file.hpp"

namespace flotilla::c_api {
namespace {

char* error_object(const char* message, const char* kind) noexcept {
  try {
    return copy_out("{\"error\":" + formats::json_string(message) + ",\"kind\":\"" + kind + "\"}");
  } catch (const std::exception&) {
    return nullptr;
  }
}

}  // namespace

char* copy_out(std::string_view text) noexcept {
  auto* copy = static_cast<char*>(std::malloc(text.size() + 1));
  if (copy == nullptr) return nullptr;
  copy[text.copy(copy, text.size())] = '\0';
  return copy;
}

char* current_error() noexcept {
  try {
    throw;
  } catch (const formats::InputError& error) {
    return error_object(error.what(), "input");
  } catch (const std::invalid_argument& error) {
    return error_object(error.what(), "input");
  } catch (const std::bad_alloc&) {
    return error_object("out of memory", "memory");
  } catch (const std::exception& error) {
    return error_object(error.what(), "internal");
  } catch (...) {
    return error_object("a callback threw an exception", "internal");
  }
}

flotilla_problem parsed_problem(const char* json) {
  // A C string is not in a wide encoding, and the tables for those would swell the WebAssembly.
  const formats::JsonDocument document(given(json, "problem"), "problem");
  return {std::make_shared<Problem>(formats::parse_problem(document.root()))};
}

formats::JsonDocument parsed_object(const char* json, const std::string& name) {
  return {json == nullptr || *json == '\0' ? "{}" : json, name};
}

Options with_limits(Options options, const formats::Json& json, const flotilla_control* control) {
  constexpr int most_threads = 1024;
  if (const auto limit = json.find("time_limit")) {
    options.time_limit = limit->number();
    if (options.time_limit < 0) limit->fail("must not be negative");
  }
  if (const auto limit = json.find("memory_limit")) options.memory_limit = limit->integer(0);
  if (const auto limit = json.find("work_limit")) options.work_limit = limit->integer(0);
  if (const auto threads = json.find("threads"))
    options.threads = threads->integer(0, most_threads);
  if (control != nullptr) options.cancel = control->stop.get_token();
  return options;
}

}  // namespace flotilla::c_api

const char* flotilla_version() { return FLOTILLA_VERSION; }

void flotilla_free(char* text) { std::free(text); }
