// A mouse's wheel moves a column for each notch, and a touchpad as far as the fingers send it.

/** In pixels. No mouse's notch is less, unless the system gives it in parts as a touchpad does. */
const LEAST_NOTCH = 48;
/** In milliseconds: after this pause, a turn of the wheel is a new gesture. */
const GESTURE_PAUSE = 150;

/** @param {(event: Event) => import('./pane.js').Pane} paneOf */
export function moveByWheel(paneOf) {
  let lastTurn = -Infinity;
  /** `notch` is its first turn, while the rest are multiples of that. `moved` is in columns. */
  let gesture = {notch: 0, notches: 0, pixels: 0, moved: 0};
  addEventListener('wheel', event => {
    const isMagnified = (visualViewport?.scale ?? 1) > 1.01;
    if (event.ctrlKey || isMagnified || event.deltaX === event.deltaY) return;
    event.preventDefault();
    const pane = paneOf(event);
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const delta = sideways ? event.deltaX * (pane.data.rtl ? -1 : 1) : event.deltaY;
    if (event.timeStamp - lastTurn > GESTURE_PAUSE || event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL) {
      gesture = {notch: Math.abs(delta) >= LEAST_NOTCH ? Math.abs(delta) : 0, notches: 0, pixels: 0, moved: 0};
    }
    lastTurn = event.timeStamp;
    const notches = delta / gesture.notch;
    const isNotch = event.deltaX === 0 && Math.abs(notches - Math.round(notches)) < 0.001;
    if (!isNotch) gesture.notch = 0;
    gesture.pixels += delta;
    gesture.notches += Math.sign(delta);
    const distance = isNotch ? gesture.notches : gesture.pixels / Math.abs(pane.step);
    // The least gesture moves a column.
    const wanted = Math.sign(distance) * Math.max(1, Math.round(Math.abs(distance)));
    if (wanted !== gesture.moved) pane.moveBy(wanted - gesture.moved);
    gesture.moved = wanted;
  }, {passive: false});
}
