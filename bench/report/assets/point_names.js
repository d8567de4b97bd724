// A plugin of Chart.js that writes a point's `name` beside it, wherever there is room.
'use strict';
/* global Chart, themeColour */
/* exported pointNames */

const pointNames = {
  /** @param {any} chart */
  afterDatasetsDraw(chart) {
    const { ctx: pen, chartArea: area } = chart;
    /** @type {{x: number, y: number, name?: string, radius: number, colour: string, hasBars?: boolean}[]} */
    const points = chart.data.datasets.flatMap((/** @type {any} */ dataset, /** @type {number} */ series) =>
      chart.getDatasetMeta(series).data.map((/** @type {any} */ { x, y, options }, /** @type {number} */ index) =>
        ({
          x, y, name: dataset.data[index].name, radius: options.radius,
          colour: dataset.nameColour || themeColour('ink'), hasBars: dataset.hasBars,
        })));
    /** @type {Box[]} */
    const taken = points.filter(({ radius }) => radius > 0).map(({ x, y }) => [x - 4, y - 4, 8, 8]);
    /** @param {Box} box */
    const isFree = ([x, y, width, height]) =>
      x >= area.left && x + width <= chart.width && y >= 0 && y + height <= area.bottom &&
      taken.every((other) => x >= other[0] + other[2] || other[0] >= x + width ||
        y >= other[1] + other[3] || other[1] >= y + height);

    pen.save();
    Object.assign(pen, {
      font: `11px ${Chart.defaults.font.family}`,
      strokeStyle: themeColour('card'), lineWidth: 3, lineJoin: 'round',
    });
    for (const { x, y, name, colour, hasBars } of points) {
      if (!name) continue;
      const { width } = pen.measureText(name);
      const offsets = hasBars ? [[5, -17], [-7 - width, 4], [5, 4], [-7 - width, -17]]
        : [[9, -7], [-width / 2, -20], [-9 - width, -7], [-width, -20], [-width / 2, 7]];
      /** @type {Box[]} */
      const places = offsets.map(([dx, dy]) => [x + dx, y + dy, width + 2, 13]);
      const place = places.find(isFree);
      if (!place) continue;
      taken.push(place);
      pen.fillStyle = colour;
      pen.strokeText(name, place[0], place[1] + 11);
      pen.fillText(name, place[0], place[1] + 11);
    }
    pen.restore();
  },
};
