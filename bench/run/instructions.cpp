#include "bench/run/instructions.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "bench/text/escape.hpp"
#include "formats/input_error.hpp"
#include "formats/problem_file.hpp"
#include "process/subprocess.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::bench {
namespace {

constexpr std::size_t most_output = 1 << 20;

}  // namespace

bool has_valgrind() {
  return process::run_command("valgrind --version", "", most_output, {}).wait_status == 0;
}

bool is_countable(const Result& result) {
  const auto solver = our_algorithm(result);
  return result.repeat == 1 && result.finished() && result.limits.threads == 1 && solver &&
         !solver->needs_optimum;
}

std::uint64_t count_instructions(const Task& task, const std::filesystem::path& program,
                                 const std::stop_token& cancel) {
  const std::string command = fmt::format(
      "valgrind --tool=callgrind --callgrind-out-file=/dev/stdout "
      "--toggle-collect='flotilla::verify::run_solver(*' "
      "{} solve - -a {} --threads 1 --time-limit 0 --memory-limit 0 | grep '^totals: '",
      escape_shell(program.string()), escape_shell(task.contender->algorithm));
  const process::CommandResult counted = process::run_command(
      command, formats::problem_to_json(task.subject->problem), most_output, {.cancel = cancel});
  if (cancel.stop_requested()) return 0;
  const std::size_t digits = counted.output.find_first_of("123456789");
  if (digits == std::string::npos) {
    throw formats::InputError(
        program.string(), describe(task.key()),
        "valgrind counted no instructions; it needs a program with symbols, and without "
        "sanitizers or AVX-512. It said: " +
            escape_plain(counted.errors));
  }
  return std::strtoull(counted.output.c_str() + digits, nullptr, 10);
}

}  // namespace flotilla::bench
