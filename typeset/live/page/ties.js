// Lines from each float to its reference, which show what a layout costs.
import {UNITS_PER_PIXEL} from './elements.js';

/**
 * @param {import('./sheet.js').Sheet} sheet
 * @param {boolean} withBoxes also outline each line's room and float's box
 */
export function drawTies(sheet, withBoxes) {
  const {layout, lineEnds, edition} = sheet;
  const {rtl} = edition.pieces.data;
  const ties = layout.floats.map((placed, k) => {
    const {ref} = edition.problem.floats[k];
    const line = sheet.lineOf(ref);
    const first = lineEnds[line - 1] ?? 0;
    const p = edition.passageOf(ref);
    const {widths, space} = edition.problem.paragraphs[p];
    const widthUpTo = (/** @type {number} */ end) => widths
      .slice(first - edition.firstWords[p], end - edition.firstWords[p]).reduce((sum, width) => sum + width + space, 0);
    const isFull = edition.passages[p].justify && lineEnds[line] < edition.firstWords[p + 1];
    const share = (widthUpTo(ref) + widthUpTo(ref + 1)) / 2 /
      (isFull ? widthUpTo(lineEnds[line]) : layout.lines[line].box.width);
    const [from, to] = [layout.lines[line].box, placed.box];
    const start = `M${from.x + from.width * (rtl ? 1 - share : share)} ${from.y + 0.9 * from.height}`;
    return `${start}m-16 0a16 16 0 1 0 32 0a16 16 0 1 0-32 0${start}L${to.x + to.width / 2} ${to.y + 40}`;
  });
  const boxes = (withBoxes ? [...layout.lines, ...layout.floats] : []).map(placed => {
    const {x, y, width, height} = placed.box;
    return `M${x} ${y}h${width}v${height}h${-width}z`;
  });
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  svg.setAttribute('aria-hidden', 'true');
  for (const [name, steps] of Object.entries({boxes, ties})) {
    const path = svg.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'path'));
    path.setAttribute('class', name);
    path.setAttribute('d', steps.join(''));
    path.setAttribute('transform', `scale(${1 / UNITS_PER_PIXEL})`);
  }
  return svg;
}
