#pragma once

#include <string>

#include "formats/input_error.hpp"

namespace flotilla::formats {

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

}  // namespace flotilla::formats
