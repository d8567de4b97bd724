// What the functions of flotilla.h share: their handles, and the way that text and errors leave.
#pragma once

#include <flotilla/flotilla.h>

#include <flotilla/solve.hpp>
#include <memory>
#include <stop_token>
#include <string>

#include "engine/run/given_bound.hpp"
#include "formats/input_error.hpp"
#include "formats/json.hpp"

struct flotilla_problem {
  std::shared_ptr<const flotilla::Problem> problem;
};

struct flotilla_control {
  std::stop_source stop;
  flotilla_layout_callback* on_layout = nullptr;
  void* layout_data = nullptr;
  flotilla_poll_callback* on_poll = nullptr;
  void* poll_data = nullptr;
  flotilla_bound_callback* bound = nullptr;
  void* bound_data = nullptr;
  const flotilla_space* bound_space = nullptr;
  /// Set with those. A build that never sets it, as WebAssembly's, then needs no spaces.
  flotilla::engine::GivenBound (*bound_for)(const flotilla_control&,
                                            const flotilla::Problem&) = nullptr;
};

namespace flotilla::c_api {

/// For `flotilla_free`. Null if there is no memory.
char* copy_out(std::string_view text) noexcept;

/// The error object for the exception that is being handled.
char* current_error() noexcept;

/// The text that `work` returns, or the error that it throws.
template <class Work>
char* answer(Work work) noexcept {
  try {
    return copy_out(work());
  } catch (...) {
    return current_error();
  }
}

/// A new object of what `work` returns. If that throws, null, and the error goes to `*error`.
template <class Object, class Work>
Object* made(char** error, Work work) noexcept {
  if (error != nullptr) *error = nullptr;
  try {
    return new Object{work()};
  } catch (...) {
    if (error != nullptr) *error = current_error();
    return nullptr;
  }
}

/// Throws InputError, naming the argument, if it is null.
template <class Pointee>
Pointee* given(Pointee* pointer, const char* argument) {
  if (pointer == nullptr) throw formats::InputError(argument, "", "it is NULL");
  return pointer;
}

inline const Problem& problem_of(const flotilla_problem* handle) {
  return *given(handle, "problem")->problem;
}

flotilla_problem parsed_problem(const char* json);

/// Null stands for an empty object.
formats::JsonDocument parsed_object(const char* json, const std::string& name);

/// `options` with the limits and threads that `json` gives, and the control's cancel token.
Options with_limits(Options options, const formats::Json& json, const flotilla_control* control);

}  // namespace flotilla::c_api
