/* Solves a built-in problem, and checks the layout.
 *
 *     cc -std=c99 main.c $(pkg-config --cflags --libs flotilla)
 */
#include <flotilla/flotilla.h>
#include <stdio.h>
#include <string.h>

/* Reports an answer that is an error. A real program would read answers with a JSON library. */
static int failed(const char* answer) {
  if (answer != NULL && strncmp(answer, "{\"error\"", 8) != 0) return 0;
  fprintf(stderr, "%s\n", answer != NULL ? answer : "out of memory");
  return 1;
}

int main(int count, char** words) {
  char* problem = flotilla_builtin(count > 1 ? words[1] : "duck-a4");
  char* layout = failed(problem) ? NULL : flotilla_solve(problem, "{\"time_limit\": 60}");
  char* verdict = layout == NULL || failed(layout) ? NULL : flotilla_check(problem, layout);
  const int is_done = verdict != NULL && !failed(verdict);
  if (is_done) puts(verdict);
  flotilla_free(verdict);
  flotilla_free(layout);
  flotilla_free(problem);
  return is_done ? 0 : 1;
}
