// Two layouts of one document, one above the other, with each float tied to its reference.
'use strict';
/* global byId, element, chooser, formatCount, formatCost, results */

(() => {
  const causes = ['distance', 'whitespace', 'breaks', 'alternatives'];
  const tallestPixels = 320;
  const pair = byId('layout-pair');
  const zoom = /** @type {HTMLInputElement} */ (byId('layout-zoom'));

  /**
   * @param {string} tag
   * @param {Record<string, string | number>} attributes
   * @param {(Node | string)[]} children
   */
  function shape(tag, attributes, ...children) {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    made.append(...children);
    return made;
  }

  /** @param {Box} box */
  const outline = ([x, y, width, height]) => `M${x} ${y}h${width}v${height}h${-width}z`;
  /**
   * The part of a line's box that its letters would darken.
   * @param {Box} box
   */
  const ink = ([x, y, width, height]) => outline([x, y + height / 4, width, height / 2]);

  /**
   * @param {Run} run
   * @returns {Drawing | null}
   */
  function drawingOf(run) {
    try {
      return JSON.parse(results.drawings[run.drawing]).layout;
    } catch (absentOrDamaged) {
      return null;
    }
  }

  /** @param {Drawing} drawing */
  function columnsOf({ column: [width, , gap], floats, text }) {
    let reach = 0;
    for (const [x, , extent] of [...text, ...floats.map(([box]) => box)]) {
      reach = Math.max(reach, x + extent, width - x);
    }
    return Math.max(1, Math.ceil((reach + gap) / (width + gap)));
  }

  /** @param {Drawing} drawing */
  function textPath(drawing) {
    let path = '';
    for (const [x, y, width, height, lines, lastWidth] of drawing.text) {
      for (let line = 0; line < lines; ++line) {
        const inked = line + 1 < lines ? width : lastWidth;
        path += ink([drawing.right_to_left ? x + width - inked : x, y + line * height, inked, height]);
      }
    }
    return path;
  }

  /**
   * @param {Drawing['floats'][number]} placed
   * @param {number} index
   */
  function floatShape([box, line, distance, style], index) {
    const [x, y, width, height] = box;
    const [middleX, middleY] = [x + width / 2, y + height / 2];
    const size = Math.min(width / 3, height / 2, line[3] * 3);
    // The tie joins the nearer end of the line to the nearest point of the float's top.
    const lineX = Math.min(Math.max(middleX, line[0]), line[0] + line[2]);
    const floatX = Math.min(Math.max(lineX, x + width / 8), x + width * 7 / 8);
    const floatY = y + Math.min(line[3], height) / 2;
    return shape('g', {},
      shape('title', {}, `Float ${index} (${style}) pays ${formatCount(distance)} for its distance`),
      shape('path', { class: 'float', d: outline(box) }),
      shape('text', { x: middleX, y: middleY, 'font-size': size }, String(index)),
      shape('path', { class: 'reference', d: ink(line) }),
      shape('path', { class: 'tie', d: `M${lineX} ${line[1] + line[3] / 2}L${floatX} ${floatY}` }),
      shape('circle', { class: 'reference', cx: floatX, cy: floatY, r: size / 6 }));
  }

  /**
   * @param {Drawing} drawing
   * @param {number} columns of the longer layout, so that the two line up
   */
  function picture(drawing, columns) {
    const [width, height, gap] = drawing.column;
    const pitch = (width + gap) * (drawing.right_to_left ? -1 : 1);
    const backing = Array.from({ length: Math.min(columnsOf(drawing), 20000) },
      (_, column) => outline([column * pitch, 0, width, height]));
    const left = Math.min(0, (columns - 1) * pitch);
    const floats = document.createDocumentFragment();
    drawing.floats.forEach((placed, index) => floats.append(floatShape(placed, index)));
    return shape('svg',
      { viewBox: `${left} 0 ${columns * (width + gap) - gap} ${height}`, role: 'img', 'aria-label': 'A layout' },
      shape('path', { class: 'column', d: backing.join('') }),
      shape('path', { class: 'text', d: textPath(drawing) }),
      floats);
  }

  /** @param {Run} run @param {Drawing | null} drawing */
  const drawnCost = (run, drawing) => (drawing ? drawing.cost.reduce((sum, part) => sum + part) : Number(run.cost));

  /**
   * @param {Run} run
   * @param {Drawing | null} drawing
   * @param {number} dearest the greater cost of the two
   */
  function heading(run, drawing, dearest) {
    const caption = drawing && run.costDeviation > 0
      ? `cost ${formatCount(drawnCost(run, drawing))} in its first repeat` : `cost ${formatCost(run)} · ${run.outcome}`;
    const title = element('h3', '', run.algorithm.name, element('span', '', caption));
    if (!drawing) {
      return element('div', 'layout-head', title, element('p', '',
        'No picture: the layout is too long, the page is full, or drawings.jsonl was not beside the results.'));
    }
    const bar = element('div', 'bar');
    const key = element('p', '');
    causes.forEach((cause, index) => {
      const cost = drawing.cost[index];
      if (cost > 0 || index < 2) key.append(element('span', `cause ${cause}`, `${cause} ${formatCount(cost)}`));
      if (cost > 0) bar.appendChild(element('span', cause)).style.width = `${100 * cost / dearest}%`;
    });
    return element('div', 'layout-head', title, bar, key);
  }

  /** From the whole layout in view at 0 to its tallest at 100, keeping the middle in place. */
  function applyZoom() {
    const middle = (pair.scrollLeft + pair.clientWidth / 2) / pair.scrollWidth;
    const atStart = pair.scrollLeft === 0;
    for (const svg of pair.querySelectorAll('svg')) {
      const { width, height } = svg.viewBox.baseVal;
      const closest = tallestPixels / height;
      const whole = Math.min(closest, (pair.clientWidth - 32) / width);
      const scale = whole * (closest / whole) ** (zoom.valueAsNumber / 100);
      svg.style.width = `${width * scale}px`;
      svg.style.height = `${height * scale}px`;
    }
    if (!atStart) pair.scrollLeft = middle * pair.scrollWidth - pair.clientWidth / 2;
  }

  /** @type {Element[]} The upper layout's floats that stand elsewhere in the lower. */
  let differences = [];
  let nextDifference = 0;

  function showNextDifference() {
    const { left, width } = differences[nextDifference++ % differences.length].getBoundingClientRect();
    const shift = left + width / 2 - pair.getBoundingClientRect().left - pair.clientWidth / 2;
    pair.scrollBy({ left: shift, behavior: 'smooth' });
  }

  /** @param {Run[]} runs */
  function drawPair(runs) {
    const drawings = runs.map(drawingOf);
    const columns = Math.max(...drawings.map((drawing) => (drawing ? columnsOf(drawing) : 0)));
    const dearest = Math.max(...runs.map((run, index) => drawnCost(run, drawings[index])));
    const strips = element('div', 'strips');
    runs.forEach((run, index) => {
      const drawing = drawings[index];
      strips.append(heading(run, drawing, dearest));
      if (drawing) strips.append(picture(drawing, columns));
    });
    pair.replaceChildren(strips);
    const [upper, lower] = drawings.map((drawing) => (drawing ? drawing.floats.map(([box]) => String(box)) : null));
    const floats = Array.from(pair.querySelectorAll('.float'));
    differences = upper && lower ? floats.filter((_, index) => upper[index] !== lower[index]) : [];
    nextDifference = 0;
    byId('layout-next').toggleAttribute('disabled', differences.length === 0);
    applyZoom();
    if (drawings.some((drawing) => drawing && drawing.right_to_left)) pair.scrollLeft = pair.scrollWidth;
  }

  /** @type {(Contender | undefined)[]} The reader's choices, which carry over to other documents. */
  let picked = [];

  /** @param {Run} run A large experiment has more drawings than its page holds. */
  const isDrawn = (run) => run.drawing in results.drawings;

  function showProblem() {
    const choices = problem().runs.filter((run) => run.cost !== null)
      .sort((a, b) => Number(a.cost) - Number(b.cost))
      .map((run) => ({ name: run.algorithm.name, run }));
    const redraw = () => drawPair(Array.from(new Set([above().run, below().run])));
    const pick = () => {
      picked = [above().run.algorithm, below().run.algorithm];
      redraw();
    };
    const [first, second] = picked.map((algorithm) => choices.find(({ run }) => run.algorithm === algorithm));
    const drawn = choices.filter(({ run }) => isDrawn(run));
    const usual = drawn.length > 1 ? drawn : choices;
    const naive = usual.slice(1).find(({ name }) => name === 'greedy');
    const above = chooser('layout-above', choices, pick, first || usual[0]);
    const below = chooser('layout-below', choices, pick, second || naive || usual[usual.length - 1]);
    pair.scrollLeft = 0;
    redraw();
  }

  const laidOut = results.problems.filter(({ best }) => best !== null);
  /** @param {Problem} problem */
  const floatsPerWord = (problem) => problem.floats / problem.words;
  // The page opens where there is most to see: on layouts that differ, thick with floats.
  const contested = laidOut.filter(({ runs }) => new Set(runs.filter(isDrawn).map(({ cost }) => cost)).size > 1);
  const richest = contested.slice(0, 20).sort((a, b) => floatsPerWord(b) - floatsPerWord(a))[0];
  const problem = chooser('layout-problem', laidOut, showProblem, richest);
  byId('layout-next').onclick = showNextDifference;
  zoom.oninput = applyZoom;
  addEventListener('resize', applyZoom);
  if (laidOut.length > 0) showProblem();
  else byId('layouts').hidden = true;
})();
