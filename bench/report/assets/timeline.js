// One measure of one run over the history, with its steps marked.
'use strict';
/* global pageData, byId, element, chooser, formatCount, formatSeconds, formatBytes, themeColour,
   whenThemed, axis, plot */

(() => {
  /** @type {TimelineData} */
  const { entries, steps } = pageData();
  const runs = Array.from(new Set(entries.flatMap((entry) => Object.keys(entry.runs))))
    .sort().map((name) => ({ name }));
  const measures = [
    { key: 'expands', name: 'Expansions', format: formatCount },
    { key: 'cost', name: 'Cost', format: formatCount },
    { key: 'peak_bytes', name: 'Memory', format: formatBytes },
    { key: 'instructions', name: 'Instructions', format: formatCount },
    { key: 'seconds', name: 'Time', format: formatSeconds },
  ].filter(({ key }) => entries.some((entry) => Object.values(entry.runs).some((run) => key in run)));
  if (runs.length === 0) return;

  let run = () => runs[0];
  let measure = () => measures[0];

  /** @param {TimelineData['steps'][number]} [step] */
  function choose(step) {
    run = chooser('timeline-run', runs, draw, step && runs.find(({ name }) => name === step.run));
    measure = chooser('timeline-measure', measures, draw, step && measures.find(({ key }) => key === step.measure));
  }

  function draw() {
    const { key, name, format } = measure();
    const own = steps.filter((step) => step.run === run().name && step.measure === key);
    const points = entries.flatMap((entry, x) => {
      const y = (entry.runs[run().name] || {})[key];
      const step = own.find((each) => each.entry === x);
      const label = `${entry.commit}, ${entry.date}: ${step ? step.what : format(y)}`;
      return y === undefined ? [] : [{ x, y, label, step }];
    });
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
      axis(name, format, { grace: '10%' }));
  }

  for (const step of steps.slice(-500).reverse()) {
    const button = element('button', '', step.run);
    button.onclick = () => {
      choose(step);
      draw();
      scrollTo(0, 0);
    };
    const { commit, date } = entries[step.entry];
    byId('step-rows').append(element('tr', '', element('th', 'name', button),
      element('td', step.worse ? 'bad' : 'good', step.what), element('td', '', commit), element('td', '', date)));
  }
  byId('steps').hidden = steps.length === 0;
  choose(steps[steps.length - 1]);
  whenThemed(draw);
})();
