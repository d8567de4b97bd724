// A strip of columns that scrolls sideways, and the reader's place in it.
import {selectByDragging} from './dragging.js';
import {UNITS_PER_PIXEL, element, px} from './elements.js';
import {keepingSelection} from './selection.js';
import {Sheet} from './sheet.js';
import {drawTies} from './ties.js';

/** In milliseconds: how long to draw before the browser gets a turn, and how long a cross-fade takes. */
const SLICE = 3;
const FADE = 300;

const prefersStillness = () => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** Unlike a timer, a message is not put off in a tab that is hidden. */
export function nextTask() {
  const {port1, port2} = new MessageChannel();
  return new Promise(resolve => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

export class Pane {
  /**
   * @param {string} tag
   * @param {PageData} data
   * @param {(place: Place, isAtEnd?: boolean) => void} onMove called when the reader moves
   */
  constructor(tag, data, onMove) {
    this.data = data;
    this.onMove = onMove;
    this.element = element(tag, 'pane');
    this.label = Object.assign(element('div', 'label'), {hidden: true});
    this.room = element('div', 'room');
    this.scroller = element('div', 'scroller');
    this.scroller.dir = data.rtl ? 'rtl' : 'ltr';
    this.scroller.tabIndex = 0;
    this.strip = element('div', 'strip');
    this.stops = element('div', 'stops');
    this.canvas = element('div', 'canvas');
    this.ties = element('div', '');
    this.canvas.append(this.ties);
    this.strip.append(this.stops, this.canvas);
    this.scroller.append(this.strip);
    this.position = element('div', 'position');
    this.position.setAttribute('aria-hidden', 'true');
    this.room.append(this.scroller, this.position);
    this.element.append(this.label, this.room);
    /** @type {Sheet | null} */
    this.sheet = null;
    /** @type {Element[]} sheets of other editions, hidden, which are taken apart a little at a time */
    this.discarded = [];
    /** Only the reader changes it, so that it does not drift over many layouts. @type {Place} */
    this.place = {offset: 0};
    this.column = 0;
    this.isGliding = false;
    /** @type {Promise<void>} */
    this.drawing = Promise.resolve();
    this.isDrawing = false;
    this.scroller.addEventListener('scroll', () => this.followScroll());
    for (const kind of ['scrollend', 'pointerdown']) {
      this.scroller.addEventListener(kind, () => this.isGliding = false);
    }
    selectByDragging(this);
  }

  /** In pixels, less the scroll bar. */
  get size() {
    return {width: this.room.clientWidth, height: this.room.clientHeight - this.scrollBarHeight};
  }

  get scrollBarHeight() {
    return this.scroller.offsetHeight - this.scroller.clientHeight;
  }

  /** The first column in view, at the end of the document. */
  get lastStop() {
    return this.sheet ? Math.max(0, this.sheet.columns - this.sheet.frame.columns) : 0;
  }

  /** From one column to the next, in pixels of scrolling. */
  get step() {
    return this.sheet ? this.sheet.pitch * this.sheet.frame.scale * (this.data.rtl ? -1 : 1) : 1;
  }

  /**
   * @param {import('./edition.js').Edition} edition
   * @param {import('../../../bindings/npm/package/engine.js').Engine} engine
   * @param {Frame} frame
   * @param {Layout} layout
   * @param {boolean} withTies
   */
  show(edition, engine, frame, layout, withTies) {
    if (this.sheet?.edition === edition) {
      this.sheet.setLayout(frame, layout);
    } else {
      if (this.sheet) this.discard(this.sheet.element);
      this.sheet = new Sheet(edition, engine, frame, layout);
      this.canvas.prepend(this.sheet.element);
    }
    this.ties.replaceChildren(...withTies || this.data.debug ? [drawTies(this.sheet, this.data.debug)] : []);
    this.fit(frame);
    if (!this.isDrawing) this.drawing = this.drawRest();
  }

  /**
   * Sizes the strip for a frame of the same problem as its layout's.
   * @param {Frame} frame
   */
  fit(frame) {
    const {sheet} = this;
    if (!sheet) return;
    sheet.frame = frame;
    const {scale, gap, height} = frame;
    const columns = Math.max(sheet.columns, frame.columns);
    const pitch = sheet.pitch * scale;
    const left = this.data.rtl ? (columns - 1) * pitch : 0;
    const top = Math.max(0, this.size.height - height * scale) / 2;
    const {scrollBarHeight} = this;
    // One column, or columns with no scroll bar, give no other sign that the document goes sideways.
    this.position.hidden = this.lastStop === 0 || (frame.columns > 1 && scrollBarHeight > 0);
    this.position.style.bottom = `${scrollBarHeight}px`;
    this.scroller.style.width = `${frame.columns * pitch}px`;
    this.strip.style.width = `${columns * pitch}px`;
    this.canvas.style.transform = `translate(${left + gap * scale / 2}px,${top}px) scale(${scale * UNITS_PER_PIXEL})`;
    for (let count = this.stops.childElementCount; count !== columns; count += Math.sign(columns - count)) {
      if (count < columns) this.stops.append(element('div', ''));
      else this.stops.lastChild?.remove();
    }
    this.scrollTo(sheet.columnOf(this.place), false);
  }

  /**
   * @param {number} column
   * @param {boolean} glide
   */
  scrollTo(column, glide) {
    if (!this.sheet) return;
    this.column = Math.max(0, Math.min(column, this.lastStop));
    this.showPosition();
    this.drawAround(this.column);
    this.isGliding = glide && !prefersStillness();
    this.scroller.scrollTo({left: this.column * this.step, behavior: this.isGliding ? 'smooth' : 'auto'});
  }

  /** As an attribute, so that it is not found or copied. */
  showPosition() {
    if (!this.sheet) return;
    const {columns, frame} = this.sheet;
    const ways = [this.column > 0, this.column < this.lastStop];
    const [left, right] = this.data.rtl ? ways.reverse() : ways;
    const inView = frame.columns > 1 ? `${this.column + 1}–${this.column + frame.columns}` : this.column + 1;
    this.position.dataset.text = `${left ? '←' : ''} ${inView} / ${columns} ${right ? '→' : ''}`.trim();
  }

  /** @param {Place} place */
  goTo(place) {
    this.place = place;
    if (this.sheet) this.scrollTo(this.sheet.columnOf(place), false);
  }

  goToEnd() {
    if (this.sheet) this.place = this.sheet.placeAt(this.lastStop);
    this.scrollTo(this.lastStop, false);
  }

  /** @param {number} columns forwards */
  moveBy(columns) {
    this.scrollTo(this.column + columns, Number.isFinite(columns));
    this.notePlace(columns > 0);
  }

  /**
   * Moves by a window, or by less if that shows the whole of a float that the window's edge now cuts.
   * @param {number} direction
   */
  turnPage(direction) {
    const {sheet, column} = this;
    if (!sheet) return;
    const {columns} = sheet.frame;
    const edge = direction > 0 ? column + columns : column;
    const moves = sheet.layout.floats.map((_, k) => sheet.reachOfFloat(k))
      .filter(([first, last]) => first < edge && last >= edge)
      .map(([first, last]) => direction > 0 ? first - column : column + columns - 1 - last);
    this.moveBy(direction * Math.min(columns, ...moves.filter(move => move > 0)));
  }

  /** @param {number} x in the window */
  columnAt(x) {
    const {left, right} = this.strip.getBoundingClientRect();
    return Math.floor((x - (this.data.rtl ? right : left)) / this.step);
  }

  /** @param {number} column */
  bringIntoView(column) {
    const others = (this.sheet?.frame.columns ?? 1) - 1;
    this.scrollTo(Math.max(column - others, Math.min(this.column, column)), false);
    this.notePlace();
  }

  /** Even a pane that shows all its columns is at the end, once the reader has tried to go on. */
  notePlace(isGoingOn = this.column > 0) {
    if (!this.sheet) return;
    this.place = this.sheet.placeAt(this.column);
    this.onMove(this.place, isGoingOn && this.column === this.lastStop);
  }

  followScroll() {
    const column = Math.round(this.scroller.scrollLeft / this.step);
    this.drawAround(column);
    if (column === this.column) {
      this.isGliding = false;
    } else if (!this.isGliding) {
      this.column = column;
      this.showPosition();
      this.notePlace();
    }
  }

  /** @param {number} column the first in view */
  drawAround(column) {
    const {sheet} = this;
    if (!sheet) return;
    // Unless the scroll is at rest, a part of the column on either side is in view too.
    const beyond = this.column === column && !this.isGliding ? 0 : 1;
    const items = sheet.staleWithin(column - beyond, column + sheet.frame.columns - 1 + beyond);
    if (items.length > 0) keepingSelection(() => items.forEach(item => sheet.refresh(item)));
  }

  /** Draws what is out of view, the nearest first, so that all of it can be found. */
  async drawRest() {
    this.isDrawing = true;
    this.element.setAttribute('aria-busy', 'true');
    for (let isDone = false; !isDone;) {
      // Style and layout follow each slice, so only one slice may fall between two frames.
      await afterPaint();
      const sheet = /** @type {Sheet} */ (this.sheet);
      let items = sheet.staleWithin(this.column - sheet.frame.columns, this.column + 2 * sheet.frame.columns);
      if (items.length === 0) items = sheet.staleWithin(0, Infinity);
      const deadline = performance.now() + SLICE;
      keepingSelection(() => items.every(item => (sheet.refresh(item), performance.now() < deadline)));
      for (let count = 0; count < 4 && this.discarded.length > 0; ++count) {
        (this.discarded[0].lastChild ?? this.discarded.shift())?.remove();
      }
      isDone = items.length === 0 && this.discarded.length === 0;
    }
    this.element.removeAttribute('aria-busy');
    this.isDrawing = false;
  }

  /** @param {HTMLElement} old */
  discard(old) {
    old.className = 'discarded';
    for (const target of old.querySelectorAll('[id]')) target.removeAttribute('id');
    this.discarded.push(old);
  }

  /**
   * Covers the columns in view with a likeness that fades, so that a better layout does not jump in.
   * The likeness is in a closed tree, where nothing finds or reads it.
   */
  fadeOut() {
    const {sheet} = this;
    if (!sheet || prefersStillness()) return;
    const canvas = /** @type {HTMLElement} */ (this.canvas.cloneNode());
    canvas.append(sheet.copyOf(this.column, this.column + sheet.frame.columns - 1));
    const offset = this.strip.getBoundingClientRect().left - this.scroller.getBoundingClientRect().left;
    canvas.style.left = px(offset * UNITS_PER_PIXEL);
    const {clientWidth, clientHeight} = this.scroller;
    const cover = element('div', 'cover', `width:${clientWidth}px;height:${clientHeight}px`);
    const style = document.getElementById('flotilla-style')?.cloneNode(true) ?? '';
    cover.inert = true;
    cover.attachShadow({mode: 'closed'}).append(style, canvas);
    this.room.append(cover);
    cover.animate({opacity: [1, 0]}, {duration: FADE, easing: 'ease-in-out'}).onfinish = () => cover.remove();
  }
}

export function afterPaint() {
  return document.hidden ? nextTask() : new Promise(resolve => requestAnimationFrame(resolve)).then(nextTask);
}
