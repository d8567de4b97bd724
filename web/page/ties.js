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
    const share = (ref - first + 0.5) / (lineEnds[line] - first);
    const [from, to] = [layout.lines[line].box, placed.box];
    const start = `M${from.x + from.width * (rtl ? 1 - share : share)} ${from.y + from.height / 2}`;
    return `${start}m-30 0a30 30 0 1 0 60 0a30 30 0 1 0-60 0${start}L${to.x + to.width / 2} ${to.y + 40}`;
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
