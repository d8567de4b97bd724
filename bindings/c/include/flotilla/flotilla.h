/* Flotilla's C interface, in C99. Link it with `pkg-config --cflags --libs flotilla`.
 *
 * Problems, layouts and certificates cross it as the text of their files: see docs/formats.md.
 * A function that returns `char*` gives JSON in UTF-8, which the caller passes to flotilla_free.
 * If it fails, that is {"error": MESSAGE, "kind": "input", "memory" or "internal"}, or NULL when
 * there is no memory even for that. No exception crosses, and any thread may call anything.
 */
#ifndef FLOTILLA_FLOTILLA_H
#define FLOTILLA_FLOTILLA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Such as "1.0.0". It is not to be freed. */
const char* flotilla_version(void);

/* Each function that frees something does nothing with NULL. */
void flotilla_free(char* text);

/* ---- One call for each job */

/* Gives a layout file. The options may be NULL, or an object with any of "algorithm" (by default
 * "sweep"), "time_limit" in seconds, "memory_limit" in bytes, "work_limit" in expansions, "threads"
 * (by default 1; 0 is all cores) and "known_optimum". A limit of 0 is no limit. */
char* flotilla_solve(const char* problem_json, const char* options_json);

/* Gives a verdict: its "finding" is "passed" or "failed", and its "message" says why. A layout that
 * passes has "costs", by kind. One that fails has the "rule" that it breaks. */
char* flotilla_check(const char* problem_json, const char* layout_json);

/* Gives a verdict on whether the layout is also optimal, which a limit may leave "open". With a
 * NULL certificate it searches for one, and adds the "certificate" or a "better" layout. The
 * options are the limits and "threads"; the defaults are 600 s and 1 GB. */
char* flotilla_certify(const char* problem_json, const char* layout_json,
                       const char* certificate_json, const char* options_json);

/* ---- The same, for a problem that is read once, and under control */

typedef struct flotilla_problem flotilla_problem;
typedef struct flotilla_control flotilla_control;

/* Reads a file's bytes, in any Unicode encoding. Messages call it `file`, which may be NULL. On
 * failure it returns NULL, and sets `*error` unless `error` is NULL. */
flotilla_problem* flotilla_problem_new(const char* bytes, size_t size, const char* file,
                                       char** error);
void flotilla_problem_free(flotilla_problem* problem);

/* Its file's text. */
char* flotilla_problem_json(const flotilla_problem* problem);
/* A JSON string that changes with anything a solver sees. */
char* flotilla_problem_digest(const flotilla_problem* problem);

/* `control` may be NULL. */
char* flotilla_problem_solve(const flotilla_problem* problem, const char* options_json,
                             const flotilla_control* control);
char* flotilla_problem_check(const flotilla_problem* problem, const char* layout_json);
char* flotilla_problem_certify(const flotilla_problem* problem, const char* layout_json,
                               const char* certificate_json, const char* options_json,
                               const flotilla_control* control);

/* The same search, whose layout is written only if it is asked for: after a search of a few
 * milliseconds, that is a good part of the call. It fails as flotilla_problem_new does. */
typedef struct flotilla_solution flotilla_solution;
flotilla_solution* flotilla_solution_new(const flotilla_problem* problem, const char* options_json,
                                         const flotilla_control* control, char** error);
void flotilla_solution_free(flotilla_solution* solution);
/* Its layout file. */
char* flotilla_solution_json(const flotilla_solution* solution);
/* That file's status, cost, bound and stats, with nothing placed. */
char* flotilla_solution_outcome(const flotilla_solution* solution);

/* Set a control's callbacks before a run, and free it after. NULL if there is no memory. */
flotilla_control* flotilla_control_new(void);
void flotilla_control_free(flotilla_control* control);

/* Stops its runs, present and future, with the best that they have. It may be called from a
 * callback, or from another thread. */
void flotilla_cancel(flotilla_control* control);

/* Each better layout goes to `callback`, as text that lasts for that call. Calls may come from any
 * of the run's threads, but never from two at once. */
typedef void flotilla_layout_callback(void* data, const char* layout_json);
void flotilla_on_layout(flotilla_control* control, flotilla_layout_callback* callback, void* data);

/* `callback` is called about every 20 ms of a search, likewise, and may cancel. With one thread, a
 * host can so look for its signals on the thread that solves. The checker's proofs do not call it.
 */
typedef void flotilla_poll_callback(void* data);
void flotilla_on_poll(flotilla_control* control, flotilla_poll_callback* callback, void* data);

/* ---- The model's states and steps */

typedef struct flotilla_space flotilla_space;

/* A partial layout. Its key follows it in memory, so copy `size` bytes to keep one. Equal keys have
 * equal futures. Pass a space only states of its own problem, unchanged. */
typedef struct flotilla_state {
  uint32_t size; /* in bytes, with the key; a multiple of 8 */
  int32_t style_rank;
  int64_t s;          /* what it has paid */
  int64_t r;          /* that, and the paper's lower bound on the rest */
  int32_t word;       /* the next to place */
  int32_t floats;     /* how many are placed */
  int32_t references; /* how many floats the placed words refer to */
  int32_t y;          /* the cursor's height in its column */
  uint64_t step;      /* the one that made it, for flotilla_layout_of; 0 for a plain line */
  int64_t is_complete;
} flotilla_state;

/* The space outlasts the problem, if need be. NULL if there is no memory. */
flotilla_space* flotilla_space_new(const flotilla_problem* problem);
void flotilla_space_free(flotilla_space* space);

/* Writes the states that are one step on, end to end; for a NULL `from`, the empty layout. Returns
 * their size in bytes, or -1 on failure. If that is over `capacity`, call again with more. */
ptrdiff_t flotilla_steps(const flotilla_space* space, const flotilla_state* from, void* buffer,
                         size_t capacity);

/* What the state's key holds: see docs/c-interface.md. */
char* flotilla_frontier(const flotilla_space* space, const flotilla_state* state);

/* The layout file, from the `step` of each state on the way to a complete one. Steps that are 0 may
 * be left out. */
char* flotilla_layout_of(const flotilla_space* space, const uint64_t* steps, size_t count);

/* Makes "astar-r" and "window-N" go by s plus this lower bound on what is still to pay, in place of
 * r. INT64_MAX marks a dead end. The space must be of the run's problem, and outlast the run. The
 * status "optimal" is only as true as the bound. */
typedef int64_t flotilla_bound_callback(void* data, const flotilla_state* state);
void flotilla_use_bound(flotilla_control* control, const flotilla_space* space,
                        flotilla_bound_callback* bound, void* data);

/* ---- Problems to work on */

/* An array of the names in the group "paper", "real" or "latex". */
char* flotilla_builtin_names(const char* group);
/* The problem file of such a name. */
char* flotilla_builtin(const char* name);

/* A synthetic article. The recipe may be NULL, or have "seed", "words", "floats", "area_ratio",
 * "clustering", "column_width", "column_height" and "mark_headings". */
char* flotilla_generate(const char* recipe_json);

/* One of the fuzzer's problems. The request has "seed", "case", "size" and "extensions". */
char* flotilla_fuzz_case(const char* request_json);
/* An array of problems that are one step simpler, the boldest steps first. For small problems. */
char* flotilla_simpler_problems(const flotilla_problem* problem);

#ifdef __cplusplus
}
#endif

#endif
