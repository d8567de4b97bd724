// Paper is one more size of window. The document is laid out for it just before it is printed.
import {Edition} from './edition.js';
import {UNITS_PER_PIXEL, element} from './elements.js';
import {frameFor} from './frame.js';
import {Sheet} from './sheet.js';

/** In pixels. No script is told the paper's size, so this fits both A4 and Letter within page.css's margins. */
const [WIDTH, HEIGHT, HEAD] = [696, 950, 30];
/** 10 points. */
const TYPE_SIZE = 13.33;
/** In characters. */
const LONGEST_LARGE_TITLE = 55;
/** In seconds. The browser prints when the event is over, so the search must hold up the page. */
const LONGEST_SEARCH = 2;

/**
 * @param {import('./pieces.js').Pieces} pieces
 * @param {import('../../../bindings/npm/package/engine.js').Engine} engine
 */
function layOut(pieces, engine) {
  const {data} = pieces;
  const frame = frameFor({...data, margin: 0, columns: null}, WIDTH, HEIGHT - HEAD, TYPE_SIZE);
  const edition = new Edition(pieces, data.editions[frame.edition]);
  const problem = JSON.parse(edition.problemFor(frame));
  // So that no figure lies across the edge of a page.
  problem.rules = {...problem.rules, page_columns: frame.columns};
  const layout = engine.solve(JSON.stringify(problem), {algorithm: data.algorithm, time_limit: LONGEST_SEARCH});
  const sheet = new Sheet(edition, engine, frame, JSON.parse(layout));
  for (const item of sheet.items) sheet.refresh(item);
  return sheet;
}

/**
 * @param {Sheet} sheet
 * @param {number} number from 0
 */
function drawPage(sheet, number) {
  const {title, title_block, rtl} = sheet.edition.pieces.data;
  const {columns, scale, gap} = sheet.frame;
  const first = number * columns;
  const pitch = sheet.pitch * scale;
  const leftmost = rtl ? 1 - first - columns : first;
  const canvas = element('div', 'canvas',
    `transform:translate(${gap * scale / 2 - leftmost * pitch}px,${HEAD}px) scale(${scale * UNITS_PER_PIXEL})`);
  canvas.append(sheet.copyOf(first, first + columns - 1));
  const head = element('div', 'head', `margin:0 ${gap * scale / 2}px`);
  const opensDocument = number === 0 && !title_block && title.length <= LONGEST_LARGE_TITLE;
  head.appendChild(element('span', opensDocument ? 'title' : '')).append(title);
  head.appendChild(element('span', '')).append(String(number + 1));
  const page = element('div', 'page', `width:${columns * pitch}px;height:${HEIGHT}px`);
  page.append(head, canvas);
  return page;
}

/**
 * @param {import('./pieces.js').Pieces} pieces
 * @param {import('../../../bindings/npm/package/engine.js').Engine} engine
 * @param {HTMLElement} reader which holds the pages while they are printed
 */
export function printInPages(pieces, engine, reader) {
  const pages = element('div', 'pages');
  /** A preview prints again for each change of its settings. @type {Sheet | undefined} */
  let sheet;
  addEventListener('beforeprint', () => {
    const drawn = sheet ??= layOut(pieces, engine);
    const length = Math.ceil(drawn.columns / drawn.frame.columns);
    pages.replaceChildren(...Array.from({length}, (_, number) => drawPage(drawn, number)));
    // First, so that links lead to these targets and not to the screen's.
    reader.prepend(pages);
  });
  addEventListener('afterprint', () => pages.remove());
}

/**
 * Keeps the page loading until `ready` settles, since whatever prints a page waits only for that.
 * A frame whose document is open counts as loading.
 * @param {Promise<unknown>} ready
 */
export function loadUntil(ready) {
  const frame = document.head.appendChild(document.createElement('iframe'));
  frame.contentDocument?.open();
  ready.finally(() => {
    frame.contentDocument?.close();
    frame.remove();
  });
}
