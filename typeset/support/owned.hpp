#pragma once

#include <memory>

namespace flotilla::typeset {

template <auto release>
struct Releaser {
  template <class Object>
  void operator()(Object* object) const {
    release(object);
  }
};

/// An object of a C library, with the function that frees it.
template <class Object, auto release>
using Owned = std::unique_ptr<Object, Releaser<release>>;

}  // namespace flotilla::typeset
