// The table of every run: filtered, sorted, and shown a page at a time, so that any number is quick.
'use strict';
/* global byId, element, formatCount, formatSeconds, formatBytes, results */

(() => {
  const pageRows = 20;
  /** @param {Run} run */
  function timeOf({ seconds, fastest, slowest }) {
    const spread = slowest > fastest ? ` ±${Math.round(50 * (slowest - fastest) / seconds)}%` : '';
    return formatSeconds(seconds) + spread;
  }

  /** @type {{title: string, key: (run: Run) => string | number, text?: (run: Run) => string}[]} */
  const columns = [
    { title: 'Document', key: (run) => run.problem.name },
    { title: 'Algorithm', key: (run) => run.algorithm.name },
    { title: 'Outcome', key: (run) => run.outcome },
    {
      title: 'Cost',
      key: (run) => (run.cost === null ? Infinity : run.cost),
      text: (run) => (run.cost === null ? '–' : formatCount(run.cost)),
    },
    { title: 'Lower bound', key: (run) => run.lowerBound, text: (run) => formatCount(run.lowerBound) },
    { title: 'Expands', key: (run) => run.expands, text: (run) => formatCount(run.expands) },
    { title: 'Memory', key: (run) => run.bytes, text: (run) => formatBytes(run.bytes) },
    { title: 'Time', key: (run) => run.seconds, text: timeOf },
  ];
  const filter = /** @type {HTMLInputElement} */ (byId('run-filter'));
  const previous = /** @type {HTMLButtonElement} */ (byId('run-previous'));
  const next = /** @type {HTMLButtonElement} */ (byId('run-next'));
  const sorted = results.runs.slice();
  let first = 0;

  /** @param {Run} run */
  function row(run) {
    const tone = run.finished ? '' : 'faint';
    return element('tr', run.outcome === 'failed' ? 'bad' : tone, ...columns.map(({ key, text }, index) =>
      element(index === 0 ? 'th' : 'td', text ? 'number' : 'name', String((text || key)(run)))));
  }

  /** @param {number} from */
  function show(from) {
    first = from;
    const words = filter.value.toLowerCase().split(/\s+/);
    const matching = sorted.filter((run) => {
      const text = `${run.problem.name} ${run.algorithm.name} ${run.outcome}`.toLowerCase();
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

  byId('run-headings').append(...headings);
  filter.oninput = () => show(0);
  previous.onclick = () => show(first - pageRows);
  next.onclick = () => show(first + pageRows);
  show(0);
})();
