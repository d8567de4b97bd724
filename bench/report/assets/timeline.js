// One measure, of one run or of all, over the history, with its steps marked.
'use strict';
/* global pageData, byId, element, chooser, formatCount, formatSeconds, formatBytes, themeColour,
   whenThemed, axis, plot */

(() => {
  /** @type {TimelineData} */
  const { entries, steps } = pageData();
  const everyRun = { name: 'All, as a mean' };
  const names = Array.from(new Set(entries.flatMap((entry) => Object.keys(entry.runs)))).sort();
  const runs = [everyRun, ...names.map((name) => ({ name }))];
  const measures = [
    { key: 'expands', name: 'Expansions', format: formatCount },
    { key: 'cost', name: 'Cost', format: formatCount },
    { key: 'peak_bytes', name: 'Memory', format: formatBytes },
    { key: 'instructions', name: 'Instructions', format: formatCount },
    { key: 'seconds', name: 'Time', format: formatSeconds },
  ].filter(({ key }) => entries.some((entry) => Object.values(entry.runs).some((run) => key in run)));
  if (names.length === 0) return;

  let run = () => runs[0];
  let measure = () => measures[0];

  /** @param {{run?: string, measure: string}} [step] */
  function choose(step) {
    run = chooser('timeline-run', runs, draw, step && runs.find(({ name }) => name === step.run));
    measure = chooser('timeline-measure', measures, draw, step && measures.find(({ key }) => key === step.measure));
  }

  /**
   * @param {string} key
   * @returns {(number | undefined)[]} For each entry, how far the runs have moved since the first, as
   * a geometric mean. A run counts from its second value on, so a new one makes no step.
   */
  function meanFactors(key) {
    /** @type {Map<string, number>} */
    const latest = new Map();
    let logarithm = 0;
    return entries.map((entry) => {
      const moves = Object.entries(entry.runs).filter(([, values]) => values[key] > 0).flatMap(([name, values]) => {
        const before = latest.get(name);
        latest.set(name, values[key]);
        return before ? [Math.log(values[key] / before)] : [];
      });
      for (const move of moves) logarithm += move / moves.length;
      return latest.size > 0 ? Math.exp(logarithm) : undefined;
    });
  }

  function draw() {
    const { key, name } = measure();
    const together = run() === everyRun;
    const format = together ? (/** @type {number} */ factor) => `×${factor.toFixed(2)}` : measure().format;
    const values = together ? meanFactors(key) : entries.map((entry) => (entry.runs[run().name] || {})[key]);
    const own = steps.filter((step) => (together || step.run === run().name) && step.measure === key);
    const points = entries.flatMap((entry, x) => {
      const y = values[x];
      if (y === undefined) return [];
      const here = own.filter((each) => each.entry === x);
      const step = here.find(({ worse }) => worse) || here[0];
      const more = here.length > 1 ? `, and ${here.length - 1} more` : '';
      const what = step ? `${step.run} ${step.what}${more}` : format(y);
      return [{ x, y, label: `${entry.commit}, ${entry.date}: ${what}`, step }];
    });
    const heights = points.map(({ y }) => y);
    // Some room above and below, or the least wobble would fill the plot.
    const range = { suggestedMin: Math.min(...heights) * 0.95, suggestedMax: Math.max(...heights) * 1.05 };
    /** @param {boolean} worse */
    const marks = (worse) => ({
      data: points.filter(({ step }) => step && step.worse === worse),
      backgroundColor: themeColour(worse ? 'bad' : 'good'),
      pointStyle: 'triangle',
      rotation: worse ? 0 : 180,
      pointRadius: 9,
      pointHoverRadius: 11,
    });
    const colour = themeColour('accent');
    const line = {
      data: points.map((point) => (point.step ? { x: point.x, y: point.y } : point)),
      showLine: true, stepped: key !== 'seconds', borderColor: colour, backgroundColor: colour, borderWidth: 2,
    };
    plot('timeline', [marks(true), marks(false), line],
      axis('Commit', (x) => (entries[x] ? entries[x].commit.slice(0, 7) : ''),
        { min: 0, max: Math.max(1, entries.length - 1) }, { precision: 0 }),
      axis(name, format, range, together || key === 'seconds' ? {} : { precision: 0 }));
  }

  /** @param {number} suspects as in bench/track/history.hpp */
  function otherSuspects(suspects) {
    const few = [', or a commit before it that has no results', '', ', or the commit before it'];
    return suspects < few.length ? few[suspects] : `, or one of the ${suspects - 1} commits before it`;
  }

  for (const step of steps.slice(-500).reverse()) {
    const button = element('button', '', step.run);
    button.onclick = () => {
      choose(step);
      draw();
      scrollTo(0, 0);
    };
    const { commit, date } = entries[step.entry];
    const blamed = commit + otherSuspects(step.suspects);
    byId('step-rows').append(element('tr', '', element('th', 'name', button),
      element('td', step.worse ? 'bad' : 'good', step.what), element('td', '', blamed), element('td', '', date)));
  }
  byId('steps').hidden = steps.length === 0;
  choose(steps.map((step) => ({ measure: step.measure })).pop());
  whenThemed(draw);
})();
