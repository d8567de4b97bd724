// Draws what was set before the search: a figure, a row of a table, a line of code or a formula.
import {Flow, areaStyle, element, px, target, textElement} from './elements.js';

/** @param {string} shapes in SVG */
function layer(shapes) {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  svg.setAttribute('aria-hidden', 'true');
  // eslint-disable-next-line no-restricted-properties -- our own numbers, with nothing of the document's
  svg.innerHTML = shapes;
  return svg;
}

/** @param {Mark[]} marks */
export function drawMarks(marks) {
  const flow = new Flow(element('span', 'flow'));
  for (const {text, look, link, x, y, wordSpacing, letterSpacing, parting} of marks) {
    const endsInSpace = text.endsWith(' ');
    const style = (wordSpacing ? `word-spacing:${px(wordSpacing)};` : '') +
      (letterSpacing ? `letter-spacing:${px(letterSpacing)};` : '') + (look.rtl ? 'direction:rtl' : '');
    const ink = endsInSpace ? text.slice(0, -1) : text;
    // An empty line would not fall, and the next would land too high.
    if (!ink) {
      flow.parent.lastChild?.replaceWith(' ');
      continue;
    }
    const line = textElement(ink, look, link, style);
    if (parting) line.dataset.parting = parting;
    flow.add(line, x, y, endsInSpace);
  }
  return flow.parent;
}

/**
 * @param {Tile} tile
 * @param {string} tag
 */
export function drawTile(tile, tag) {
  const drawn = element(tag, 'tile', `width:${px(tile.width)};height:${px(tile.height)}`);
  if (tile.under) drawn.append(layer(tile.under));
  for (const {area, source} of tile.images) {
    const image = /** @type {HTMLElement} */ (source.cloneNode());
    image.style.cssText = areaStyle(area);
    drawn.append(image);
  }
  if (tile.over) drawn.append(layer(tile.over));
  for (const [area, id] of tile.targets) drawn.append(target(area, id));
  if (tile.marks.length > 0) drawn.append(drawMarks(tile.marks));
  return drawn;
}

/**
 * @param {HTMLElement} drawn
 * @param {number} x
 * @param {number} y
 * @param {number} scale
 */
export function placeTile(drawn, x, y, scale) {
  Object.assign(drawn.style, {left: px(x), top: px(y), transform: scale === 1 ? '' : `scale(${scale})`});
  return drawn;
}

/**
 * @param {HTMLElement} parent
 * @param {Tile[]} rows
 */
function addRows(parent, rows) {
  const starts = rows.map(row => row.marks[0]?.x);
  const margin = starts.reduce((least, start) => Math.min(least, start ?? least), Infinity);
  rows.forEach((row, k) => {
    const drawn = parent.appendChild(drawTile(row, 'div'));
    // The rest of a line of code that was too long hangs in from the margin.
    const continuesLine = parent.classList.contains('code') && starts[k] > margin;
    if (k > 0 && !continuesLine) drawn.dataset.parting = '\n';
  });
}

/**
 * As `Passage::draw_line` does. Rows that are drawn already stay, and so does a selection in them.
 * @param {HTMLElement} parent with its origin where the first slot starts
 * @param {Tile[]} rows
 * @param {Tile | null} header to repeat in a slot that has room for it
 * @param {import('./lines.js').Slot[]} slots
 */
export function drawRows(parent, rows, header, slots) {
  if (!parent.firstChild) addRows(parent, rows);
  const drawn = /** @type {HTMLElement[]} */ (Array.from(parent.children));
  for (const added of drawn.slice(rows.length)) added.remove();
  slots.forEach(({x, y, width, height}, line) => {
    const k = slots[line - 1]?.end ?? 0;
    const [left, top] = [x - slots[0].x + (width - rows[k].width) / 2, y - slots[0].y];
    const above = header && height > rows[k].height + 1 ? header.height : 0;
    const scale = Math.min(1, height / (above + rows[k].height));
    placeTile(drawn[k], left, top + above * scale, scale);
    if (!header || above === 0) return;
    const repeated = placeTile(drawTile(header, 'div'), left, top, scale);
    repeated.classList.add('repeated');
    repeated.setAttribute('aria-hidden', 'true');
    parent.append(repeated);
  });
}
