// Chromium stretches a selection's highlight from each line to where that line fell (see elements.js).
// A custom highlight covers only the letters, so page.css shows this one instead, where it can.

export function highlightSelection() {
  const {CSS: {highlights}, Highlight} = /** @type {any} */ (globalThis);
  if (!highlights) return;
  document.documentElement.classList.add('highlights');
  document.addEventListener('selectionchange', () => {
    const selection = /** @type {Selection} */ (getSelection());
    const ranges = Array.from({length: selection.rangeCount}, (_, k) => selection.getRangeAt(k));
    highlights.set('selected', new Highlight(...ranges.filter(range => !range.collapsed)));
  });
}
