// Each family of algorithms as one curve, in a card for each level.
'use strict';
/* global byId, element, formatSeconds, logAxis, plot, results, pointNames, studied, colourOf,
   excessHeight, excessAxis */
/* exported drawFamilies */

const drawFamilies = (() => {
  const curves = results.families;
  const panels = Array.from(new Set(curves.map(({ panel }) => String(panel))));
  const { name, format } = results.measure.cost ? { name: 'Time', format: formatSeconds } : studied;
  const titles = Array.from(new Set(curves.map(({ title }) => title)));
  // Two families' own hues may be close, and here they would lie side by side.
  const hues = [215, 20, 140, 290, 48, 186, 330];
  const shapes = ['circle', 'rect', 'triangle', 'rectRot'];
  /** @param {number} percent */
  const heightOf = (percent) => excessHeight(1 + percent / 100);

  panels.forEach((title, index) => {
    const canvas = Object.assign(element('canvas', ''), { id: `families-${index + 1}` });
    canvas.setAttribute('role', 'img');
    canvas.setAttribute('aria-label', `Families, ${title}`);
    byId('families').append(element('figure', 'card',
      element('figcaption', '', element('h3', '', `Families, ${title}`), element('p', '',
        'Geometric means with 95% intervals, on the problems that every member laid out.')),
      element('div', 'plot', canvas), Object.assign(element('p', 'save'), { id: `${canvas.id}-save` })));
  });

  /** @param {Curve} curve */
  function datasetsOf({ algorithm: first, title, points, names = [], bars = [] }) {
    const algorithm = results.algorithms.find((each) => each.name === first);
    if (!algorithm || !algorithm.shown) return [];
    const data = points.map(([x, percent], index) => {
      const member = names[index] ? title.replace(/-N( |$)/, `-${names[index]}$1`) : title;
      const label = `${member}: ${format(x)}, ${percent.toFixed(2)}% above the best`;
      return { x, y: heightOf(percent), label, name: index === 0 ? member : names[index] };
    });
    const number = titles.indexOf(title);
    /** @param {number} opacity */
    const painted = (opacity) => {
      const colour = colourOf({ ...algorithm, name: '', hue: hues[number % hues.length] }, opacity);
      return { borderColor: colour, backgroundColor: colour, nameColour: colour, showLine: true, hasBars: true };
    };
    const thin = { ...painted(0.45), borderWidth: 1, pointRadius: 0, pointHoverRadius: 0, clip: 0 };
    return [
      { ...painted(1), label: title, data, borderWidth: 2, pointRadius: 4, pointStyle: shapes[number % shapes.length] },
      ...bars.map(([x, y, toX, toY]) => ({ ...thin, data: [{ x, y: heightOf(y) }, { x: toX, y: heightOf(toY) }] })),
    ];
  }

  // The panels share their axes. A bar from few documents may leave the picture, and not squeeze it.
  const points = curves.flatMap((curve) => curve.points);
  const across = points.flatMap(([x]) => [x / 1.5, x * 1.5]);
  const heights = points.map(([, percent]) => heightOf(1.5 * percent));
  return () => panels.forEach((title, index) => {
    plot(`families-${index + 1}`, curves.filter(({ panel }) => panel === title).flatMap(datasetsOf),
      logAxis(name, format, across), excessAxis(heights), [pointNames]);
  });
})();
