// Draws a passage of running text in the lines that a layout gives it. It follows
// typeset/measure/passage.cpp and line.cpp, from the same measures.
import ems from '../../graphics/spacing.json';
import {countUpTo} from './edition.js';
import {Flow, areaStyle, element, px, textElement} from './elements.js';
import {EM} from './frame.js';
import {drawTile, placeTile} from './tiles.js';

const INDENT_STEP = ems.indent_step * EM;
const AFTER_MARKER = ems.after_marker * EM;
const EASY_WORD_SPACING = ems.easy_word_spacing * EM;
const MAX_LETTER_SPACING = ems.max_letter_spacing * EM;
const MAX_IDEOGRAPH_SPACING = ems.max_ideograph_spacing * EM;
const MAX_WORD_SPACING = ems.max_word_spacing * EM;

/**
 * @typedef {{end: number, width: number, space: number, hyphen: number, word: number}} Piece a word or a syllable
 * @typedef {Box & {end: number}} Slot a line's room, and the end of its words or pieces
 * @typedef {{run: Run, string: string}} Part
 */

/**
 * @param {FlowText} text
 * @returns {Piece[]}
 */
function piecesOf({runs, ends, measures}) {
  const runEnds = runs.map(run => run.end);
  /** @type {Piece[]} */
  const pieces = [];
  measures.forEach((measure, word) => {
    let [end, left] = [ends[word - 1] ?? 0, measure[1]];
    for (let k = 3; k < measure.length; k += 2) {
      end += measure[k];
      left -= measure[k + 1];
      pieces.push({end, width: measure[k + 1], space: 0, hyphen: runs[countUpTo(runEnds, end - 1)].look.hyphen, word});
    }
    pieces.push({end: ends[word], width: left, space: measure[2], hyphen: 0, word});
  });
  return pieces;
}

/**
 * @param {FlowText} text
 * @param {number} start
 * @param {number} end
 * @returns {Part[]}
 */
function partsOf({string, runs}, start, end) {
  return runs.filter(run => run.start < end && run.end > start)
    .map(run => ({run, string: string.slice(Math.max(start, run.start), Math.min(end, run.end))}));
}

/**
 * @param {Part[]} parts
 * @param {number} slack
 */
function spacingFor(parts, slack) {
  let [spaces, letters, ideographs] = [0, 0, 0];
  for (const {run, string} of parts) {
    if (run.picture) continue;
    spaces += string.match(/[ \u00a0]/g)?.length ?? 0;
    const clusters = string.replace(/[\p{M}\p{Cf}]|[\udc00-\udfff]/gu, '');
    if (run.look.separable) letters += clusters.length;
    if (run.look.ideographic) ideographs += Array.from(clusters).length;
  }
  let letter = 0;
  if (ideographs > 0) letter = Math.min(slack / ideographs, MAX_IDEOGRAPH_SPACING);
  else if (letters > 0) {
    letter = Math.max(0, Math.min((slack - spaces * EASY_WORD_SPACING) / letters, MAX_LETTER_SPACING));
  }
  const left = slack - letter * (ideographs || letters);
  const word = spaces > 0 ? left / spaces : 0;
  const filled = spaces > 0 ? word <= MAX_WORD_SPACING : left < 1;
  return filled ? {word, letter, ideographs: ideographs > 0, added: slack} : null;
}

/**
 * @param {Run} run
 * @param {Tile} tile
 * @param {number} tallest
 */
function drawPicture({look, link}, tile, tallest) {
  const room = textElement('', look, link, `width:${px(tile.width * look.size / EM)}`);
  room.className = 'picture';
  const scale = Math.min(look.size / EM, tallest / tile.height);
  room.append(placeTile(drawTile(tile, 'span'), 0, -tile.height * scale / 2, scale));
  return room;
}

/**
 * @param {Part[]} parts
 * @param {ReturnType<typeof spacingFor>} spacing
 * @param {boolean} hyphen
 * @param {number} tallest
 */
function drawParts(parts, spacing, hyphen, tallest) {
  const drawn = parts.map(({run, string}) => {
    if (run.picture) return drawPicture(run, run.picture, tallest);
    const spread = spacing?.letter && (spacing.ideographs ? run.look.ideographic : run.look.separable);
    return textElement(string, run.look, run.link, spread ? `letter-spacing:${px(spacing.letter)}` : '');
  });
  if (hyphen) drawn[drawn.length - 1].classList.add('h');
  let [line] = drawn;
  if (drawn.length > 1 || parts[0].run.picture) (line = element('span', '')).append(...drawn);
  if (spacing?.word) line.style.wordSpacing = px(spacing.word);
  return line;
}

/**
 * Shares out the pieces among the slots, which count in words when they come.
 * @param {Piece[]} pieces
 * @param {Slot[]} slots
 * @param {Setting} setting
 */
function endsInPieces(pieces, slots, {passage, paragraph, pinned, engine, hyphenates}) {
  const words = pieces.map(piece => piece.word);
  const ends = slots.map(slot => countUpTo(words, slot.end - 1));
  if (!hyphenates || !passage.justify || passage.rtl || slots.length < 2) return ends;
  /** @type {number[]} */
  const numbers = [];
  for (const {width, space, hyphen, word} of pieces) {
    numbers.push(width, space, hyphen, paragraph.heights?.[word] ?? paragraph.height, -1);
  }
  for (const word of pinned) numbers[5 * countUpTo(words, word - 1) + 4] = slots.findIndex(slot => slot.end > word);
  return engine.breakLines(numbers, slots.flatMap(({y, width, height}, k) => [
    width - (k === 0 ? passage.indent ?? 0 : 0), height, ends[k],
    Number(k + 1 < slots.length && slots[k + 1].y !== y + height),
  ]));
}

/**
 * @typedef {object} Setting
 * @property {PassageData} passage
 * @property {Problem['paragraphs'][number]} paragraph
 * @property {FlowText} text
 * @property {FlowText | null} marker
 * @property {number[]} pinned words that refer to floats, and so stay on their lines
 * @property {number} tallest
 * @property {boolean} hyphenates
 * @property {import('../../../bindings/npm/package/engine.js').Engine} engine
 */

/**
 * @param {HTMLElement} parent of the class `flow`, with its origin where the first slot starts
 * @param {Slot[]} slots
 * @param {Setting} setting
 */
export function drawLines(parent, slots, setting) {
  const {passage, text, marker, tallest} = setting;
  const pieces = piecesOf(text);
  const ends = endsInPieces(pieces, slots, setting);
  const startOf = (/** @type {Slot} */ slot, /** @type {number} */ inset) =>
    passage.rtl ? slot.x + slot.width - inset : slot.x + inset;
  const flow = new Flow(parent);
  /** @type {HTMLElement[]} */
  const bars = [];
  slots.forEach((slot, k) => {
    const own = pieces.slice(ends[k - 1] ?? 0, ends[k]);
    const last = own[own.length - 1];
    const isLast = k + 1 === slots.length;
    const width = own.reduce((sum, piece) => sum + piece.width + piece.space, -last.space);
    const indent = k === 0 ? passage.indent ?? 0 : 0;
    // In less room than was foreseen, the hanging indent gives way.
    const spare = slot.width - indent - width + ems.space_squeeze * EM * (own.length - 1);
    const hang = Math.max(0, Math.min(spare, passage.hang ?? 0));
    const x = (/** @type {number} */ inset) => startOf(slot, inset) - startOf(slots[0], 0);
    const top = slot.y - slots[0].y;

    if (passage.quoted && hang > ems.least_quote_indent * EM) {
      const [inset, thickness] = [ems.quote_bar_inset * EM, ems.quote_bar_width * EM];
      const left = Math.min(x(inset), x(inset + thickness)) + (passage.rtl ? slots[0].width : 0);
      const length = slot.height + 2 + (isLast ? passage.bar ?? 0 : 0);
      bars.push(element('span', 'bar', areaStyle([left, top, thickness, Math.min(length, tallest - slot.y)])));
    }
    if (marker && k === 0) {
      const own = marker.measures.reduce((sum, [, ink, space]) => sum + ink + space, 0);
      const inset = Math.max(hang + indent - AFTER_MARKER - own, hang - INDENT_STEP, 0);
      flow.add(drawParts(partsOf(marker, 0, Infinity), null, false, tallest), x(inset), slot.height / 2, true);
    }

    const start = pieces[(ends[k - 1] ?? 0) - 1]?.end ?? 0;
    let end = last.end;
    while (end > start && text.string[end - 1] === ' ') --end;
    if (end === start) return;
    const parts = partsOf(text, start, end);
    const slack = slot.width - hang - indent - width - last.hyphen;
    const spacing = (passage.justify && !isLast) || slack < 0 ? spacingFor(parts, slack) : null;
    const inset = hang + indent + (slack - (spacing?.added ?? 0)) * (passage.align ?? 0);
    flow.add(drawParts(parts, spacing, last.hyphen > 0, tallest), x(inset),
      top + slot.height / 2 + (passage.drop ?? 0), end < last.end || isLast);
  });
  parent.append(...bars);
}
