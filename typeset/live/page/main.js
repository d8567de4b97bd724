// The live page's one script, which is also its worker's. docs/live-page.md has the whole picture.
import {Engine} from '../../../bindings/npm/package/engine.js';
import {copyAsPlainText} from './copying.js';
import {lookStyles} from './elements.js';
import {highlightSelection} from './highlight.js';
import {nextTask} from './pane.js';
import {Pieces} from './pieces.js';
import {loadUntil, printInPages} from './print.js';
import {Reader} from './reader.js';
import {Solver, serve} from './solver.js';

/** @param {string} id */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Undoes `base85` of typeset/live/live_page.cpp, and then the compression.
 * @param {string} name
 * @param {string} compression
 */
function unpack(name, compression) {
  const digits = new TextEncoder().encode((byId(`flotilla-${name}`).textContent ?? '').replaceAll('~', '<'));
  const bytes = new Uint8Array(Math.floor(digits.length * 4 / 5));
  for (let group = 0; 5 * group < digits.length; ++group) {
    const count = Math.min(5, digits.length - 5 * group);
    let value = 0;
    for (let k = count - 1; k >= 0; --k) value = 85 * value + digits[5 * group + k] - 40;
    for (let k = count - 2; k >= 0; --k, value >>>= 8) bytes[4 * group + k] = value;
  }
  const inflater = new /** @type {any} */ (globalThis).DecompressionStream(compression);
  return new Response(new Blob([bytes]).stream().pipeThrough(inflater));
}

/** @param {string} script */
async function goLive(script) {
  const root = document.documentElement;
  const fixed = /** @type {HTMLElement} */ (document.querySelector('main')?.parentElement);
  const fixedStyle = byId('fixed-style');
  /** @type {Reader | undefined} */
  let reader;
  const fail = (/** @type {unknown} */ error) => {
    console.error('This page keeps its fixed layout.', error);
    reader?.element.remove();
    root.classList.remove('live');
    document.head.append(fixedStyle);
    document.body.prepend(fixed);
  };
  try {
    const module = await WebAssembly.compile(await unpack('engine', 'gzip').arrayBuffer());
    const solver = new Solver(module, script);
    const pieces = new Pieces(await unpack('data', 'deflate').json(), fixed);
    const engine = await Engine.start(module);
    await nextTask();
    byId('flotilla-style').append(lookStyles(pieces.looks));
    fixed.remove();
    fixedStyle.remove();
    reader = new Reader(pieces, engine, solver, fail);
    const {pane} = reader;
    Object.assign(globalThis, {flotilla: {
      problem: () => pane.sheet && JSON.parse(pane.sheet.edition.problemFor(pane.sheet.frame)),
      layout: () => pane.sheet?.layout,
      drawn: () => pane.drawing,
      counts: solver.counts,
    }});
    printInPages(pieces, engine, reader.element);
    highlightSelection();
    copyAsPlainText();
    reader.start();
    pane.scroller.focus({preventScroll: true});
  } catch (error) {
    fail(error);
  }
}

if (typeof document === 'undefined') {
  serve();
} else {
  // At once, so that the browser spends no time on the fixed layout.
  document.documentElement.classList.add('live');
  const script = document.currentScript?.textContent ?? '';
  addEventListener('DOMContentLoaded', () => loadUntil(goLive(script)));
}
