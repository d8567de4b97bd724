// What lines and tiles are both made of.
//
// Browsers find and select across inline elements, but not across boxes that are placed one by one.
// So a paragraph stays one element, of no width: it wraps after each of our lines, and each line is
// then shifted from where it fell to where the layout has it.

/** The strip is drawn for type of 16 pixels, and scaled as a whole. */
export const UNITS_PER_PIXEL = 10;
/** How far apart the lines fall: page.css's line-height, which no letter may outgrow. */
const FALL = 1600;

/** @param {number} length */
export function px(length) {
  return `${Math.round(length * 100) / (100 * UNITS_PER_PIXEL)}px`;
}

/** @param {Area} area */
export function areaStyle([x, y, width, height]) {
  return `left:${px(x)};top:${px(y)};width:${px(width)};height:${px(height)};`;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {string} [style]
 */
export function element(tag, className, style) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  if (style) made.style.cssText = style;
  return made;
}

/**
 * @param {string} text
 * @param {Look} look
 * @param {string} link
 * @param {string} style
 */
export function textElement(text, look, link, style) {
  const made = element(link ? 'a' : 'span', look.name, style);
  if (link) made.setAttribute('href', link);
  made.append(text);
  return made;
}

/**
 * Where a link leads.
 * @param {Area} area
 * @param {string} id
 */
export function target(area, id) {
  return Object.assign(element('span', 'target', areaStyle(area)), {id});
}

/** Adds lines to an element of the class `flow`. */
export class Flow {
  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.parent = parent;
    this.count = 0;
  }

  /**
   * @param {HTMLElement} line
   * @param {number} x of its start
   * @param {number} y of its middle
   * @param {boolean} endsInSpace
   */
  add(line, x, y, endsInSpace) {
    line.classList.add('line');
    line.style.left = px(x);
    line.style.top = px(y - (this.count++ + 0.5) * FALL);
    this.parent.append(line, endsInSpace ? ' ' : document.createElement('wbr'));
  }
}

/**
 * A class for each look. Its font is the fixed layout's, and its colour one that page.css may darken.
 * @param {Look[]} looks
 */
export function lookStyles(looks) {
  const rules = Array.from(document.styleSheets).flatMap(sheet => Array.from(sheet.cssRules));
  const fonts = new Map(rules.flatMap(
    rule => rule instanceof CSSStyleRule ? [[rule.selectorText, rule.style.cssText]] : []));
  return looks.map(({name, font, size, colour, drop, struck}) =>
    `.${name}{${fonts.get(`.f${font}`) ?? ''}font-size:${px(size)};vertical-align:${px(-drop)};` +
    `color:var(--c${colour.slice(1)},${colour})${struck ? ';text-decoration:line-through' : ''}}`).join('\n');
}
