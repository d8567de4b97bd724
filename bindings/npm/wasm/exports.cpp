// What JavaScript needs in order to call the C interface. package/engine.js is the other side.
#include <chrono>
#include <stop_token>
#include <string>

/// The host may suspend the module during this call, to read its messages.
[[clang::import_module("host"), clang::import_name("is_cancelled")]] bool host_is_cancelled();

namespace flotilla::web {
namespace {

constexpr std::chrono::milliseconds between_questions{8};

/// The host writes a call's arguments here.
std::string arguments;
std::chrono::steady_clock::time_point last_question;

}  // namespace

[[clang::export_name("make_room")]] char* make_room(std::size_t bytes) {
  arguments.resize(bytes);
  last_question = std::chrono::steady_clock::now();
  return arguments.data();
}

}  // namespace flotilla::web

bool flotilla_is_cancelled_by_host() {
  using flotilla::web::last_question;
  if (std::chrono::steady_clock::now() - last_question < flotilla::web::between_questions)
    return false;
  if (host_is_cancelled()) return true;
  last_question = std::chrono::steady_clock::now();
  return false;
}
