import assert from 'node:assert/strict';
import {readFileSync, statSync, writeFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import {after, before, describe, it} from 'node:test';
import {
  BROWSERS, SAMPLE, flotilla, folder, launch, open, resize, settled, writePage,
} from '../../../bindings/npm/tests/browser.js';
import * as documents from './documents.js';
import {columnsOf, columnsScrolled, faults, textInView, typeAndColumns} from './geometry.js';
import {isChromium, testPage} from './harness.js';
import {SIZES, assertOptimalAndApart} from './sizes.js';

const sample = writePage(SAMPLE, 'sample.html');
const everything = writePage(documents.everything(), 'everything-live.html');
const paper = writePage(documents.paper(), 'paper-live.html');
const hebrew = writePage(documents.hebrew(), 'hebrew-live.html');
const mischievous = writePage(documents.mischievous(), 'mischievous-live.html');
const long = writePage(documents.long(120), 'long-live.html', '--work-limit', '100000');
/** By default an article of the corpus, from Debian's hugin-data. */
const real = (process.env.FLOTILLA_DOCUMENTS ?? '/usr/share/hugin/xrc/data/help_en_EN/Projections.html').split(':');

describe('the file', () => {
  const fixed = writePage(SAMPLE, 'fixed.html', '--no-live');
  const mainOf = file => readFileSync(file, 'utf8').match(/<main.*<\/main>/s)[0];

  it('holds the fixed layout, which --no-live writes alone', () => {
    assert.equal(mainOf(sample), mainOf(fixed));
    assert.doesNotMatch(readFileSync(fixed, 'utf8'), /<script/);
  });

  it('weighs under 400 KB more', () => assert.ok(statSync(sample).size - statSync(fixed).size < 400e3));

  it('is the same each time', () => {
    assert.ok(readFileSync(writePage(SAMPLE, 'again.html')).equals(readFileSync(sample)));
  });
});

for (const name of BROWSERS) describe(name, () => {
  let browser;
  before(async () => browser = await launch(name, {dark: true}));
  after(() => browser.close());

  const test = (title, file, run, options) =>
    testPage(title, () => browser, file, run, {status: file === long ? '.' : 'optimal', ...options});

  real.forEach((document, k) => {
    const title = `has the native optimum of ${basename(document)} at 20 sizes, with nothing overlapped or clipped`;
    test(title, writePage(document, `real-${k}.html`), async page => {
      for (const size of SIZES) await assertOptimalAndApart(page, size);
    });
  });

  test('does the same for tables, code, lists and formulas, and loses no word', everything, async page => {
    const marked = text => text.match(/\b[a-z]+\d+(n\d+)?x\b/g).sort();
    const wanted = marked(readFileSync(join(folder, 'everything.html'), 'utf8'));
    for (const size of SIZES.filter((_, k) => k % 3 === 0)) {
      await assertOptimalAndApart(page, size);
      const text = await page.$$eval('main .item', all => all.map(each => each.textContent).join(' '));
      assert.deepEqual([...new Set(marked(text))], wanted);
    }
    const grown = await page.$$eval('.tile path', all => all.map(path => path.getBBox().height));
    assert.ok(grown.length > 0 && grown.every(height => height > 10), `the heights of grown signs: ${grown}`);
  });

  test('follows the rules of a PDF for notes, tables and sections', paper, async page => {
    const wanted = readFileSync(join(folder, 'paper.md'), 'utf8').match(/\b[a-z]+\d+(n\d+)?x\b/g).sort();
    for (const size of [[360, 740], [844, 390], [1280, 720]]) {
      await assertOptimalAndApart(page, size);
      const text = await page.$$eval('main .line',
        all => all.map(line => line.textContent + (line.nextSibling?.data ?? ' ')).join(''));
      assert.deepEqual(wanted.filter(word => !text.includes(word)), [], `${size}`);
      const {title, cites, note, figure, heading, headers, rows} = await page.evaluate(columnsOf, {
        title: 'author0x', cites: 'cites1x', note: 'short0x', figure: 'caption0x', heading: 'Tables',
        headers: 'longhead0n0x', rows: 'long\\d+n0x',
      });
      assert.deepEqual([title, note], [[0], cites], `${size}`);
      assert.ok(figure[0] <= heading[0], `${size}`);
      assert.ok(rows.length > 1);
      assert.deepEqual(headers, rows, `${size}`);
    }
    assert.match(await page.$eval('main .item', first => first.textContent), /^\s*The paper/);
    assert.ok(await page.evaluate(text => window.find(text), documents.words('lengthy', 150)));
    await page.keyboard.press('Home');
    await page.evaluate(columnsScrolled);
    await page.click('main ::-p-text(onwards)');
    await page.evaluate(columnsScrolled);
    assert.match(await page.evaluate(textInView), /Closing/);
    await resize(page, 390, 844);
    assert.match(await page.evaluate(textInView), /Closing/);
  });

  test('sees an overlap or a clipped line, if there is one', sample, async page => {
    await page.$eval('main p .line', line => line.style.top = `${parseFloat(line.style.top) + 15}px`);
    assert.match((await page.evaluate(faults)).join(), /overlaps/);
    await page.$eval('main p .line', line => line.style.top = '-999px');
    assert.match((await page.evaluate(faults)).join(), /clipped/);
  });

  test('gives a phone one readable column, and follows the control for type', sample, async page => {
    const phone = await page.evaluate(typeAndColumns);
    assert.ok(phone.columns === 1 && phone.type >= 15, JSON.stringify(phone));
    for (const size of [[375, 667], [1280, 720]]) {
      await resize(page, ...size);
      let {type} = await page.evaluate(typeAndColumns);
      for (const [button, sign] of [['Larger', 1], ['Smaller', -1], ['Smaller', -1], ['Larger', 1]]) {
        await page.click(`[aria-label="${button} type"]`);
        await settled(page);
        const earlier = type;
        ({type} = await page.evaluate(typeAndColumns));
        assert.ok((type - earlier) * sign > 0.5, `${button} at ${size}: ${earlier} to ${type}`);
      }
    }
  }, {width: 375, height: 667});

  test('moves by columns, and keeps the place through resizes', everything, async page => {
    const after = async action => (await action, page.evaluate(columnsScrolled));
    assert.equal(await after(page.keyboard.press('ArrowRight')), 1);
    assert.equal(await after(page.keyboard.press('PageDown')), 4);
    await page.mouse.move(600, 400);
    assert.equal(await after(page.mouse.wheel({deltaY: -100})), 3);
    await after(page.keyboard.press('End'));
    assert.match(await page.evaluate(textInView), /lastword/);
    assert.equal(await after(page.keyboard.press('Home')), 0);
    assert.equal(await after(page.keyboard.press('ArrowRight')), 1);
    const [first] = (await page.evaluate(textInView)).match(/\S+/);
    const [marked] = (await page.evaluate(textInView)).match(/\b[a-c]\d+x\b/);
    for (const size of [[800, 500], [1900, 1000], [390, 800], [1280, 720]]) {
      await resize(page, ...size);
      assert.match(await page.evaluate(textInView), new RegExp(first), `${size}`);
      if (size[0] > 400) assert.match(await page.evaluate(textInView), new RegExp(marked), `${size}`);
    }
    assert.equal(await page.evaluate(columnsScrolled), 1);
  });

  test('moves one column for a swipe', sample, async page => {
    await page.setViewport({width: 390, height: 800, hasTouch: true, isMobile: true});
    await settled(page);
    await page.touchscreen.touchStart(350, 400);
    for (let x = 320; x > 80; x -= 30) await page.touchscreen.touchMove(x, 400);
    await page.touchscreen.touchEnd();
    assert.equal(await page.evaluate(columnsScrolled), 1);
  }, isChromium(name));

  test('finds and selects across lines, hyphens and columns', everything, async page => {
    const paragraph = documents.words('a', 150);
    assert.ok(await page.$('main p.item .h'), 'some word is hyphenated');
    assert.ok(await page.evaluate(text => window.find(text), paragraph));
    assert.ok(await page.evaluate(text => window.find(text), documents.words('caption2n', 6)));
    await page.evaluate(() => getSelection().removeAllRanges());
    await page.keyboard.press('Home');
    await page.evaluate(columnsScrolled);
    const ends = await page.$eval('main p.item', first => {
      const lines = Array.from(first.querySelectorAll('.line'), line => line.getBoundingClientRect());
      const beyond = lines.find(line => line.left > lines[0].right);
      return [lines[0], beyond].map((line, k) => [line.left + 1 + 200 * k, (line.top + line.bottom) / 2]);
    });
    await page.mouse.move(...ends[0]);
    await page.mouse.down();
    await page.mouse.move(...ends[1], {steps: 4});
    await page.mouse.up();
    const selection = () => page.evaluate(() => String(getSelection()).replace(/\s+/g, ' '));
    const selected = await selection();
    assert.ok(selected.length > 200 && paragraph.startsWith(selected), selected);
    await resize(page, 1280, 760);
    assert.equal(await selection(), selected);
  });

  test('follows links, and comes back', everything, async page => {
    const linked = await page.$$eval('main a[href="https://example.org/far"]', all => all.map(a => a.textContent));
    assert.ok(linked.length > 1);
    assert.equal(linked.join('').replaceAll(' ', ''), documents.words('link', 12).replaceAll(' ', ''));
    await page.evaluate(() => window.find('the first'));
    await page.$$eval('main a[href="#figure-1"]', all => all.at(-1).scrollIntoView({inline: 'center'}));
    const from = await page.evaluate(columnsScrolled);
    await (await page.$$('main a[href="#figure-1"]')).at(-1).click();
    assert.ok(await page.evaluate(columnsScrolled) < from);
    assert.match(await page.evaluate(textInView), /caption1n0x/);
    await page.evaluate(() => history.back());
    assert.equal(await page.evaluate(columnsScrolled), from);
  });

  test('opens at the figure that its address names', `${everything}#figure-4`, async page => {
    assert.match(await page.evaluate(textInView), /caption4n0x/);
  });

  test('gives a screen reader the order, headings and alt text', everything, async page => {
    const flatten = node => [node, ...(node.children ?? []).flatMap(flatten)];
    const nodes = flatten(await page.accessibility.snapshot({interestingOnly: false}));
    assert.deepEqual(nodes.filter(node => node.role === 'heading').map(node => [node.level, node.name.trim()]),
      [[1, 'The title'], [2, 'First part'], [3, 'Lists'], [2, 'Second part']]);
    assert.deepEqual(nodes.filter(node => node.role === 'image').map(node => node.name),
      [1, 2, 3, 4].map(k => `picture ${k}`));
    const text = nodes.filter(node => node.role === 'StaticText').map(node => node.name).join(' ');
    assert.deepEqual(text.match(/\b[a-m]0x/g), Array.from('abcdefghijklm', letter => `${letter}0x`));
  }, isChromium(name));

  test('is dark when the system is', sample, async page => {
    if (name === 'chromium') await page.emulateMediaFeatures([{name: 'prefers-color-scheme', value: 'dark'}]);
    const [paper, ink] = await page.evaluate(() => [
      getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector('main p .line')).color,
    ].map(colour => Number(colour.match(/\d+/))));
    assert.ok(paper < 50 && ink > 200, `${paper} ${ink}`);
  });

  test('runs from right to left in Hebrew', hebrew, async page => {
    await assertOptimalAndApart(page, [1000, 600]);
    assert.ok(await page.$eval('main .line', line => line.getBoundingClientRect().left > 500));
    const space = await page.$eval('figure a', link =>
      link.previousElementSibling.getBoundingClientRect().left - link.getBoundingClientRect().right);
    assert.ok(space > 2, `the space before a caption's link is ${space}`);
    await page.keyboard.press('ArrowLeft');
    assert.equal(await page.evaluate(columnsScrolled), 1);
    assert.doesNotMatch(await page.evaluate(textInView), /first/);
  });

  test('shows the greedy layout beside the optimal one', sample, async page => {
    await page.click('[role=switch]');
    await settled(page);
    writeFileSync(join(folder, 'p.json'), JSON.stringify(await page.evaluate(() => window.flotilla.problem())));
    const cost = algorithm =>
      JSON.parse(flotilla('solve', 'p.json', '-a', algorithm, '--json')).cost.toLocaleString('en');
    assert.deepEqual(await page.$$eval('.label', all => all.map(label => label.textContent)),
      [`Optimal: cost ${cost('sweep')}`, `Greedy: cost ${cost('greedy')}`]);
    const [optimal, greedy] =
      await Promise.all(['main', 'aside'].map(async pane => (await page.$(pane)).boundingBox()));
    assert.ok(greedy.x + greedy.width <= optimal.x && greedy.y === optimal.y);
    assert.match(await page.$eval('aside', pane => pane.textContent), /A small boat/);
    await page.click('[role=switch]');
    await settled(page);
    assert.equal(await page.$('aside'), null);
  });

  test('keeps text as text, and asks nothing of a network', mischievous, async page => {
    const text = await page.$eval('body', body => body.querySelector('.reader').textContent);
    for (const part of ['</title><script>mischief()', '</script><img src=x onerror=mischief()> &amp;', '<!-- <b>']) {
      assert.ok(text.includes(part), text);
    }
    assert.deepEqual(await page.$$eval('.reader :is(img, a:not([href^="#"]), b, script)',
      all => all.map(each => each.alt)), ['"><b']);
    assert.deepEqual(await page.evaluate(() => performance.getEntriesByType('resource').map(entry => entry.name)
      .filter(address => !/^(blob|data):/.test(address))), []);
  });

  for (const [manner, prepare] of Object.entries({
    'by suspending it': undefined,
    'by ending its worker': page => page.evaluateOnNewDocument(() => delete WebAssembly.Suspending),
  })) {
    test(`cancels a search for a newer size, ${manner}`, long, async page => {
      const {cancelled} = await page.evaluate(async () => {
        const {dataset} = document.documentElement;
        for (const height of [500, 540, 580]) {
          document.querySelector('.reader').style.height = `${height}px`;
          do await new Promise(requestAnimationFrame);
          while (!dataset.status || Math.abs(dataset.columnHeight - height + 110) > 35);
        }
        return window.flotilla.counts;
      });
      assert.ok(cancelled > 0);
      assert.ok(Number((await settled(page, '.')).columnHeight) < 580);
    }, {prepare});
  }

  test('after 200 resizes has the last size, and no more memory', sample, async page => {
    const resizeOften = count => page.evaluate(async (count, sizes) => {
      const {style} = document.querySelector('.reader');
      for (let k = 0; k < count; ++k) {
        const [width, height] = sizes[k % sizes.length];
        Object.assign(style, {width: `${width}px`, height: `${height + k % 7}px`});
        await new Promise(requestAnimationFrame);
      }
      style.cssText = '';
    }, count, SIZES);
    const memory = async () => {
      await settled(page);
      const own = await page.evaluate(() => ({
        engine: window.flotilla.counts.bytes, elements: document.querySelectorAll('.reader *:not(.cover)').length,
      }));
      if (name !== 'chromium') return own;
      await (await page.createCDPSession()).send('HeapProfiler.collectGarbage');
      const {JSHeapUsedSize, Nodes} = await page.metrics();
      return {...own, heap: JSHeapUsedSize, nodes: Nodes, workers: page.workers().length};
    };
    const first = await settled(page);
    await resizeOften(60);
    const earlier = await memory();
    await resizeOften(200);
    const later = await memory();
    assert.deepEqual(await settled(page), first);
    const leeway = {heap: 1 << 20, engine: 2 << 20, nodes: 1000};
    for (const [kind, amount] of Object.entries(later)) {
      assert.ok(amount <= earlier[kind] + (leeway[kind] ?? 0), `${kind}: ${earlier[kind]} to ${amount}`);
    }
  });

  for (const [lack, prepare] of Object.entries({
    ...name === 'chromium' && {scripts: page => page.setJavaScriptEnabled(false)},
    WebAssembly: page => page.evaluateOnNewDocument(() => delete window.WebAssembly),
  })) {
    it(`shows the fixed layout without ${lack}`, async () => {
      const page = await open(browser, sample, {prepare});
      assert.ok((await (await page.waitForSelector('main > p', {visible: true})).boundingBox()).width > 100);
      assert.equal(await page.$('.reader'), null);
      await page.close();
    });
  }
});
