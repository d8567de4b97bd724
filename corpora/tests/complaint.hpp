#pragma once

#include <string>

#include "corpora/input_error.hpp"

namespace flotilla::corpora {

/// The message of the InputError that `action` throws.
template <class Action>
std::string complaint(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no complaint";
}

}  // namespace flotilla::corpora
