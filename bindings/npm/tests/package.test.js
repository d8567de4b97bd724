// The npm package, as a user gets it: packed, and installed outside the checkout.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {it} from 'node:test';
import {pathToFileURL} from 'node:url';
import {SOURCE, flotilla, folder} from './browser.js';

const run = (cwd, program, ...args) => execFileSync(program, args, {cwd, encoding: 'utf8', stdio: 'pipe'});

run(join(SOURCE, 'bindings/npm'), 'npm', 'pack', '--pack-destination', folder);
writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
const packed = readdirSync(folder).find(file => file.endsWith('.tgz'));
run(folder, 'npm', 'install', '--offline', '--no-audit', `./${packed}`);
writeFileSync(join(folder, 'use.js'), "export * from 'flotilla-engine';");
const {solve} = await import(pathToFileURL(join(folder, 'use.js')));

const read = file => readFileSync(join(SOURCE, file), 'utf8');
const example = read('cli/tests/version1/problem.json');
const book = read('corpora/problems/book.json');

function withoutMeasures(layout) {
  return {...layout, stats: {...layout.stats, seconds: 0, peak_bytes: 0}};
}

it('has the version of the program', () => {
  assert.ok(flotilla('--version').includes(JSON.parse(read('bindings/npm/package.json')).version));
});

it('gives the layouts and counts of the native engine', async () => {
  flotilla('layout', join(SOURCE, 'examples/article/article.md'), '-o', 'a.svg', '--problem-file', 'article.json');
  const problems = [example, read('cli/tests/version1/extended-problem.json'),
    read('corpora/problems/paper/diode.json'), readFileSync(join(folder, 'article.json'), 'utf8')];
  for (const problem of problems) {
    writeFileSync(join(folder, 'p.json'), problem);
    for (const algorithm of ['sweep', 'greedy', 'astar-r', 'beam-8']) {
      const native = JSON.parse(flotilla('solve', 'p.json', '-a', algorithm, '--threads', '1', '--json'));
      assert.deepEqual(withoutMeasures(await solve(JSON.parse(problem), {algorithm})), withoutMeasures(native));
    }
  }
});

it('stops at each limit with what it has, and then works as before', async () => {
  const stopped = await solve(book, {work_limit: 20000});
  assert.deepEqual([stopped.status, stopped.stopped_by], ['feasible', 'work']);
  writeFileSync(join(folder, 'l.json'), JSON.stringify(stopped));
  flotilla('check', join(SOURCE, 'corpora/problems/book.json'), 'l.json');
  assert.equal((await solve(book, {algorithm: 'dp', time_limit: 0.05})).stopped_by, 'time');
  assert.equal((await solve(book, {memory_limit: 1000})).stopped_by, 'memory');
  assert.deepEqual((await Promise.all([solve(example), solve(example)])).map(layout => layout.cost), [3, 3]);
});

it('says what is wrong with a problem or an option', async () => {
  const problem = JSON.parse(example);
  problem.floats[1].ref = 99;
  await assert.rejects(solve(problem), /floats\[1\]\.ref/);
  await assert.rejects(solve({...problem, colour: 1}), /colour/);
  await assert.rejects(solve(example.slice(0, 99)), /cut short/);
  await assert.rejects(solve(undefined), /empty/);
  await assert.rejects(solve(example, {algorithm: 'best'}), /unknown algorithm: best/);
  await assert.rejects(solve(example, {timeLimit: 1}), /timeLimit/);
});

it('has types that take a right use and refuse a wrong one', () => {
  writeFileSync(join(folder, 'use.ts'), `
    import {solve, Problem} from 'flotilla-engine';
    const problem: Problem = ${example};
    const x: number = (await solve(problem, {time_limit: 1})).floats[0].box.x;
    // @ts-expect-error
    problem.floats[0].styles = ['centre'];`);
  run(folder, 'tsc', '--strict', '--noEmit', '--target', 'es2020', '--lib', 'es2020', '--module', 'node16', 'use.ts');
});
