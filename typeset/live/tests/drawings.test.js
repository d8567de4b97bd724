// The program draws the fixed layout in C++, and the live page draws in JavaScript. Given the same
// problem, they must put everything in the same place.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import {after, before, describe, it} from 'node:test';
import {BROWSERS, SAMPLE, folder, launch, open, settled, writePage} from '../../../bindings/npm/tests/browser.js';
import * as documents from './documents.js';
import {inkOf} from './geometry.js';

/** In ems. The two round to pixels at different scales. */
const TOLERANCE = 0.08;

/** Each with the height of window at which its live page has the fixed layout's columns. */
const CASES = [
  [SAMPLE, 680], [documents.everything(), 680], [documents.paper(), 680], [documents.paper(), 680, '--no-hyphenate'],
  [documents.hebrew(), 750],
];

/** Those of `marks` that have no twin among `others`. */
function unmatched(marks, others) {
  const isTwin = (a, b) => a.kind === b.kind && a.edges.every((edge, k) => Math.abs(edge - b.edges[k]) <= TOLERANCE);
  return marks.filter(mark => !others.some(other => isTwin(mark, other)));
}

for (const name of BROWSERS) describe(`${name} draws a live page as the program does`, () => {
  let browser;
  before(async () => browser = await launch(name));
  after(() => browser.close());

  for (const [source, height, ...options] of CASES) it([basename(source), ...options].join(' '), async () => {
    const file = writePage(source, 'fixed.html', ...options, '--no-live', '--problem-file', 'p.json');
    const fixedPage = await open(browser, file);
    await fixedPage.evaluate(() => document.fonts.ready.then(() => {}));
    const withTitle = await fixedPage.evaluate(inkOf);
    await fixedPage.close();

    const livePage = await open(browser, writePage(source, 'live.html', ...options), {height});
    await settled(livePage);
    const problem = await livePage.evaluate(() => window.flotilla.problem());
    const live = await livePage.evaluate(inkOf);
    await livePage.close();

    assert.deepEqual(problem, JSON.parse(readFileSync(join(folder, 'p.json'), 'utf8')));
    const top = Math.min(...live.map(({edges}) => edges[1])) - TOLERANCE;
    const fixed = withTitle.filter(({edges}) => edges[1] >= top);
    assert.ok(live.length > 5000);
    assert.deepEqual([unmatched(fixed, live).slice(0, 9), unmatched(live, fixed).slice(0, 9)], [[], []]);
  });
});
