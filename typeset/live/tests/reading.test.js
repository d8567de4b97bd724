// What a reader does with a page: printing, selecting, copying, finding and moving about.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {after, before, describe} from 'node:test';
import {pathToFileURL} from 'node:url';
import {BROWSERS, SAMPLE, folder, launch, resize, settled, writePage} from '../../../bindings/npm/tests/browser.js';
import * as documents from './documents.js';
import {boxOf, columnsScrolled, picturesInView, textInView} from './geometry.js';
import {isChromium, testPage} from './harness.js';
import {pixelsChangedBy} from './pixels.js';

const sample = writePage(SAMPLE, 'sample.html');
const everything = writePage(documents.everything(), 'everything-live.html');
const brief = writePage(documents.brief(), 'brief-live.html');
const paper = writePage(documents.paper(), 'paper-live.html');
const wide = writePage(documents.wide(), 'wide-live.html');

const markedWords = text => text.match(/\b[a-z]+\d+(n\d+)?x/g).sort();

async function drag(page, from, to) {
  await page.evaluate(() => getSelection().removeAllRanges());
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, {steps: 4});
  await page.mouse.up();
}

async function pressWithControl(page, key) {
  await page.keyboard.down('Control');
  await page.keyboard.press(key);
  await page.keyboard.up('Control');
}

/** By way of the clipboard and a box for text. */
async function copiedText(page) {
  await pressWithControl(page, 'c');
  const box = await page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await box.focus();
  await pressWithControl(page, 'v');
  await page.waitForFunction(box => box.value, {}, box);
  return box.evaluate(box => (box.remove(), box.value));
}

for (const name of BROWSERS) describe(name, () => {
  let browser;
  before(async () => browser = await launch(name, {dark: true, still: true}));
  after(() => browser.close());
  const test = (title, ...rest) => testPage(title, () => browser, ...rest);
  const press = async (page, key) => (await page.keyboard.press(key), page.evaluate(columnsScrolled));

  test('prints each word and picture once, straight after loading, and keeps the place', everything, async page => {
    const source = readFileSync(join(folder, 'everything.html'), 'utf8');
    const path = join(folder, 'printed.pdf');
    const assertPrinted = async format => {
      await page.pdf({path, format, waitForFonts: false});
      const text = execFileSync('pdftotext', ['-raw', path, '-'], {encoding: 'utf8'});
      assert.deepEqual(markedWords(text), markedWords(source));
      assert.deepEqual(text.split('\f').slice(0, -1).filter(sheet => !/^The title.*\dx/s.test(sheet)), []);
      const pictures = execFileSync('pdfimages', ['-list', path], {encoding: 'utf8'});
      assert.equal(pictures.match(/^ *\d+ +\d+ image /gm).length, 4);
    };
    await assertPrinted('a4');
    await settled(page);
    assert.equal(await press(page, 'ArrowRight'), 1);
    await assertPrinted('letter');
    await settled(page);
    assert.equal(await press(page, 'ArrowRight'), 2);
  }, {status: null});

  test('selects from and to the nearest text, where a drag misses it', brief, async page => {
    const [first, last] = [await page.evaluate(boxOf, 'b0x'), await page.evaluate(boxOf, 'end.')];
    const [on, before] = [1, -12].map(shift => [first.left + shift, first.middle]);
    const [past, farPast] = [4, 60].map(shift => [last.right + shift, last.middle]);
    for (const [from, to] of [[on, past], [on, farPast], [before, past], [farPast, on], [past, before]]) {
      await drag(page, from, to);
      await settled(page);
      assert.equal(await page.evaluate(() => String(getSelection().getRangeAt(0))),
        `${documents.words('b', 20)} end.`, `from ${from} to ${to}`);
    }
  });

  test('highlights a selected word and nothing else', brief, async page => {
    for (const word of ['b15x', 'f0x']) {
      const box = await page.evaluate(boxOf, word);
      const changed = await pixelsChangedBy(page, async () => {
        await page.mouse.click(box.left + 5, box.middle, {count: 2});
        await settled(page);
      });
      for (const edge of ['left', 'right', 'top', 'bottom']) {
        assert.ok(Math.abs(changed[edge] - box[edge]) < 7, `${word}: ${edge} is ${changed[edge]}, not ${box[edge]}`);
      }
      await page.evaluate(() => getSelection().removeAllRanges());
      await settled(page);
    }
  });

  test('copies paragraphs, code and tables with their line breaks', brief, async page => {
    const [first, last] = [await page.evaluate(boxOf, 'b0x'), await page.evaluate(boxOf, 'g0x')];
    await drag(page, [first.left + 1, first.middle], [last.right - 1, last.middle]);
    assert.deepEqual((await copiedText(page)).split('\n'), [
      `${documents.words('b', 20)} end.`, `${documents.words('c', 20)}.`,
      'if (ready) {', `    go(${documents.words('d', 6)});`, '', '}',
      'Name\tWords\tNumber', `one\t${documents.words('e', 5)}\t1`, 'two\tf0x f1x\t2', 'g0x',
    ]);
  });

  test('copies all of a paper, with a floating table and no repeated header', paper, async page => {
    await pressWithControl(page, 'a');
    const text = await copiedText(page);
    assert.deepEqual(markedWords(text), markedWords(readFileSync(join(folder, 'paper.md'), 'utf8')));
    assert.equal(text.match(/^long\d+n0x\tlong\d+n1x$/gm)?.length, 60);
    assert.equal(text.match(/^wide\dn0x(\twide\dn\d+x){11}$/gm)?.length, 5);
  });

  test('brings what is found into view, and does not return to it when it is drawn again', everything, async page => {
    for (const word of ['b20x', 'c50x', 'd0x', 'row20x', 'j0x', 'l170x', 'm90x', 'c0x', 'a99x']) {
      assert.ok(await page.evaluate(word => (getSelection().removeAllRanges(), window.find(word)), word));
      await page.evaluate(columnsScrolled);
      assert.ok((await page.evaluate(textInView)).includes(word), word);
    }
    await press(page, 'End');
    await resize(page, 1280, 760);
    assert.doesNotMatch(await page.evaluate(textInView), /a99x/);
    assert.equal(await page.evaluate(() => String(getSelection())), 'a99x');
  });

  test('shows all its text in forced colours', sample, async page => {
    await page.$$eval('img', all => all.forEach(image => image.style.opacity = '0'));
    const show = visibility => page.$eval('.canvas', (canvas, value) => canvas.style.visibility = value, visibility);
    const usual = await pixelsChangedBy(page, () => show('hidden'));
    const session = await page.createCDPSession();
    for (const scheme of ['light', 'dark']) {
      await show('hidden');
      await session.send('Emulation.setEmulatedMedia',
        {features: [{name: 'forced-colors', value: 'active'}, {name: 'prefers-color-scheme', value: scheme}]});
      assert.ok(await page.evaluate(() => matchMedia('(forced-colors: active)').matches));
      const {count} = await pixelsChangedBy(page, () => show('visible'));
      assert.ok(Math.abs(count / usual.count - 1) < 0.15, `${scheme}: ${count} pixels of ink, not ${usual.count}`);
    }
  }, isChromium(name));

  test('keeps the place through a reload, and on coming back', `${everything}#figure-2`, async page => {
    const start = await page.evaluate(columnsScrolled);
    for (let k = 0; k < 3; ++k) await page.keyboard.press('ArrowRight');
    assert.equal(await page.evaluate(columnsScrolled), start + 3);
    await page.reload();
    await settled(page);
    assert.equal(await page.evaluate(columnsScrolled), start + 3);
    await press(page, 'ArrowLeft');
    // A page that listens for this is not kept whole for Back, and so must find its place again.
    await page.evaluate(() => addEventListener('unload', () => {}));
    await page.goto(pathToFileURL(brief).href);
    await page.goBack();
    await settled(page);
    assert.equal(await page.evaluate(columnsScrolled), start + 2);
  });

  test('shows each wide figure whole to one who turns the pages, either way', wide, async page => {
    for (const key of [' ', 'PageUp']) {
      const [whole, cut] = [new Set(), new Set()];
      for (let column = await page.evaluate(columnsScrolled), last; column !== last;) {
        const seen = await page.evaluate(picturesInView);
        seen.whole.forEach(name => whole.add(name));
        seen.cut.forEach(name => cut.add(name));
        [last, column] = [column, await press(page, key)];
      }
      assert.ok(cut.size > 0, `with '${key}', some figure lies across the window's edge`);
      assert.equal(whole.size, 4, `with '${key}'`);
    }
  });

  test('moves as far as a touchpad sends it, and a column for each notch of a wheel', wide, async page => {
    const session = await page.createCDPSession();
    // The events bear their own times, so that a busy machine cannot split a gesture.
    let timestamp = Date.now() / 1000;
    const turn = async (axis, deltas) => {
      const before = await page.evaluate(columnsScrolled);
      timestamp += 1;
      for (const delta of deltas) {
        await session.send('Input.dispatchMouseEvent',
          {type: 'mouseWheel', x: 600, y: 400, deltaX: 0, deltaY: 0, [axis]: delta, timestamp: timestamp += 0.016});
      }
      return await page.evaluate(columnsScrolled) - before;
    };
    const oneWindow = [6, 30, 90, 170, 220, 200, 160, 130, 100, 70, 50, 30, 14, 7, 3];
    assert.equal(await turn('deltaX', oneWindow), 3);
    assert.equal(await turn('deltaY', oneWindow.map(delta => -delta)), -3);
    assert.equal(await turn('deltaX', [3, 8, 4]), 1);
    assert.equal(await turn('deltaY', [100, 100, 100]), 3);
  }, isChromium(name));

  test('shows a phone that it goes sideways, and stacks a pair of pictures there', brief, async page => {
    const sign = () => page.$eval('.position', sign => sign.offsetHeight && sign.dataset.text);
    const pair = () => page.$$eval('main img', all => all.map(image => image.getBoundingClientRect().toJSON()));
    const [upper, lower] = await pair();
    assert.ok(upper.bottom <= lower.top && upper.width > 300, JSON.stringify([upper, lower]));
    assert.match(await sign(), /^1 \/ \d →$/);
    await press(page, 'End');
    assert.match(await sign(), /^← (\d) \/ \1$/);
    await resize(page, 1280, 720);
    const [left, right] = await pair();
    assert.ok(left.right <= right.left);
    assert.equal(await sign(), 0);
  }, {width: 390, height: 844});

  test('turns the page for Space after a click on a button, but presses one that has the focus', sample, async page => {
    await page.click('[aria-label="Larger type"]');
    const larger = await settled(page);
    assert.ok(await press(page, ' ') > 0);
    assert.deepEqual(await settled(page), larger);
    await page.focus('[aria-label="Smaller type"]');
    await page.keyboard.press(' ');
    assert.notDeepEqual(await settled(page), larger);
  });

  test('reaches the last column of both panes', sample, async page => {
    await page.click('[role=switch]');
    const columnsLeft = () => page.$$eval('.scroller', all => all.map(each => Math.round(
      (each.scrollWidth - each.clientWidth - each.scrollLeft) / each.querySelector('.stops > *').offsetWidth)));
    for (const size of [[1024, 768], [800, 600], [390, 844]]) {
      await resize(page, ...size);
      await press(page, 'End');
      assert.deepEqual(await columnsLeft(), [0, 0], `${size}`);
      await press(page, 'Home');
      assert.ok((await columnsLeft()).every(left => left > 0));
    }
  });
});
