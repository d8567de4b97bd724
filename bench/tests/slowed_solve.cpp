// The planted slowdown of scripts/measure/try-timing. The linker puts this between the program and
// the engine, to make every search spend 5% more processor time.
#include <ctime>
#include <flotilla/solve.hpp>

namespace flotilla::bench {

Solution real_solve(const Problem&, std::string_view, const Options&) asm("__real_" SOLVE_SYMBOL);
Solution slowed_solve(const Problem&, std::string_view, const Options&) asm("__wrap_" SOLVE_SYMBOL);

namespace {

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

}  // namespace

Solution slowed_solve(const Problem& problem, std::string_view algorithm, const Options& options) {
  const double start = thread_seconds();
  Solution solution = real_solve(problem, algorithm, options);
  const double end = start + (thread_seconds() - start) * 1.05;
  while (thread_seconds() < end) {
  }
  return solution;
}

}  // namespace flotilla::bench
