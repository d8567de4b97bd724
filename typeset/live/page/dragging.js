// Selecting with a mouse. Lines are shifted into place (see elements.js), so between and beside them
// a browser finds no text, and takes the start of the paragraph or of the document. We find the nearest.

/**
 * @param {DOMRect} box
 * @param {number} x
 * @param {number} y
 */
const gapsTo = ({left, right, top, bottom}, x, y) =>
  [Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0)];

/**
 * @template Candidate
 * @param {Candidate[]} candidates
 * @param {(candidate: Candidate) => number} distanceOf
 */
function nearest(candidates, distanceOf) {
  const distances = candidates.map(distanceOf);
  return candidates[distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity))];
}

/**
 * In the point's own column if that has any. A line level with the point wins, however short it is.
 * @param {import('./pane.js').Pane} pane
 * @param {number} x
 * @param {number} y
 * @returns {Element | undefined}
 */
function nearestLine(pane, x, y) {
  const pitch = Math.abs(pane.step);
  const strip = pane.strip.getBoundingClientRect();
  const column = pane.columnAt(x);
  const start = x - (x - strip.left) % pitch;
  const lines = (pane.sheet?.drawnWithin(column - 1, column + 1) ?? [])
    .flatMap(drawn => Array.from(drawn.querySelectorAll('.line:not(.repeated *)')));
  return nearest(lines, line => {
    const box = line.getBoundingClientRect();
    const [across, down] = gapsTo(box, x, y);
    const isElsewhere = box.right < start || box.left > start + pitch;
    return (isElsewhere ? strip.height : 0) + down + across / 100;
  });
}

/**
 * The place between two characters of the line that is nearest to `x`.
 * @param {Element} line
 * @param {number} x
 * @returns {[Node, number]}
 */
function caretIn(line, x) {
  /** @type {[Node, number][]} */
  const carets = [];
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let text; (text = /** @type {Text | null} */ (walker.nextNode()));) {
    carets.push([text, 0]);
    let offset = 0;
    for (const character of text.data) carets.push([text, offset += character.length]);
  }
  const range = new Range();
  return nearest(carets, caret => {
    range.setStart(...caret);
    range.collapse(true);
    const [box] = range.getClientRects();
    return box ? Math.abs(box.left - x) : Infinity;
  }) ?? [line, 0];
}

/** @param {import('./pane.js').Pane} pane */
export function selectByDragging(pane) {
  const {scroller} = pane;
  const caretAt = (/** @type {MouseEvent} */ {clientX, clientY}) => {
    const view = scroller.getBoundingClientRect();
    const x = Math.max(view.left + 1, Math.min(clientX, view.right - 1));
    const line = nearestLine(pane, x, clientY);
    return line && caretIn(line, x);
  };
  const isOnText = (/** @type {MouseEvent} */ {clientX, clientY}) =>
    scroller.contains(document.elementFromPoint(clientX, clientY)?.closest('.line') ?? null);

  scroller.addEventListener('mousedown', press => {
    const selection = getSelection();
    const pressed = /** @type {Element} */ (press.target);
    if (press.button !== 0 || !selection || pressed === scroller || pressed.closest('a, img')) return;
    // The browser makes more of a press on text: it selects words, or drags what is selected.
    const isOurs = !isOnText(press);
    if (isOurs) {
      press.preventDefault();
      scroller.focus({preventScroll: true});
      const caret = caretAt(press);
      if (!caret) return;
      if (press.shiftKey && selection.rangeCount > 0) selection.extend(...caret);
      else selection.collapse(...caret);
    }
    let pointer = press;
    let frame = 0;
    const correct = () => {
      const caret = (isOurs || !isOnText(pointer)) && caretAt(pointer);
      if (caret && selection.rangeCount > 0) selection.extend(...caret);
    };
    // In each frame, since the browser also extends a selection when columns scroll under the pointer.
    const follow = () => {
      if (pointer !== press) correct();
      frame = requestAnimationFrame(follow);
    };
    const drag = new AbortController();
    const {signal} = drag;
    signal.addEventListener('abort', () => cancelAnimationFrame(frame));
    addEventListener('mousemove', move => move.buttons & 1 ? pointer = move : drag.abort(), {signal});
    addEventListener('dragstart', () => drag.abort(), {signal});
    addEventListener('mouseup', () => {
      if (pointer !== press) correct();
      drag.abort();
    }, {signal});
    follow();
  });
}
