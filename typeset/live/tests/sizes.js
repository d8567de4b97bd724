// Holds a page to the native program, at a size of window.
import assert from 'node:assert/strict';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {flotilla, folder, resize} from '../../../bindings/npm/tests/browser.js';
import {faults} from './geometry.js';

export const SIZES = [
  [320, 568], [360, 740], [390, 844], [430, 932], [568, 320], [844, 390], [500, 400], [600, 960], [768, 1024],
  [800, 600], [1024, 600], [1024, 768], [1180, 820], [1280, 720], [1366, 657], [1440, 900], [1600, 300], [1920, 1080],
  [1080, 1800], [2560, 1300],
];

export async function assertOptimalAndApart(page, [width, height]) {
  const {cost, columnHeight} = await resize(page, width, height);
  const where = `at ${width} by ${height}`;
  assert.ok(columnHeight < height && columnHeight > 0.85 * height - 70, `${columnHeight} ${where}`);
  for (const name of ['problem', 'layout']) {
    const file = await page.evaluate(key => JSON.stringify(window.flotilla[key]()), name);
    writeFileSync(join(folder, `${name}.json`), file);
  }
  const native = JSON.parse(flotilla('solve', 'problem.json', '--json'));
  assert.deepEqual([native.status, native.cost], ['optimal', Number(cost)], where);
  flotilla('check', 'problem.json', 'layout.json');
  assert.deepEqual(await page.evaluate(faults), [], where);
}
