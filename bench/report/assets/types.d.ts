// The data that bench/report/report_page.cpp, bench/run/draw.cpp and bench/track/history.cpp write.

declare const Chart: any;

type Box = [x: number, y: number, width: number, height: number];

interface Drawing {
  column: [width: number, height: number, gap: number];
  right_to_left: boolean;
  cost: [distance: number, whitespace: number, breaks: number, alternatives: number];
  floats: [box: Box, referenceLine: Box, distance: number, style: string][];
  /** Lines of one size, each straight below the one before. */
  text: [x: number, y: number, width: number, height: number, lines: number, lastWidth: number][];
}

type Improvement = [seconds: number, cost: number];

/** As in bench/plots/plot.hpp. */
interface Curve {
  algorithm: string;
  title: string;
  joined: boolean;
  points: [x: number, y: number][];
  panel?: string;
  names?: string[];
  bars?: [fromX: number, fromY: number, toX: number, toY: number][];
}

interface ReportData {
  algorithms: { name: string; exact: boolean; refuted: boolean }[];
  problems: Omit<Problem, 'runs'>[];
  runs: [
    problem: number, algorithm: number, outcome: string, cost: number | null, lowerBound: number,
    seconds: number, fastest: number, slowest: number, expands: number, bytes: number,
    drawing: string, claim: string, searchSeconds: number, cpuSeconds: number, log: string,
    improvements: Improvement[], exceptions: string, costDeviation: number, measured: number | null,
  ][];
  horizon: number;
  /** The study's. */
  measure: { name: string; unit: string; cost: boolean };
  against: string;
  families: Curve[];
  anytime: Curve[];
  length: Curve[];
  threads: Curve[];
  /** JSON text, of an object whose `layout` is a Drawing. */
  drawings: Record<string, string>;
}

interface Contender {
  name: string;
  exact: boolean;
  refuted: boolean;
  family: string;
  hue: number;
  shape: string;
  shown: boolean;
  runs: Run[];
}

interface Problem {
  name: string;
  words: number;
  floats: number;
  best: number | null;
  shift: number;
  known?: [cost: number, lowerBound: number];
  runs: Run[];
}

interface Run {
  problem: Problem;
  algorithm: Contender;
  outcome: string;
  finished: boolean;
  cost: number | null;
  lowerBound: number;
  seconds: number;
  fastest: number;
  slowest: number;
  expands: number;
  bytes: number;
  drawing: string;
  claim: string;
  searchSeconds: number;
  cpuSeconds: number;
  log: string;
  improvements: Improvement[];
  /** Such as "2 of 4 failed". */
  exceptions: string;
  costDeviation: number;
  measured: number | null;
}

interface Measure {
  name: string;
  of: (run: Run) => number;
  format: (value: number) => string;
}

interface TimelineData {
  entries: {
    date: string;
    commit: string;
    machine: string;
    runs: Record<string, Record<string, number>>;
  }[];
  steps: { entry: number; run: string; measure: string; worse: boolean; what: string; suspects: number }[];
}
