// The series and axes that a report's plots share.
'use strict';
/* global formatCount, formatFigure, formatSeconds, formatBytes, themeColour, axis, results, colourOf */
/* exported studied, series, valuesOf, guide, excessAxis */

/** @type {Measure} The report's own measure. It is not a number for a run that gives none. */
const studied = (() => {
  const { name, unit } = results.measure;
  const positive = results.runs.map(({ measured }) => Number(measured)).filter((value) => value > 0);
  // The axes are logarithmic, so 0 stands with the least of the rest.
  const least = positive.reduce((a, b) => Math.min(a, b), positive[0] || 1);
  if (unit === 's') return { name, of: (run) => Math.max(run.seconds, 1e-6), format: formatSeconds };
  return {
    name,
    of: ({ measured }) => (measured === null ? NaN : Math.max(measured, least)),
    format: unit === 'bytes' ? formatBytes : formatFigure,
  };
})();

/**
 * Many lines make a tangle, so then only the first in rank of each family is drawn strongly.
 * @param {Contender} algorithm
 */
function opacityOfLine(algorithm) {
  const shown = results.algorithms.filter((each) => each.shown);
  return shown.length <= 8 || shown.find(({ family }) => family === algorithm.family) === algorithm ? 1 : 0.25;
}

/**
 * @param {Contender} algorithm
 * @param {{x: number, y: number, label?: string, name?: string}[]} data
 * @param {{showLine?: boolean, [option: string]: unknown}} more
 */
function series(algorithm, data, more) {
  const opacity = more.showLine ? opacityOfLine(algorithm) : 1;
  const colour = colourOf(algorithm, opacity);
  const { name: label, shape: pointStyle } = algorithm;
  const borderDash = label.endsWith('-oracle') ? [5, 3] : [];
  const colours = { borderColor: colour, backgroundColor: colour, nameColour: colourOf(algorithm) };
  return { label, owner: label, opacity, data, pointStyle, borderWidth: 2, borderDash, ...colours, ...more };
}

/**
 * @param {{data: {x: number, y: number}[]}[]} datasets
 * @param {'x' | 'y'} coordinate
 */
const valuesOf = (datasets, coordinate) =>
  datasets.flatMap((dataset) => dataset.data.map((point) => point[coordinate]));

/**
 * A dotted line that belongs to no algorithm.
 * @param {string} label
 * @param {{x: number, y: number}[]} data
 * @returns {any}
 */
const guide = (label, data) => ({
  label, data, showLine: true, borderColor: themeColour('ink'), borderWidth: 1.5, borderDash: [2, 3],
  pointRadius: 0, pointStyle: 'line', order: -1,
});

/**
 * Logarithmic but near 0, so that the many costs close to the best stand apart.
 * @param {number} ratio of a cost to the best
 */
const excessHeight = (ratio) => Math.asinh((ratio - 1) * 200);

/** @param {number[]} heights as `excessHeight` gives them */
function excessAxis(heights) {
  const highest = Math.max(excessHeight(1.1), ...heights);
  const percents = [0, 1];
  while (excessHeight(1 + percents[percents.length - 1] / 100) < highest) {
    percents.push(percents.length === 2 ? 3 : percents[percents.length - 2] * 10);
  }
  const ticks = percents.map((percent) => excessHeight(1 + percent / 100));
  /** @param {{ticks: object[]}} scale */
  const afterBuildTicks = (scale) => {
    scale.ticks = ticks.map((value) => ({ value }));
  };
  return axis('Cost above the best', (height) => `${formatCount(percents[ticks.indexOf(height)])}%`,
    { min: -0.7, max: ticks[ticks.length - 1], afterBuildTicks });
}
