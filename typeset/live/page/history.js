// Each entry of the browser's history holds the reader's place, for Back and for a reload.

/** In milliseconds. Browsers refuse a page that writes its history very often. */
const BETWEEN_WRITES = 350;

export class PlaceHistory {
  /** @param {import('./pane.js').Pane} pane */
  constructor(pane) {
    this.pane = pane;
    this.isResting = false;
    this.isBehind = false;
    // The browser's own offset would be for another layout.
    history.scrollRestoration = 'manual';
    addEventListener('click', event => this.followLink(event));
    addEventListener('popstate', () => this.restore());
    addEventListener('pagehide', () => this.isBehind && this.write());
  }

  write() {
    history.replaceState(this.pane.place, '');
    this.isBehind = false;
  }

  noteMove() {
    this.isBehind = true;
    if (this.isResting) return;
    this.write();
    this.isResting = true;
    setTimeout(() => {
      this.isResting = false;
      if (this.isBehind) this.noteMove();
    }, BETWEEN_WRITES);
  }

  /** Goes to this entry's place, or else to what its address names. */
  restore() {
    this.goTo(history.state ?? this.pane.sheet?.placeNamed(location.hash.slice(1)));
  }

  /** @param {Place | null | undefined} place */
  goTo(place) {
    if (!place) return;
    this.pane.goTo(place);
    this.pane.onMove(place);
  }

  /** @param {MouseEvent} event */
  followLink(event) {
    const address = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
    if (!address || event.ctrlKey || event.metaKey || event.shiftKey) return;
    this.write();
    if (!address.startsWith('#')) return;
    event.preventDefault();
    const place = this.pane.sheet?.placeNamed(address.slice(1));
    // The browser marks the target and moves the focus to it, if it is drawn, but scrolls too little.
    if (place) this.pane.goTo(place);
    location.hash = address;
    this.goTo(place);
  }
}
