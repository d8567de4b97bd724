// Keeps the selection and the focus while elements are drawn again. An element's text is the same
// however its lines are broken, so a count of characters finds a place again.

/**
 * @param {Node | null} node
 * @param {number} offset
 * @returns {() => [Node, number]}
 */
function remember(node, offset) {
  const parent = (node instanceof Element ? node : node?.parentElement)?.closest('.item:not(.rows)');
  if (!node || !parent) return () => [node ?? document.body, offset];
  const before = new Range();
  before.setStart(parent, 0);
  before.setEnd(node, offset);
  const count = before.toString().length;
  return () => {
    const walker = document.createTreeWalker(parent, NodeFilter.SHOW_TEXT);
    for (let left = count, text; (text = /** @type {Text | null} */ (walker.nextNode())); left -= text.length) {
      if (left < text.length) return [text, left];
    }
    return [parent, parent.childNodes.length];
  };
}

let unheardChanges = 0;

/** Whether a `selectionchange` now is the late news of a redrawing, and not the reader's doing. */
export function isKeepingSelection() {
  return unheardChanges > 0;
}

/** @param {() => void} redraw */
export function keepingSelection(redraw) {
  const selection = getSelection();
  const ends = selection && !selection.isCollapsed ? [selection.anchorNode, selection.focusNode] : [];
  const anchor = remember(ends[0] ?? null, selection?.anchorOffset ?? 0);
  const focus = remember(ends[1] ?? null, selection?.focusOffset ?? 0);
  const link = document.activeElement?.closest('a') ?? null;
  const linkText = remember(link, 0);
  redraw();
  if (link && !link.isConnected) linkText()[0].parentElement?.closest('a')?.focus({preventScroll: true});
  if (ends.every(node => node?.isConnected)) return;
  selection?.setBaseAndExtent(...anchor(), ...focus());
  ++unheardChanges;
  requestAnimationFrame(() => setTimeout(() => --unheardChanges));
}
