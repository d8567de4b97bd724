// Each entry of the browser's history holds the reader's place, for Back and for a reload.

/** Browsers refuse a page that writes its history very often. The period is in milliseconds. */
const [MOST_WRITES, PERIOD] = [10, 4000];

export class PlaceHistory {
  /** @param {import('./pane.js').Pane} pane */
  constructor(pane) {
    this.pane = pane;
    this.recentWrites = 0;
    this.isBehind = false;
    // The browser's own offset would be for another layout.
    history.scrollRestoration = 'manual';
    addEventListener('click', event => this.followLink(event));
    addEventListener('popstate', () => this.restore());
    addEventListener('beforeunload', () => this.isBehind && this.write());
  }

  write() {
    history.replaceState(this.pane.place, '');
    this.isBehind = false;
  }

  noteMove() {
    this.isBehind = true;
    if (this.recentWrites >= MOST_WRITES) return;
    this.write();
    ++this.recentWrites;
    setTimeout(() => {
      --this.recentWrites;
      if (this.isBehind) this.noteMove();
    }, PERIOD);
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
