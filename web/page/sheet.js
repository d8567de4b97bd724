// An edition's elements, in the document's order, and the layout that they are to show. They are
// drawn one by one, so that those in view can come first and a long book never holds up the page.
import {countUpTo} from './edition.js';
import {areaStyle, element, px} from './elements.js';
import {EM} from './frame.js';
import {drawLines} from './lines.js';
import {drawTile, placeTile} from './tiles.js';

/**
 * @typedef {object} Item a passage or a float
 * @property {HTMLElement} element
 * @property {() => [number, number]} reach its first and last column in the layout
 * @property {() => void} draw
 * @property {[number, number] | null} drawnAt the columns in which it stands now
 * @property {boolean} isStale
 * @property {string} shape all that its content depends on
 */

export class Sheet {
  /**
   * @param {import('./edition.js').Edition} edition
   * @param {import('../package/engine.js').Engine} engine
   * @param {Frame} frame
   * @param {Layout} layout
   */
  constructor(edition, engine, frame, layout) {
    this.edition = edition;
    this.engine = engine;
    this.element = element('div', 'sheet');
    this.frame = frame;
    this.layout = layout;
    /** @type {number[]} of each line's words */
    this.lineEnds = [];
    this.columns = 0;
    /** @type {Item[]} */
    this.items = [];
    const {passages, problem} = edition;
    /** @type {number[][]} for each passage, the floats that it refers to */
    const cited = passages.map(() => []);
    problem.floats.forEach(({ref}, k) => cited[edition.passageOf(ref)].push(k));
    passages.forEach((passage, p) => {
      const pinned = cited[p].map(k => problem.floats[k].ref - edition.firstWords[p]);
      const tag = passage.text === undefined ? 'div' : passage.level ? `h${Math.min(passage.level, 6)}` : 'p';
      this.addItem(element(tag, tag === 'div' ? 'rows' : 'flow'), () => this.reachOfPassage(p),
        item => this.drawPassage(item, p, pinned));
      for (const k of cited[p]) {
        this.addItem(element('figure', ''), () => this.reachOfFloat(k), item => this.drawFloat(item, k));
      }
    });
    this.setLayout(frame, layout);
  }

  /**
   * @param {HTMLElement} drawn
   * @param {Item['reach']} reach
   * @param {(item: Item) => void} draw
   */
  addItem(drawn, reach, draw) {
    /** @type {Item} */
    const item = {element: drawn, reach, draw: () => draw(item), drawnAt: null, isStale: true, shape: ''};
    this.items.push(item);
    this.element.append(drawn);
  }

  /**
   * @param {Frame} frame
   * @param {Layout} layout
   */
  setLayout(frame, layout) {
    this.frame = frame;
    this.layout = layout;
    let end = 0;
    this.lineEnds = layout.lines.map((line, k) => end += layout.rebroken?.words[k] ?? line.words);
    this.columns = 0;
    for (const item of this.items) {
      item.isStale = true;
      this.columns = Math.max(this.columns, item.reach()[1] + 1);
    }
  }

  get pitch() {
    return this.edition.problem.column.width + this.frame.gap;
  }

  /** @param {number} word */
  lineOf(word) {
    return countUpTo(this.lineEnds, word);
  }

  /**
   * @param {number} p
   * @returns {[number, number]}
   */
  reachOfPassage(p) {
    const {firstWords} = this.edition;
    const {lines} = this.layout;
    return [lines[this.lineOf(firstWords[p])].column, lines[this.lineOf(firstWords[p + 1] - 1)].column];
  }

  /**
   * @param {number} k
   * @returns {[number, number]}
   */
  reachOfFloat(k) {
    const placed = this.layout.floats[k];
    const {x, width} = placed.box;
    const end = this.edition.pieces.data.rtl ? this.edition.problem.column.width - x : x + width;
    return [placed.column, Math.max(placed.column, Math.ceil(end / this.pitch) - 1)];
  }

  /**
   * The stale items that belong in these columns, or that still stand there.
   * @param {number} first
   * @param {number} last
   */
  staleWithin(first, last) {
    const meets = (/** @type {[number, number] | null} */ reach) => reach && reach[0] <= last && reach[1] >= first;
    return this.items.filter(item => item.isStale && (meets(item.drawnAt) || meets(item.reach())));
  }

  /** @param {Item} item */
  refresh(item) {
    item.draw();
    item.drawnAt = item.reach();
    item.isStale = false;
  }

  /**
   * @param {Item} item
   * @param {number} p
   * @param {number[]} pinned
   */
  drawPassage(item, p, pinned) {
    const {edition, layout} = this;
    const passage = edition.passages[p];
    const firstWord = edition.firstWords[p];
    const first = this.lineOf(firstWord);
    const slots = layout.lines.slice(first, this.lineOf(edition.firstWords[p + 1] - 1) + 1)
      .map((line, k) => ({...line.box, end: this.lineEnds[first + k] - firstWord}));
    const [{x, y, width, height}] = slots;
    const text = edition.textOf(p);
    item.element.style.cssText = areaStyle([x, y, text ? 0 : width, height]) +
      (text ? `padding-inline-end:${px(width)}` : '');
    if (!text) {
      this.drawRows(item.element, edition.pieces.tiles(passage.rows ?? 0), slots);
      return;
    }
    const shape = slots.map(slot => [slot.x - x, slot.y - y, slot.width, slot.height, slot.end]).join();
    if (shape === item.shape) return;
    item.shape = shape;
    if (passage.rtl) item.element.dir = 'rtl';
    item.element.replaceChildren();
    drawLines(item.element, slots, {
      passage, text, pinned, paragraph: edition.problem.paragraphs[p], tallest: this.frame.height, engine: this.engine,
      marker: passage.marker === undefined ? null : edition.pieces.text(passage.marker),
    });
  }

  /**
   * @param {HTMLElement} parent
   * @param {Tile[]} rows
   * @param {import('./lines.js').Slot[]} slots
   */
  drawRows(parent, rows, slots) {
    if (!parent.firstChild) for (const row of rows) parent.append(drawTile(row, 'div'));
    const drawn = /** @type {HTMLElement[]} */ (Array.from(parent.children));
    slots.forEach(({x, y, width, height}, line) => {
      const k = slots[line - 1]?.end ?? 0;
      placeTile(drawn[k], x - slots[0].x + (width - rows[k].width) / 2, y - slots[0].y,
        Math.min(1, height / rows[k].height));
    });
  }

  /**
   * As typeset/draw/pages.cpp does.
   * @param {Item} item
   * @param {number} k
   */
  drawFloat(item, k) {
    const {style, box: {x, y, width, height}} = this.layout.floats[k];
    const declared = this.edition.problem.floats[k];
    const tile = this.edition.figures[k];
    const scale = Math.min(width / declared.width, height / declared.height);
    const spareY = height - tile.height * scale;
    const besideText = style === 'left' || style === 'right';
    const left = (width - tile.width * scale) * (besideText ? Number(style === 'right') : 0.5);
    const top = besideText || y === 0 ? Math.min(spareY, 0.25 * EM) : spareY * 0.55;
    item.element.style.cssText = areaStyle([x, y, width, height]);
    if (!item.element.firstChild) item.element.append(drawTile(tile, 'div'));
    placeTile(/** @type {HTMLElement} */ (item.element.firstChild), left, top, scale);
  }

  /** @param {string | undefined} id */
  floatWith(id) {
    return this.edition.figures.findIndex(tile => tile.targets.some(target => target[1] === id));
  }

  /**
   * @param {string} id
   * @returns {Place | null}
   */
  placeNamed(id) {
    const figure = this.edition.problem.floats[this.floatWith(id)];
    return figure ? {offset: this.edition.offsetOf(figure.ref), figure: id} : null;
  }

  /** @param {Place} place */
  columnOf({offset, figure}) {
    const placed = this.layout.floats[this.floatWith(figure)];
    return (placed ?? this.layout.lines[this.lineOf(this.edition.wordAt(offset))]).column;
  }

  /**
   * @param {number} column
   * @returns {Place}
   */
  placeAt(column) {
    const {lines, floats} = this.layout;
    const found = lines.findIndex(line => line.column >= column);
    const line = found < 0 ? lines.length - 1 : found;
    const offset = this.edition.offsetOf(this.lineEnds[line - 1] ?? 0);
    if (lines[line].column === column) return {offset};
    const k = floats.findIndex((_, k) => this.reachOfFloat(k)[1] >= column);
    return {offset, figure: this.edition.figures[k]?.targets[0]?.[1]};
  }
}
