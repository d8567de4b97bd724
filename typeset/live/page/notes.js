// Draws a footnote, as typeset/draw/pages.cpp does. Its lines may stand in several columns.
import ems from '../../graphics/spacing.json';
import {areaStyle, element} from './elements.js';
import {EM} from './frame.js';
import {drawMarks, drawTile, placeTile} from './tiles.js';

/**
 * @param {{tile: Tile, x: number, y: number, room: number, opensFoot: boolean}[]} lines
 * @param {number} width of a column
 * @param {boolean} rtl
 */
export function drawNote(lines, width, rtl) {
  /** @type {HTMLElement[]} */
  const drawn = [];
  /** All in one flow, so that the browser finds a phrase across lines. @type {Mark[]} */
  const marks = [];
  for (const {tile, x, y, room, opensFoot} of lines) {
    if (opensFoot) {
      const left = x + (rtl ? 0.75 * width : 0);
      const top = y - ems.note_rule_rise * EM;
      drawn.push(element('span', 'rule', areaStyle([left, top, width / 4, ems.note_rule_width * EM])));
    }
    const scale = Math.min(1, room / tile.height);
    if (scale === 1) marks.push(...tile.marks.map(mark => ({...mark, x: x + mark.x, y: y + mark.y})));
    drawn.push(placeTile(drawTile(scale === 1 ? {...tile, marks: []} : tile, 'div'), x, y, scale));
  }
  const text = element('div', 'tile');
  text.append(drawMarks(marks));
  return [...drawn, text];
}
