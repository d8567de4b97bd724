import type {Layout, Problem} from './formats.js';

export * from './formats.js';

/** A limit of 0 is no limit. */
export interface Options {
  /** Such as "greedy", "beam-32" or "astar-r". The default is "sweep", the fastest exact one. */
  algorithm?: string;
  /** In seconds. */
  time_limit?: number;
  /** In bytes of search state. */
  memory_limit?: number;
  /** In expansions, so a run that it stops is repeatable. */
  work_limit?: number;
}

/**
 * Lays out a problem, given as an object or as the text of a problem file.
 *
 * The search holds the calling thread, so a page should call this in a worker. At a limit the
 * layout is the best so far, with the status "feasible", or has the status "limit" and no lines.
 * A bad problem or option is rejected with an Error that names the field and the cause.
 */
export function solve(problem: Problem | string, options?: Options): Promise<Layout>;
