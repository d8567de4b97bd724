// Functions that run in the page, and measure it from the DOM.

/** What overlaps, or leaves the window or its column, in words. */
export function faults() {
  const pane = document.querySelector('main');
  const strip = pane.querySelector('.strip').getBoundingClientRect();
  const stop = pane.querySelector('.stops > *').getBoundingClientRect();
  const {column} = window.flotilla.problem();
  const pitch = strip.width / pane.querySelector('.stops').childElementCount;
  const inset = stop.width * column.gap / (column.width + column.gap) / 2;
  const found = [];
  const boxes = [];
  const add = (owner, {left, right, top, bottom}) => {
    const name = `'${owner.textContent.slice(0, 40) || owner.alt}'`;
    if (left < strip.left || right > strip.right || top < strip.top || bottom > Math.min(strip.bottom, innerHeight)) {
      found.push(`${name} is clipped`);
    }
    const start = strip.left + Math.floor((left - strip.left) / pitch) * pitch;
    if (!owner.closest('figure') && (left < start + inset - 1.5 || right > start + pitch - inset + 1.5)) {
      found.push(`${name} leaves its column`);
    }
    boxes.push({name, owner, left, right, top, bottom});
  };
  const walker = document.createTreeWalker(pane.querySelector('.sheet'), NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let text; (text = walker.nextNode());) {
    const line = text.parentElement.closest('.line');
    if (!line || /^[\s\p{Cf}]*$/u.test(text.data)) continue;
    range.selectNodeContents(text);
    const font = getComputedStyle(text.parentElement);
    // A formula's parts overlap by design, and its font claims room for the tallest bracket.
    if (font.fontFamily.endsWith('math')) continue;
    const {left, right, top, bottom} = range.getBoundingClientRect();
    // Fonts claim more height than their letters take.
    const spare = (bottom - top) * 0.2;
    add(line, {left, right, top: top + spare, bottom: bottom - spare});
  }
  for (const image of pane.querySelectorAll('.sheet img')) {
    add(image.closest('.line') ?? image, image.getBoundingClientRect());
  }
  const figures = Array.from(pane.querySelectorAll('figure.item > .tile'), tile => {
    const {left, right, top, bottom} = tile.getBoundingClientRect();
    return {name: `the figure '${tile.textContent.slice(0, 20)}'`, owner: tile, left, right, top, bottom};
  });
  const all = [...boxes, ...figures].sort((a, b) => a.left - b.left);
  all.forEach((a, k) => {
    for (let n = k + 1; n < all.length && all[n].left < a.right - 1; ++n) {
      const b = all[n];
      if (Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) <= 1) continue;
      // Pictures may lie on each other within a figure, as pieces do on a chessboard.
      const related = a.owner.contains(b.owner) || b.owner.contains(a.owner) || (a.owner.src && b.owner.src);
      if (!related) found.push(`${a.name} overlaps ${b.name}`);
    }
  });
  if (boxes.length === 0) found.push('nothing is drawn');
  return found;
}

/** The lines that are wholly in view, as text. */
export function textInView() {
  const view = document.querySelector('main .scroller').getBoundingClientRect();
  return Array.from(document.querySelectorAll('main .sheet .line')).filter(line => {
    const {left, right} = line.getBoundingClientRect();
    return left >= view.left && right <= view.right;
  }).map(line => line.textContent).join(' ');
}

/** For each named pattern, the columns that have a line to match it. */
export function columnsOf(patterns) {
  const stop = document.querySelector('main .stops > *').getBoundingClientRect();
  const lines = Array.from(document.querySelectorAll('main .sheet .line'));
  const columnOf = line => Math.floor((line.getBoundingClientRect().left - stop.left) / stop.width);
  return Object.fromEntries(Object.entries(patterns).map(([name, pattern]) =>
    [name, [...new Set(lines.filter(line => line.textContent.match(pattern)).map(columnOf))].sort((a, b) => a - b)]));
}

/** How many columns have scrolled by, once the scrolling has stopped. */
export async function columnsScrolled() {
  const scroller = document.querySelector('main .scroller');
  for (let still = 0, last; still < 8; last = scroller.scrollLeft) {
    await new Promise(requestAnimationFrame);
    still = scroller.scrollLeft === last ? still + 1 : 0;
  }
  const columns = Math.abs(scroller.scrollLeft) / scroller.querySelector('.stops > *').getBoundingClientRect().width;
  return Math.round(columns * 50) / 50;
}

/** The size of the first paragraph's type on the screen, and how many columns are in view. */
export function typeAndColumns() {
  const main = document.querySelector('main');
  return {
    type: 16 * new DOMMatrix(getComputedStyle(main.querySelector('.canvas')).transform).a,
    columns: Math.round(main.querySelector('.scroller').clientWidth /
      main.querySelector('.stops > *').getBoundingClientRect().width),
  };
}

/**
 * Each character, picture and rule of a fixed or a live page, with its edges in ems. They count
 * from the leftmost and the lowest of the characters, since only a fixed page has a title above.
 */
export function inkOf() {
  const root = document.querySelector('main .sheet') ?? document.querySelector('main');
  const canvas = document.querySelector('main .canvas');
  const em = 16 * (canvas ? new DOMMatrix(getComputedStyle(canvas).transform).a : 1);
  const characters = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let text; (text = walker.nextNode());) {
    for (const {0: kind, index} of text.data.matchAll(/[^\s\p{Cf}]/gu)) {
      range.setStart(text, index);
      range.setEnd(text, index + kind.length);
      const {left, right, top, bottom} = range.getBoundingClientRect();
      characters.push({kind, edges: [(left + right) / 2, (top + bottom) / 2]});
    }
  }
  const shapes = Array.from(root.querySelectorAll('img, rect, .rule, .bar'), shape => {
    const {left, right, top, bottom} = shape.getBoundingClientRect();
    return {kind: shape.src ? 'picture' : 'rule', edges: [left, top, right, bottom]};
  });
  const origin = [Math.min, Math.max].map((pick, axis) => pick(...characters.map(({edges}) => edges[axis])));
  return [...characters, ...shapes]
    .map(({kind, edges}) => ({kind, edges: edges.map((edge, k) => (edge - origin[k % 2]) / em)}));
}

/** Where the first occurrence of some text is, if it is within one line. */
export function boxOf(wanted) {
  const walker = document.createTreeWalker(document.querySelector('main .sheet'), NodeFilter.SHOW_TEXT);
  while (!walker.nextNode().data.includes(wanted));
  const range = new Range();
  const start = walker.currentNode.data.indexOf(wanted);
  range.setStart(walker.currentNode, start);
  range.setEnd(walker.currentNode, start + wanted.length);
  const {left, right, top, bottom} = range.getBoundingClientRect();
  return {left, right, top, bottom, middle: (top + bottom) / 2};
}

/** The alt texts of the pictures that are wholly in view, and of those that the view's edge cuts. */
export function picturesInView() {
  const view = document.querySelector('main .scroller').getBoundingClientRect();
  const seen = {whole: [], cut: []};
  for (const image of document.querySelectorAll('main .sheet img')) {
    const {left, right} = image.getBoundingClientRect();
    if (right < view.left || left > view.right) continue;
    seen[left >= view.left && right <= view.right ? 'whole' : 'cut'].push(image.alt);
  }
  return seen;
}
