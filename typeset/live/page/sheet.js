// An edition's elements, in the document's order, and the layout that they are to show. They are
// drawn one by one, so that those in view can come first and a long book never holds up the page.
import ems from '../../graphics/spacing.json';
import {Band} from './band.js';
import {countUpTo} from './edition.js';
import {areaStyle, element, px, target} from './elements.js';
import {EM} from './frame.js';
import {drawLines} from './lines.js';
import {drawNote} from './notes.js';
import {drawRows, drawTile, placeTile} from './tiles.js';

/**
 * @typedef {object} Item a passage, a float or a note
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
   * @param {import('../../../bindings/npm/package/engine.js').Engine} engine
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
    /** For each note, and then for the end: its first among the layout's lines of notes. */
    this.firstNoteLines = [0];
    edition.notes.forEach((lines, k) => this.firstNoteLines.push(this.firstNoteLines[k] + lines.length));
    this.columns = 0;
    /** @type {Item[]} */
    this.items = [];
    /** @type {Band[]} */
    this.bands = [];
    this.addItems();
    this.setLayout(frame, layout);
  }

  /** A float or a note follows the passage that cites it. */
  addItems() {
    const {edition} = this;
    const {passages, problem: {floats, notes = []}} = edition;
    /** For each passage, which of these words it has. */
    const byPassage = (/** @type {number[]} */ words) => {
      /** @type {number[][]} */
      const lists = passages.map(() => []);
      words.forEach((word, k) => lists[edition.passageOf(word)].push(k));
      return lists;
    };
    const [floatsOf, notesOf] = [floats, notes].map(cited => byPassage(cited.map(({ref}) => ref)));
    const targetsOf = byPassage(edition.targets.map(({word}) => word));
    const addFloat = (/** @type {number} */ k) =>
      this.addItem(element('figure', ''), () => this.reachOfFloat(k), item => this.drawFloat(item, k));
    const hasTitle = edition.pieces.data.title_block;
    if (hasTitle) addFloat(0);
    passages.forEach((passage, p) => {
      const pinned = [...floatsOf[p].map(k => floats[k]), ...notesOf[p].map(k => notes[k])]
        .map(({ref}) => ref - edition.firstWords[p]);
      const targets = targetsOf[p].map(k => edition.targets[k]);
      const tag = passage.text === undefined ? 'div' : passage.level ? `h${Math.min(passage.level, 6)}` : 'p';
      const kind = tag !== 'div' ? 'flow' : passage.code ? 'rows code' : 'rows';
      this.addItem(element(tag, kind), () => this.reachOfPassage(p),
        item => this.drawPassage(item, p, pinned, targets), edition.firstWords[p + 1] - edition.firstWords[p]);
      for (const k of notesOf[p]) {
        const note = element('div', 'note');
        note.setAttribute('role', 'note');
        this.addItem(note, () => this.reachOfNote(k), item => this.drawNote(item, k));
      }
      for (const k of floatsOf[p]) if (k > 0 || !hasTitle) addFloat(k);
    });
  }

  /**
   * @param {HTMLElement} drawn
   * @param {Item['reach']} reach
   * @param {(item: Item) => void} draw
   */
  addItem(drawn, reach, draw, words = 0) {
    /** @type {Item} */
    const item = {element: drawn, reach, draw: () => draw(item), drawnAt: null, isStale: true, shape: ''};
    this.items.push(item);
    drawn.classList.add('item');
    if (this.bands[this.bands.length - 1]?.isFull ?? true) {
      this.bands.push(new Band());
      this.element.append(this.bands[this.bands.length - 1].element);
    }
    this.bands[this.bands.length - 1].add(item, words);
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
    for (const item of this.items) item.isStale = true;
    for (const band of this.bands) band.cover(this.pitch, frame.height, this.edition.pieces.data.rtl);
    this.columns = this.bands.reduce((most, band) => Math.max(most, band.lastColumn + 1), 0);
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

  /** @param {number} k */
  linesOfNote(k) {
    return (this.layout.note_lines ?? []).slice(this.firstNoteLines[k], this.firstNoteLines[k + 1]);
  }

  /**
   * @param {number} k
   * @returns {[number, number]}
   */
  reachOfNote(k) {
    const lines = this.linesOfNote(k);
    return [lines[0].column, lines[lines.length - 1].column];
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

  /**
   * @param {number} first
   * @param {number} last
   */
  drawnWithin(first, last) {
    return this.items.filter(({drawnAt}) => drawnAt && drawnAt[0] <= last && drawnAt[1] >= first)
      .map(item => item.element);
  }

  /**
   * A likeness of all that is drawn in these columns.
   * @param {number} first
   * @param {number} last
   */
  copyOf(first, last) {
    const copy = element('div', 'sheet');
    copy.append(...this.drawnWithin(first, last).map(drawn => drawn.cloneNode(true)));
    return copy;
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
   * @param {{id: string, word: number}[]} targets
   */
  drawPassage(item, p, pinned, targets) {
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
    const shape = slots.map(slot => [slot.x - x, slot.y - y, slot.width, slot.height, slot.end]).join();
    if (shape === item.shape) return;
    item.shape = shape;
    if (text) {
      if (passage.rtl) item.element.dir = 'rtl';
      item.element.replaceChildren();
      drawLines(item.element, slots, {
        passage, text, pinned, paragraph: edition.problem.paragraphs[p], tallest: this.frame.height,
        engine: this.engine, marker: passage.marker === undefined ? null : edition.pieces.text(passage.marker),
        hyphenates: edition.pieces.data.hyphenates,
      });
    } else {
      const header = passage.header === undefined ? null : edition.pieces.tiles(passage.header)[0];
      drawRows(item.element, edition.pieces.tiles(passage.rows ?? 0), header, slots);
    }
    for (const {id, word} of targets) {
      const slot = slots[this.lineOf(word) - first];
      item.element.append(target([slot.x - x, slot.y - y, slot.width, slot.height], id));
    }
  }

  /**
   * @param {Item} item
   * @param {number} k
   */
  drawNote(item, k) {
    const {rtl} = this.edition.pieces.data;
    const {width} = this.edition.problem.column;
    const placed = this.linesOfNote(k);
    const before = this.layout.note_lines?.[this.firstNoteLines[k] - 1];
    const lines = placed.map(({column, top}, n) => ({
      tile: this.edition.notes[k][n],
      x: (column - placed[0].column) * this.pitch * (rtl ? -1 : 1),
      y: top - placed[0].top,
      room: this.frame.height - top,
      opensFoot: column !== (placed[n - 1] ?? before)?.column,
    }));
    item.element.style.cssText =
      areaStyle([placed[0].column * this.pitch * (rtl ? -1 : 1), placed[0].top, width, lines[0].tile.height]);
    const shape = lines.map(({tile, x, y, room, opensFoot}) => [x, y, Math.min(room, tile.height), opensFoot]).join();
    if (shape !== item.shape) item.element.replaceChildren(...drawNote(lines, width, rtl));
    item.shape = shape;
  }

  /**
   * As typeset/draw/pages.cpp does.
   * @param {Item} item
   * @param {number} k
   */
  drawFloat(item, k) {
    const {style, size = 0, box: {x, y, width, height}} = this.layout.floats[k];
    const declared = this.edition.problem.floats[k];
    const tiles = this.edition.figures[k];
    const composed = size < tiles.length ? size : 0;
    const tile = tiles[composed];
    const scale = composed ? 1 : Math.min(width / declared.width, height / declared.height);
    const spareY = height - tile.height * scale;
    const besideText = style === 'left' || style === 'right';
    const left = (width - tile.width * scale) * (besideText ? Number(style === 'right') : 0.5);
    const top = besideText || y === 0 ? Math.min(spareY, ems.above_letters * EM) : spareY * 0.55;
    item.element.style.cssText = areaStyle([x, y, width, height]);
    if (item.shape !== String(composed)) item.element.replaceChildren(drawTile(tile, 'div'));
    item.shape = String(composed);
    placeTile(/** @type {HTMLElement} */ (item.element.firstChild), left, top, scale);
  }

  /**
   * The float or note that holds an id: the word that cites it, and its column.
   * @param {string | undefined} id
   */
  holderOf(id) {
    const {figures, notes, problem} = this.edition;
    const holds = (/** @type {Tile[]} */ [tile]) => tile.targets.some(each => each[1] === id);
    const [float, note] = [figures, notes].map(all => all.findIndex(holds));
    if (float >= 0) return {word: problem.floats[float].ref, column: this.layout.floats[float].column};
    return note < 0 ? null : {word: problem.notes?.[note].ref ?? 0, column: this.reachOfNote(note)[0]};
  }

  /**
   * @param {string} id
   * @returns {Place | null}
   */
  placeNamed(id) {
    const found = this.holderOf(id) ?? this.edition.targets.find(each => each.id === id);
    return found ? {offset: this.edition.offsetOf(found.word), id} : null;
  }

  /** @param {Place} place */
  columnOf({offset, id}) {
    return (this.holderOf(id) ?? this.layout.lines[this.lineOf(this.edition.wordAt(offset))]).column;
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
    return {offset, id: this.edition.figures[k]?.[0].targets[0]?.[1]};
  }
}
