// Chart.js draws only on a canvas. This notes what is drawn on one, as SVG.
'use strict';
/* exported recordAsSvg */

/**
 * Call it before anything is drawn. It leaves out clipping, which our plots do not need.
 * @param {HTMLCanvasElement} canvas
 * @returns {() => string} the picture since the canvas was last cleared
 */
function recordAsSvg(canvas) {
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  /** @param {string} tag @param {Record<string, unknown>} attributes */
  const node = (tag, attributes) => {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    return made;
  };
  const svg = node('svg', {
    width: canvas.width, height: canvas.height, viewBox: `0 0 ${canvas.width} ${canvas.height}`,
  });
  let path = '';

  /** @param {number} x @param {number} y */
  function at(x, y) {
    const point = pen.getTransform().transformPoint({ x, y });
    return `${point.x.toFixed(2)} ${point.y.toFixed(2)}`;
  }
  /** @param {number} x @param {number} y */
  const lineTo = (x, y) => {
    path += `${path ? 'L' : 'M'}${at(x, y)}`;
  };
  /** @param {number[]} box */
  const rectangle = ([x, y, width, height]) =>
    `M${at(x, y)}L${at(x + width, y)}L${at(x + width, y + height)}L${at(x, y + height)}Z`;
  /**
   * Some programs that read SVG know no rgba().
   * @param {string} role
   * @param {unknown} style
   */
  function paint(role, style) {
    const [, colour, opacity] = /^rgba\((.*), (.*)\)$/.exec(String(style)) || [];
    return colour ? { [role]: `rgb(${colour})`, [`${role}-opacity`]: opacity } : { [role]: style };
  }
  /** @param {string} d */
  const fill = (d) => svg.append(node('path', { d, ...paint('fill', pen.fillStyle) }));

  /** @type {Record<string, (...values: any[]) => unknown>} */
  const notes = {
    clearRect: () => svg.replaceChildren(),
    beginPath: () => { path = ''; },
    closePath: () => { path += path && 'Z'; },
    moveTo: (x, y) => { path += `M${at(x, y)}`; },
    lineTo,
    rect: (...box) => { path += rectangle(box); },
    arc(x, y, radius, from, to) {
      lineTo(x + radius * Math.cos(from), y + radius * Math.sin(from));
      // In halves, since one arc of SVG cannot make a whole circle.
      for (const angle of [(from + to) / 2, to]) {
        path += `A${radius} ${radius} 0 0 1 ${at(x + radius * Math.cos(angle), y + radius * Math.sin(angle))}`;
      }
    },
    fill: () => fill(path),
    fillRect: (...box) => fill(rectangle(box)),
    stroke: () => svg.append(node('path', {
      d: path, fill: 'none', ...paint('stroke', pen.strokeStyle), 'stroke-width': pen.lineWidth,
      'stroke-dasharray': pen.getLineDash().join(' ') || 'none',
    })),
    fillText(text, x, y) {
      const { a, b, c, d, e, f } = pen.getTransform();
      const start = x - pen.measureText(text).width * ({ center: 0.5, right: 1 }[String(pen.textAlign)] || 0);
      const { textBaseline } = pen;
      const ascent = pen.measureText(text).actualBoundingBoxAscent;
      pen.textBaseline = 'alphabetic';
      const baseline = y + pen.measureText(text).actualBoundingBoxAscent - ascent;
      pen.textBaseline = textBaseline;
      svg.appendChild(node('text', {
        x: start.toFixed(2), y: baseline.toFixed(2), transform: `matrix(${[a, b, c, d, e, f].join(' ')})`,
        'font-size': parseFloat(pen.font), 'font-family': 'Helvetica, Arial, sans-serif',
        ...paint('fill', pen.fillStyle),
      })).append(text);
    },
  };
  Object.assign(pen, notes);
  return () => new XMLSerializer().serializeToString(svg);
}
