// The table of every run: filtered, sorted, and shown a page at a time, so that any number is quick.
'use strict';
/* global byId, element, formatCount, formatSeconds, formatBytes, formatCost, results */

(() => {
  const pageRows = 20;
  /** @param {Run} run */
  function timeOf({ seconds, fastest, slowest }) {
    const spread = slowest > fastest ? ` ±${Math.round(50 * (slowest - fastest) / seconds)}%` : '';
    return formatSeconds(seconds) + spread;
  }

  /**
   * A column that is left out if no run has a value for it.
   * @param {string} title
   * @param {(run: Run) => number | null} value
   * @param {(value: number) => string} format
   */
  function optional(title, value, format) {
    if (results.runs.every((run) => value(run) === null)) return [];
    return [{
      title,
      key: (/** @type {Run} */ run) => (value(run) === null ? Infinity : Number(value(run))),
      text: (/** @type {Run} */ run) => (value(run) === null ? '–' : format(Number(value(run)))),
    }];
  }
  /** @param {number} value @param {number} known */
  const gap = (value, known) => (value === known ? 0 : 100 * (value / known - 1));
  /** @param {number} percent */
  function formatGap(percent) {
    if (percent === 0 || percent === Infinity) return percent === 0 ? '0' : 'over 0';
    return `${percent > 0 ? '+' : '−'}${Math.abs(percent).toFixed(Math.abs(percent) < 0.1 ? 3 : 1)}%`;
  }

  /** @type {{title: string, key: (run: Run) => string | number, text?: (run: Run) => string}[]} */
  const columns = [
    { title: 'Document', key: (run) => run.problem.name },
    { title: 'Algorithm', key: (run) => run.algorithm.name },
    { title: 'Outcome', key: (run) => [run.outcome, run.exceptions].filter(Boolean).join('; ') },
    { title: 'Claim', key: (run) => run.claim },
    {
      title: 'Cost',
      key: (run) => (run.cost === null ? Infinity : run.cost),
      text: (run) => (run.cost === null ? '–' : formatCost(run)),
    },
    { title: 'Lower bound', key: (run) => run.lowerBound, text: (run) => formatCount(run.lowerBound) },
    ...optional('Gap to known cost',
      ({ cost, problem: { known } }) => (known && cost !== null ? gap(cost, known[0]) : null), formatGap),
    ...optional('Gap to known bound',
      ({ lowerBound, problem: { known } }) => (known && lowerBound > 0 ? gap(lowerBound, known[1]) : null), formatGap),
    { title: 'Expands', key: (run) => run.expands, text: (run) => formatCount(run.expands) },
    { title: 'Memory', key: (run) => run.bytes, text: (run) => formatBytes(run.bytes) },
    { title: 'Time', key: (run) => run.seconds, text: timeOf },
    ...optional('Own search time', (run) => run.searchSeconds || null, formatSeconds),
    ...optional('CPU time', (run) => run.cpuSeconds || null, formatSeconds),
  ];
  const hasLogs = results.runs.some((run) => run.log);
  const filter = /** @type {HTMLInputElement} */ (byId('run-filter'));
  const previous = /** @type {HTMLButtonElement} */ (byId('run-previous'));
  const next = /** @type {HTMLButtonElement} */ (byId('run-next'));
  const sorted = results.runs.slice();
  let first = 0;

  /** @param {Run} run */
  function row(run) {
    const tone = run.finished ? '' : 'faint';
    const cells = columns.map(({ key, text }, index) =>
      element(index === 0 ? 'th' : 'td', text ? 'number' : 'name', String((text || key)(run))));
    const links = (run.log ? ['output', 'errors'] : []).map((stream) =>
      Object.assign(element('a', '', stream), { href: `solver-logs/${run.log}.${stream}.txt` }));
    if (hasLogs) cells.push(element('td', 'name', ...links));
    return element('tr', ['failed', 'refuted'].includes(run.outcome) ? 'bad' : tone, ...cells);
  }

  /** @param {number} from */
  function show(from) {
    first = from;
    const words = filter.value.toLowerCase().split(/\s+/);
    const matching = sorted.filter((run) => {
      const text = `${run.problem.name} ${run.algorithm.name} ${run.outcome} ${run.exceptions} ${run.claim}`
        .toLowerCase();
      return words.every((word) => text.includes(word));
    });
    const page = matching.slice(first, first + pageRows);
    byId('run-rows').replaceChildren(...page.map(row));
    byId('run-range').textContent = page.length === 0 ? 'No run matches.'
      : `${formatCount(first + 1)}–${formatCount(first + page.length)} of ${formatCount(matching.length)}`;
    previous.disabled = first === 0;
    next.disabled = first + pageRows >= matching.length;
  }

  const headings = columns.map(({ title, key, text }) => {
    const button = element('button', '', title);
    const heading = element('th', text ? 'number' : 'name', button);
    button.onclick = () => {
      const way = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', way > 0 ? 'ascending' : 'descending');
      sorted.sort((a, b) => way * (Number(key(a) > key(b)) - Number(key(a) < key(b))));
      show(0);
    };
    return heading;
  });

  byId('run-headings').append(...headings, ...(hasLogs ? [element('th', 'name', 'Logs')] : []));
  filter.oninput = () => show(0);
  previous.onclick = () => show(first - pageRows);
  next.onclick = () => show(first + pageRows);
  show(0);
})();
