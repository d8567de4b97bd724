// The plots of a report.
'use strict';
/* global Chart, byId, element, chooser, formatCount, formatSeconds, formatBytes, themeColour,
   whenThemed, axis, logAxis, plot, results, colourOf, costRatio, pointNames, studied, series, valuesOf,
   guide, excessHeight, excessAxis, drawFamilies */

(() => {
  /** @type {Measure[]} Each is above 0, since the axes are logarithmic, or else not a number. */
  const usual = [
    { name: 'Time', of: (run) => Math.max(run.seconds, 1e-6), format: formatSeconds },
    { name: 'Expansions', of: (run) => run.expands || NaN, format: formatCount },
    { name: 'Memory', of: (run) => run.bytes || NaN, format: formatBytes },
  ];
  const measures = [studied, ...usual.filter(({ name }) => name !== studied.name)];
  /** @type {{name: string, met: (run: Run) => boolean}[]} */
  const goals = [
    { name: 'proved optimal', met: (run) => run.outcome === 'optimal' },
    { name: 'as cheap as the best', met: (run) => costRatio(run) === 1 },
    { name: 'within 5% of the best', met: (run) => costRatio(run) <= 1.05 },
    { name: 'any layout', met: (run) => run.cost !== null },
  ];
  const { algorithms, problems, runs } = results;
  const everyProblem = { name: 'all documents, as a mean', runs };
  const pointRadius = problems.length > 60 ? 0 : 3;

  const measure = chooser('measure', measures, drawAll);
  const goal = chooser('goal', goals, drawAll, runs.some(goals[0].met) && !results.measure.cost ? goals[0] : goals[3]);
  const costProblem = chooser('cost-problem', [everyProblem, ...problems], drawAll);
  const baseline = algorithms.find(({ name }) => name === results.against) || algorithms[0];
  const across = chooser('scatter-x', algorithms, drawScatter, baseline);
  const up = chooser('scatter-y', algorithms, drawScatter, algorithms.find((each) => each !== baseline));
  /** @param {Run} run */
  const isSolved = (run) => goal().met(run) && measure().of(run) > 0;

  const shown = () => algorithms.filter((algorithm) => algorithm.shown);
  /** @param {number} factor */
  const formatFactor = (factor) => `×${factor < 100 ? Number(factor.toFixed(2)) : formatCount(factor)}`;
  /** @param {number[]} values */
  const geometricMean = (values) =>
    Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

  function drawCactus() {
    const { name, of, format } = measure();
    const datasets = shown().map((algorithm) => {
      const solved = algorithm.runs.filter(isSolved).sort((a, b) => of(a) - of(b));
      return series(algorithm, solved.map((run, index) => ({
        x: index + 1, y: of(run), label: `${algorithm.name}: ${run.problem.name}, ${format(of(run))}`,
        name: index + 1 === solved.length ? algorithm.name : '',
      })), { showLine: true, pointRadius });
    });
    const rivals = shown().filter((each) => !each.name.endsWith('-oracle') && each.runs.some(isSolved));
    const least = problems.map((problem) => Math.min(...problem.runs
      .filter((run) => rivals.includes(run.algorithm) && isSolved(run)).map(of)));
    const best = least.filter(Number.isFinite).sort((a, b) => a - b)
      .map((y, index) => ({ x: index + 1, y, label: `virtual best: ${index + 1} within ${format(y)}` }));
    plot('cactus', rivals.length > 1 ? [...datasets, guide('virtual best', best)] : datasets,
      axis('Documents solved', formatCount, { min: 0, max: problems.length }, { precision: 0, maxTicksLimit: 9 }),
      logAxis(name, format, valuesOf(datasets, 'y')), [pointNames]);
  }

  function drawProfile() {
    const { name, of } = measure();
    const best = new Map(problems.map((problem) =>
      [problem, Math.min(...problem.runs.filter((run) => run.algorithm.shown && isSolved(run)).map(of))]));
    const factors = shown().map((algorithm) => algorithm.runs.filter(isSolved)
      .map((run) => of(run) / Number(best.get(run.problem))).sort((a, b) => a - b));
    const x = logAxis(`${name} over the best`, formatFactor, [1, ...factors.flat()]);
    const datasets = shown().map((algorithm, index) => {
      const points = factors[index].map((factor, solved) => ({
        x: factor,
        y: (solved + 1) / problems.length,
        label: `${algorithm.name}: ${solved + 1} of ${problems.length} within ${formatFactor(factor)}`,
      }));
      const last = points[points.length - 1];
      const data = last ? [{ x: points[0].x, y: 0 }, ...points, { x: x.max, y: last.y }] : [];
      const radii = data.map((point) => ('label' in point ? pointRadius : 0));
      return series(algorithm, data, { showLine: true, stepped: 'before', pointRadius: radii });
    });
    plot('profile', datasets, x,
      axis('Share of documents', (share) => `${Math.round(share * 100)}%`, { min: 0, max: 1 }, { stepSize: 0.25 }));
  }

  function drawTradeoff() {
    const { name, of, format } = results.measure.cost && measure() === studied ? usual[0] : measure();
    const problem = costProblem();
    const usable = problem.runs.filter((run) => run.algorithm.shown && costRatio(run) < Infinity);
    const laidOut = new Set(usable.map((run) => run.problem)).size;
    const datasets = shown().map((algorithm) => {
      const own = usable.filter((run) => run.algorithm === algorithm);
      // The runs with no layout count too, or giving up on the hard documents would look quick.
      const x = geometricMean(problem.runs.filter((run) => run.algorithm === algorithm).map(of).filter(Boolean));
      const ratio = geometricMean(own.map(costRatio));
      const partial = own.length < laidOut;
      const scope = partial ? `, on ${own.length} of ${laidOut} documents` : '';
      const label = `${algorithm.name}: ${format(x)}, cost ${formatFactor(ratio)}${scope}`;
      const hollow = partial ? { backgroundColor: 'transparent' } : {};
      const point = { x, y: excessHeight(ratio), label, name: algorithm.name };
      return series(algorithm, own.length && x > 0 ? [point] : [], { pointRadius: 6, pointHoverRadius: 8, ...hollow });
    });
    byId('tradeoff-title').textContent = `Cost against ${name.toLowerCase()}`;
    byId('tradeoff-note').textContent = problem === everyProblem
      ? 'Geometric means, shifted for cost. Lower and further left is better. A hollow mark lacks some layouts.'
      : 'Lower and further left is better.';
    plot('tradeoff', datasets, logAxis(name, format, valuesOf(datasets, 'x')),
      excessAxis(valuesOf(datasets, 'y')), [pointNames]);
  }

  function drawScatter() {
    const { of, format } = measure();
    const [first, second] = [across(), up()];
    const others = new Map(second.runs.map((run) => [run.problem, run]));
    /** @param {Run} run */
    const figure = (run) => `${format(of(run))}${run.finished ? '' : ` (${run.outcome})`}`;
    const points = first.runs.flatMap((run) => {
      const other = others.get(run.problem);
      if (!other || !of(run) || !of(other) || [run.outcome, other.outcome].includes('no optimum')) return [];
      const label = `${run.problem.name}: ${figure(run)} against ${figure(other)}`;
      const name = problems.length <= 20 ? run.problem.name : '';
      return [{ x: of(run), y: of(other), label, name, finished: run.finished && other.finished }];
    });
    const values = points.flatMap((point) => [point.x, point.y]);
    const x = logAxis(first.name, format, values);
    const diagonal = [x.min, x.max].map((end) => ({ x: end, y: end }));
    plot('scatter', [
      {
        data: points.filter((point) => point.finished),
        backgroundColor: themeColour('accent'), pointRadius: pointRadius + 2,
      },
      {
        data: points.filter((point) => !point.finished),
        borderColor: themeColour('bad'), borderWidth: 2, pointStyle: 'crossRot', pointRadius: pointRadius + 3,
      },
      {
        data: diagonal,
        showLine: true, borderColor: themeColour('faint'), borderWidth: 1, borderDash: [4, 4], pointRadius: 0,
      },
    ], x, logAxis(second.name, format, values), [pointNames]);
  }

  /**
   * The curves of the algorithms that are shown.
   * @param {Curve[]} curves
   * @param {(x: number, y: number) => string} describe
   * @param {number} lineRadius of the points on a line
   */
  function seriesOf(curves, describe, lineRadius = 0) {
    return curves.flatMap(({ algorithm: name, title, joined, points }) => {
      const data = points.map(([x, y]) => ({ x, y, label: title && `${title}: ${describe(x, y)}` }));
      const algorithm = algorithms.find((each) => each.name === name);
      if (!algorithm) return [guide(title, data)];
      const more = { label: title, showLine: joined, pointRadius: joined ? lineRadius : pointRadius / 3 + 2 };
      return algorithm.shown ? [series(algorithm, data, more)] : [];
    });
  }

  /** @param {Run} run @returns {Curve} */
  function anytimeCurve({ algorithm: { name }, problem, improvements }) {
    /** @type {[number, number][]} */
    const points = [];
    let gap = 100;
    for (const [seconds, cost] of improvements) {
      points.push([Math.max(seconds, 1e-6), gap]);
      gap = cost === problem.best ? 0 : 100 * (1 - Number(problem.best) / cost);
      points.push([Math.max(seconds, 1e-6), gap]);
    }
    if (points.length > 0) points.push([Math.max(results.horizon, points[points.length - 1][0]), gap]);
    return { algorithm: name, title: name, joined: true, points };
  }

  function drawAnytime() {
    const problem = costProblem();
    const curves = problem === everyProblem ? results.anytime : problem.runs.map(anytimeCurve);
    const datasets = seriesOf(curves, (x, y) => `${y.toFixed(2)}% at ${formatSeconds(x)}`);
    plot('anytime', datasets, logAxis('Time', formatSeconds, valuesOf(datasets, 'x')),
      axis('Gap to the best cost', (percent) => `${percent}%`, { min: 0, max: 100 }, { stepSize: 25 }));
  }

  function drawScaling() {
    byId('length-card').hidden = results.length.length === 0;
    byId('speed-up-card').hidden = results.threads.length === 0;
    byId('length-title').textContent = `${studied.name} against length`;
    const lengths = seriesOf(results.length, (x, y) => `${studied.format(y)} for ${formatCount(x)} words`);
    plot('length', lengths, logAxis('Words', formatCount, valuesOf(lengths, 'x')),
      logAxis(results.measure.unit === 's' ? 'Search time' : studied.name, studied.format, valuesOf(lengths, 'y')));
    plot('speed-up', seriesOf(results.threads, (x, y) => `${formatFactor(y)} on ${x}`, 4),
      axis('Threads', formatCount, {}, { precision: 0 }), axis('Speed-up', formatFactor, { min: 0 }));
  }

  /**
   * Fades every other algorithm's series, or none.
   * @param {string | null} name
   */
  function spotlight(name) {
    for (const canvas of Array.from(document.querySelectorAll('.plot canvas'))) {
      const chart = Chart.getChart(canvas);
      for (const dataset of chart.data.datasets) {
        const algorithm = algorithms.find((each) => each.name === dataset.owner);
        if (!algorithm) continue;
        dataset.borderColor = colourOf(algorithm, name === null ? dataset.opacity : name === algorithm.name ? 1 : 0.12);
        if (dataset.backgroundColor !== 'transparent') dataset.backgroundColor = dataset.borderColor;
      }
      chart.update();
    }
  }

  /** @param {Contender} algorithm */
  function legendButton(algorithm) {
    const mark = Object.assign(document.createElement('canvas'), { width: 28, height: 28 });
    const pen = Object.assign(mark.getContext('2d') || {}, {
      fillStyle: colourOf(algorithm), strokeStyle: colourOf(algorithm), lineWidth: 3,
    });
    Chart.helpers.drawPoint(pen, { pointStyle: algorithm.shape, radius: 10, borderWidth: 3 }, 14, 14);
    const button = element('button', '', mark, algorithm.name);
    button.setAttribute('aria-pressed', String(algorithm.shown));
    button.onclick = () => {
      algorithm.shown = !algorithm.shown;
      button.setAttribute('aria-pressed', String(algorithm.shown));
      drawAll();
    };
    button.onpointerenter = () => spotlight(algorithm.shown ? algorithm.name : null);
    button.onpointerleave = () => spotlight(null);
    return button;
  }

  function drawAll() {
    byId('legend-note').hidden = shown().length <= 8;
    drawCactus();
    drawProfile();
    drawTradeoff();
    drawScatter();
    drawAnytime();
    drawScaling();
    drawFamilies();
  }

  whenThemed(() => {
    const byName = algorithms.slice().sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    byId('legend').replaceChildren(...byName.map(legendButton));
    drawAll();
  });
})();
