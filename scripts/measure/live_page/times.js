// Times the live page of each document in each browser. scripts/measure/time-page runs it.
import {readFileSync} from 'node:fs';
import {basename, resolve} from 'node:path';
import {parseArgs} from 'node:util';
import {BROWSERS, launch, open, settled, writePage} from '../../../bindings/npm/tests/browser.js';
import {startStopwatch} from './stopwatch.js';

/** Each is a new problem. The page opens at 1280 by 720. */
const SIZES = [[1440, 900], [390, 844], [1024, 768], [1920, 1080], [1366, 657]];

const {values, positionals} = parseArgs({allowPositionals: true, options: {patience: {type: 'string', default: '2'}}});
const patience = 1000 * Number(values.patience);
if (positionals.length === 0 || !(patience > 0)) {
  console.error('usage: scripts/measure/time-page [--patience SECONDS] DOCUMENT...');
  process.exit(2);
}

const median = numbers => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
const shown = time => Number.isFinite(time) ? time.toFixed(0) : `>${patience}`;
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

const LIVE_PARTS = /<style id="flotilla-style">.*?<\/style>|<script.*?<\/script>/gs;

const documents = positionals.map((document, k) => {
  const isWritten = readFileSync(document, 'latin1').includes('id="flotilla-engine"');
  // The fixed layout's own search is not what is timed.
  const file = isWritten ? resolve(document) : writePage(resolve(document), `${k}.html`, '--work-limit', '100000');
  return {name: basename(document), file, added: readFileSync(file, 'latin1').match(LIVE_PARTS).join('').length};
});

async function timeResizes(browser, file) {
  const page = await open(browser, file);
  await settled(page, '.');
  const laps = [];
  for (const [width, height] of SIZES) {
    await page.evaluate(startStopwatch, patience);
    await page.setViewport({width, height});
    laps.push(await page.evaluate(() => window.lap));
  }
  const size = await page.evaluate(() => {
    const {paragraphs, floats} = window.flotilla.problem();
    return [paragraphs.reduce((sum, {widths}) => sum + widths.length, 0), floats.length];
  });
  await page.close();
  if (page.complaints.length > 0) throw new Error(page.complaints.join('\n'));
  return {size, times: name => laps.map(lap => lap[name] ?? Infinity)};
}

console.log(`Milliseconds: the median and the worst of ${SIZES.length} resizes.\n`);
printRow('Browser', 'Document', 'Words', 'Floats', 'KB added',
  'First layout', 'Proved', 'Blocked before it', 'Blocked after');
printRow('---', '---', ...Array(7).fill('---:'));
const summaries = [];
for (const name of BROWSERS) {
  const browser = await launch(name);
  try {
    let quick = 0;
    for (const document of documents) {
      const {size, times} = await timeResizes(browser, document.file);
      printRow(name, document.name, ...size, Math.round(document.added / 1000),
        ...['first', 'proved', 'blockedAtFirst', 'blocked'].map(times)
          .map(each => `${shown(median(each))}, ${shown(Math.max(...each))}`));
      quick += median(times('proved')) <= 1000;
    }
    summaries.push(`${name}: ${quick} of ${documents.length} are proved within a second, at the median size.`);
  } finally {
    await browser.close();
  }
}
console.log(`\n${summaries.join('\n')}`);
