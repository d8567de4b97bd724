// From a window's size to a layout in it: a first one at once, and then the proved one.
import {Bar, moveByKeys} from './controls.js';
import {Edition} from './edition.js';
import {element} from './elements.js';
import {frameFor, haveSameProblem} from './frame.js';
import {PlaceHistory} from './history.js';
import {Pane, afterPaint} from './pane.js';
import {revealWhatIsFound} from './revealing.js';
import {moveByWheel} from './wheel.js';

/** In seconds. Most short articles are proved within the first, and so are laid out only once. */
const FIRST_TRY = 0.02;
const LONGEST_PROOF = 60;
const MOST_MEMORY = 1 << 29;
/** With more words than this, the first try would prove nothing, and only delay the greedy layout. */
const LONG_DOCUMENT = 4000;
const TYPE_STEP = 1.125;
const [LEAST_TYPE_STEP, MOST_TYPE_STEP] = [-4, 9];
/** Side by side, smaller type shows more of each layout. */
const TYPE_WHEN_COMPARING = 0.72;

export class Reader {
  /**
   * @param {import('./pieces.js').Pieces} pieces
   * @param {import('../../../bindings/npm/package/engine.js').Engine} engine for hyphens, on this thread
   * @param {import('./solver.js').Solver} solver
   * @param {(error: unknown) => void} fail
   */
  constructor(pieces, engine, solver, fail) {
    this.pieces = pieces;
    this.engine = engine;
    this.solver = solver;
    this.fail = fail;
    this.data = pieces.data;
    /** @type {Edition[]} */
    this.editions = [];
    this.typeStep = 0;
    /** @type {Pane | null} */
    this.greedyPane = null;
    /** @type {Pane} */
    this.pane = new Pane('main', this.data, (...move) => this.followMove(this.pane, ...move));
    this.bar = new Bar(this.data.title, direction => this.resizeType(direction), isOn => this.compare(isOn));
    this.panes = element('div', 'panes');
    this.panes.append(this.pane.element);
    this.element = element('div', 'reader');
    this.element.append(this.bar.element, this.panes);
    /** What the window calls for, and what the panes show. A request outlives a change of scale. */
    this.request = {frame: frameFor(this.data, 1, 1, 1), isCompared: false};
    /** @type {typeof this.request | null} */
    this.shown = null;
    this.isWorking = false;
    this.hasStarted = false;
    this.history = new PlaceHistory(this.pane);
    const paneOf = (/** @type {Event} */ event) =>
      this.openPanes.find(pane => event.composedPath().includes(pane.element)) ?? this.pane;
    moveByKeys(paneOf);
    moveByWheel(paneOf);
    revealWhatIsFound(() => this.openPanes);
  }

  get openPanes() {
    return this.greedyPane ? [this.pane, this.greedyPane] : [this.pane];
  }

  /**
   * The panes show the same words. Their lengths differ, so they must also end together.
   * @param {Pane | null} moved
   * @param {Place} place
   */
  followMove(moved, place, isAtEnd = false) {
    const other = this.openPanes.find(pane => pane !== moved);
    if (isAtEnd) other?.goToEnd();
    else other?.goTo(place);
    this.history.noteMove();
  }

  start() {
    document.body.prepend(this.element);
    this.resize();
    new ResizeObserver(() => this.resize()).observe(this.element);
  }

  /** @param {number} typeStep */
  frameAt(typeStep) {
    const {width, height} = this.pane.size;
    const preferred = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const size = this.data.type_size * preferred * TYPE_STEP ** typeStep * (this.greedyPane ? TYPE_WHEN_COMPARING : 1);
    return frameFor(this.data, width, height, size);
  }

  /**
   * Columns come in a few widths, so a step may be too small to show. Then it takes another.
   * @param {number} direction
   */
  resizeType(direction) {
    const {scale} = this.request.frame;
    for (let step = this.typeStep + direction; step >= LEAST_TYPE_STEP && step <= MOST_TYPE_STEP; step += direction) {
      if ((this.frameAt(step).scale / scale) ** direction < 1.04) continue;
      this.typeStep = step;
      return this.resize();
    }
  }

  /** @param {boolean} isOn */
  compare(isOn) {
    this.greedyPane?.element.remove();
    this.greedyPane =
      isOn ? new Pane('aside', this.data, (...move) => this.followMove(this.greedyPane, ...move)) : null;
    if (this.greedyPane) {
      this.greedyPane.place = this.pane.place;
      this.greedyPane.element.setAttribute('aria-label', 'The greedy layout');
      this.panes.append(this.greedyPane.element);
    }
    for (const pane of this.openPanes) pane.label.hidden = !isOn;
    this.resize(true);
  }

  resize(isNew = false) {
    // A media query or a class would have the browser match every element's style again.
    const {clientWidth, clientHeight} = this.element;
    this.panes.style.flexDirection = clientHeight > clientWidth ? 'column-reverse' : 'row-reverse';
    this.bar.fitTitle();
    const frame = this.frameAt(this.typeStep);
    if (this.hasStarted && !isNew && haveSameProblem(frame, this.request.frame)) {
      this.request.frame = frame;
      if (this.shown === this.request) for (const pane of this.openPanes) pane.fit(frame);
    } else {
      this.hasStarted = true;
      this.request = {frame, isCompared: this.greedyPane !== null};
      this.solver.cancel();
      if (!this.isWorking) this.work().catch(this.fail);
    }
    this.publish();
  }

  /** First layouts are never cancelled, so the columns keep up with a window that is being dragged. */
  async work() {
    this.isWorking = true;
    for (let request = null; request !== this.request;) {
      request = this.request;
      const number = request.frame.edition;
      const edition = this.editions[number] ??= new Edition(this.pieces, this.data.editions[number]);
      const problem = edition.problemFor(request.frame);
      const {algorithm} = this.data;
      const solveGreedily = () => this.solver.solve(problem, {algorithm: 'greedy'}, false);
      const greedy = request.isCompared ? await solveGreedily() : null;
      const tried = edition.words < LONG_DOCUMENT &&
        await this.solver.solve(problem, {algorithm, time_limit: FIRST_TRY}, false);
      const first = /** @type {Layout} */ (tried || greedy || await solveGreedily());
      if (greedy && this.greedyPane) this.showIn(this.greedyPane, request, greedy);
      this.show(request, first);
      if (first.algorithm === algorithm && !first.stopped_by) continue;
      // With few cores, the search would slow the painting.
      await afterPaint();
      if (request !== this.request) continue;
      const best =
        await this.solver.solve(problem, {algorithm, time_limit: LONGEST_PROOF, memory_limit: MOST_MEMORY}, true);
      if (!best || best.cost > first.cost || request !== this.request) continue;
      this.pane.fadeOut();
      // In one task, these two would hold up the page.
      await afterPaint();
      if (request === this.request) this.show(request, best);
    }
    this.isWorking = false;
  }

  /**
   * @param {Pane} pane
   * @param {typeof this.request} request
   * @param {Layout} layout
   */
  showIn(pane, {frame, isCompared}, layout) {
    const name = pane !== this.pane ? 'Greedy' : layout.status === 'optimal' ? 'Optimal' : 'Best so far';
    pane.label.textContent = `${name}: cost ${layout.cost.toLocaleString('en')}`;
    pane.show(this.editions[frame.edition], this.engine, frame, layout, isCompared);
  }

  /**
   * @param {typeof this.request} request
   * @param {Layout} layout
   */
  show(request, layout) {
    this.showIn(this.pane, request, layout);
    if (!this.shown) this.history.restore();
    this.shown = request;
    this.publish();
  }

  /** The attributes are absent while the layout is for an earlier size. */
  publish() {
    const {dataset} = document.documentElement;
    const {sheet} = this.pane;
    if (!sheet || this.shown !== this.request) {
      for (const name of ['status', 'cost', 'columnHeight']) delete dataset[name];
      return;
    }
    dataset.cost = String(sheet.layout.cost);
    dataset.columnHeight = String(Math.round(sheet.frame.height * sheet.frame.scale * 100) / 100);
    dataset.status = sheet.layout.status;
  }
}
