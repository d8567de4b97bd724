// The selection as plain text. To a browser, our paragraphs and rows are boxes that lie anywhere, so it
// would run them together. An element's `data-parting` is what comes between it and the text before.

/** @param {Range} range */
function plainText(range) {
  /** @type {string[]} */
  const stretches = [];
  let [stretch, parting] = ['', ''];
  const read = (/** @type {Node} */ node) => {
    if (!range.intersectsNode(node)) return;
    if (node instanceof Text) {
      const text = node.data.slice(node === range.startContainer ? range.startOffset : 0,
        node === range.endContainer ? range.endOffset : undefined);
      if (!text) return;
      if (parting && stretch) {
        stretches.push(stretch.replace(/ +$/, ''), parting);
        stretch = '';
      }
      parting = '';
      stretch += node.parentElement?.closest('.code') ? text.replaceAll('\u00a0', ' ') : text;
    } else if (node instanceof HTMLElement && !node.matches('.repeated, .discarded, .label, button, script')) {
      parting += node.matches('.item') ? '\n' : node.dataset.parting ?? '';
      node.childNodes.forEach(read);
    }
  };
  read(range.commonAncestorContainer);
  return [...stretches, stretch].join('').trimEnd();
}

export function copyAsPlainText() {
  document.addEventListener('copy', event => {
    const selection = /** @type {Selection} */ (getSelection());
    const ranges = Array.from({length: selection.rangeCount}, (_, k) => selection.getRangeAt(k));
    // Firefox cuts a selection into ranges where it passes what cannot be selected.
    const text = ranges.map(plainText).filter(Boolean).join('\n');
    if (!text || !document.querySelector('.reader')) return;
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  });
}
