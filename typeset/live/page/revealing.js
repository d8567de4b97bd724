// A browser scrolls to a match by as little as it can, and the strip then snaps to the nearest column,
// which may be the one that it came from. So we go the rest of the way.
import {isKeepingSelection} from './selection.js';

/**
 * @param {import('./pane.js').Pane} pane
 * @param {Range} sought
 */
function reveal(pane, sought) {
  const boxes = Array.from(sought.getClientRects()).filter(box => box.width > 0);
  const view = pane.scroller.getBoundingClientRect();
  if (boxes.length === 0 || boxes.some(box => box.left >= view.left && box.right <= view.right)) return;
  pane.bringIntoView(pane.columnAt(boxes[0].left));
}

/** @param {() => import('./pane.js').Pane[]} getPanes */
export function revealWhatIsFound(getPanes) {
  const paneOf = (/** @type {Node} */ node) => getPanes().find(
    pane => pane.sheet?.items.some(item => item.element.contains(node)));
  document.addEventListener('selectionchange', () => {
    const selection = getSelection();
    if (!selection || selection.isCollapsed || isKeepingSelection()) return;
    const range = selection.getRangeAt(0);
    const pane = paneOf(range.commonAncestorContainer);
    if (pane) reveal(pane, range);
  });
}
