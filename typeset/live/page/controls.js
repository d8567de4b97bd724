// The bar above the columns, and the keys. A swipe is the browser's own scrolling.
import {element} from './elements.js';

/**
 * @param {string} text
 * @param {string} name for a screen reader
 * @param {() => void} press
 */
function button(text, name, press) {
  const made = Object.assign(element('button', ''), {textContent: text, title: name, onclick: press, lang: 'en'});
  made.setAttribute('aria-label', name);
  made.dir = 'ltr';
  // A click leaves the focus where it was, so that Space still turns the page.
  made.addEventListener('mousedown', event => event.preventDefault());
  return made;
}

export class Bar {
  /**
   * @param {string} title
   * @param {(direction: number) => void} resizeType
   * @param {(isOn: boolean) => void} compare
   */
  constructor(title, resizeType, compare) {
    this.element = element('header', '');
    this.title = Object.assign(element(title ? 'h1' : 'div', 'title'), {textContent: title});
    const toggle = button('Greedy', 'Compare with the greedy layout', () => {
      const isOn = toggle.getAttribute('aria-checked') !== 'true';
      toggle.setAttribute('aria-checked', String(isOn));
      compare(isOn);
    });
    toggle.setAttribute('role', 'switch');
    toggle.setAttribute('aria-checked', 'false');
    this.element.append(this.title, button('A−', 'Smaller type', () => resizeType(-1)),
      button('A+', 'Larger type', () => resizeType(1)), toggle);
  }

  /** As large as will fit. */
  fitTitle() {
    const {title} = this;
    for (let size = 0.6 * this.element.clientHeight; size > 7; size *= 0.85) {
      title.style.fontSize = `${size}px`;
      if (title.scrollHeight <= this.element.clientHeight - 4 && title.scrollWidth <= title.clientWidth) break;
    }
  }
}

/** @param {(event: Event) => import('./pane.js').Pane} paneOf */
export function moveByKeys(paneOf) {
  addEventListener('keydown', event => {
    const isSpace = event.key === ' ';
    if (event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && !isSpace)) return;
    if (isSpace && event.target instanceof HTMLButtonElement) return;
    const pane = paneOf(event);
    const right = pane.data.rtl ? -1 : 1;
    /** @type {Record<string, number>} */
    const moves = {ArrowRight: right, ArrowLeft: -right, ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity};
    /** @type {Record<string, number>} */
    const turns = {PageDown: 1, PageUp: -1, ' ': event.shiftKey ? -1 : 1};
    if (event.key in moves) pane.moveBy(moves[event.key]);
    else if (event.key in turns) pane.turnPage(turns[event.key]);
    else return;
    event.preventDefault();
  });
}
