// A run of a sheet's items, in a box that covers their columns and clips them, so that the browser's
// painting and hit tests pass over what is out of view. `content-visibility` would save more, but
// Chromium may keep such text from a screen reader, and Firefox reports stale boxes for it.
import {areaStyle, element, px} from './elements.js';
import {EM} from './frame.js';

const MOST_WORDS = 400;
const MOST_ITEMS = 24;
/** A band clips what it holds, and letters and outlines stand out a little from their columns. */
const OVERHANG = 2 * EM;

export class Band {
  constructor() {
    this.element = element('div', 'band');
    /** It stands at the sheet's origin, wherever the band is. */
    this.origin = this.element.appendChild(element('div', ''));
    /** @type {import('./sheet.js').Item[]} */
    this.items = [];
    this.words = 0;
    this.lastColumn = 0;
  }

  get isFull() {
    return this.words >= MOST_WORDS || this.items.length >= MOST_ITEMS;
  }

  /**
   * @param {import('./sheet.js').Item} item
   * @param {number} words
   */
  add(item, words) {
    this.items.push(item);
    this.words += words;
    this.origin.append(item.element);
  }

  /**
   * Moves the box to where the layout has the items.
   * @param {number} pitch from one column to the next
   * @param {number} height of a column
   * @param {boolean} rtl
   */
  cover(pitch, height, rtl) {
    const columns = this.items.flatMap(item => item.reach());
    const [first, last] = [Math.min(...columns), Math.max(...columns)];
    this.lastColumn = last;
    const left = (rtl ? -last : first) * pitch - OVERHANG;
    const width = (last - first + 1) * pitch;
    this.element.style.cssText = areaStyle([left, -OVERHANG, width + 2 * OVERHANG, height + 2 * OVERHANG]);
    this.origin.style.cssText = `left:${px(-left)};top:${px(OVERHANG)}`;
  }
}
