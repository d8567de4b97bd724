// The report's data, with each run linked to its problem and its algorithm.
'use strict';
/* global pageData, themeColour, formatCount, formatFigure */
/* exported results, colourOf, costRatio, formatCost */

const results = (() => {
  /** @type {ReportData} */
  const data = pageData();
  // A family of algorithms has a hue, and each member a shade of it and a shape.
  const familyHues = new Map([
    ['sweep', 215], ['astar', 20], ['dp', 290], ['window', 140], ['beam', 186], ['plain', 220],
    ['greedy', 48],
  ]);
  const shapes = ['circle', 'rect', 'triangle', 'rectRot', 'rectRounded', 'star'];
  /** @param {string} name */
  const familyOf = (name) => (name.startsWith('exec:') ? name : name.split(/[- ]/)[0]);
  // By name and not by rank, so that an algorithm looks the same from one report to the next.
  const names = data.algorithms.map(({ name }) => name).sort();

  /** @type {Contender[]} */
  const algorithms = data.algorithms.map((algorithm) => {
    const family = familyOf(algorithm.name);
    if (!familyHues.has(family)) familyHues.set(family, (familyHues.size * 137 + 90) % 360);
    const member = names.filter((name) => familyOf(name) === family).indexOf(algorithm.name);
    const hue = Number(familyHues.get(family)) + [0, -20, 14, -34, -48, -62][member % 6];
    const shape = shapes[member % shapes.length];
    return { ...algorithm, family, hue, shape, shown: !algorithm.refuted, runs: [] };
  });
  /** @type {Problem[]} */
  const problems = data.problems.map((problem) => ({ ...problem, runs: [] }));

  /** @type {Run[]} */
  const runs = data.runs.map((row) => {
    const [problem, algorithm, outcome, cost, lowerBound, seconds, fastest, slowest, expands, bytes,
      drawing, claim, searchSeconds, cpuSeconds, log, improvements, exceptions, costDeviation, measured] = row;
    return {
      problem: problems[problem],
      algorithm: algorithms[algorithm],
      finished: outcome === 'optimal' || outcome === 'feasible',
      outcome, cost, lowerBound, seconds, fastest, slowest, expands, bytes, drawing, claim,
      searchSeconds, cpuSeconds, log, improvements, exceptions, costDeviation, measured,
    };
  });
  for (const run of runs) {
    run.problem.runs.push(run);
    run.algorithm.runs.push(run);
  }
  return { ...data, algorithms, problems, runs };
})();

/**
 * The untuned baselines are greyish, so that the eye goes to the others.
 * @param {Contender} algorithm
 */
function colourOf({ name, hue }, opacity = 1) {
  const saturation = name.startsWith('plain-') ? '8%' : '72%';
  return `hsla(${(hue + 360) % 360}, ${saturation}, ${themeColour('series-lightness')}, ${opacity})`;
}

/**
 * The run's cost over the least for its problem, both shifted. It is infinite with no layout.
 * @param {Run} run
 */
function costRatio(run) {
  if (run.cost === null) return Infinity;
  return (run.cost + run.problem.shift) / (Number(run.problem.best) + run.problem.shift);
}

/**
 * Its cost, or the mean and standard deviation of its repeats.
 * @param {Run} run
 */
function formatCost({ cost, costDeviation }) {
  if (costDeviation === 0) return formatCount(Number(cost));
  return `${formatFigure(Number(cost))} ± ${formatFigure(costDeviation)}`;
}
