// The tests put this first in a page. It works the controls, and writes what it saw into the page.
'use strict';
/* global Chart */

(() => {
  /** @type {string[]} */
  const errors = [];
  addEventListener('error', (event) => errors.push(event.message));
  addEventListener('securitypolicyviolation', (event) => errors.push(event.blockedURI));

  /** @param {string} selector */
  const all = (selector) => Array.from(/** @type {NodeListOf<any>} */ (document.querySelectorAll(selector)));
  /** @param {string} selector */
  const texts = (selector) => all(selector).map((each) => each.textContent);
  /** @param {Element} canvas */
  const pointsOn = (canvas) => Chart.getChart(canvas).data.datasets
    .flatMap((/** @type {{data: object[]}} */ dataset) => dataset.data).length;

  addEventListener('load', () => {
    const seen = {
      errors,
      dark: getComputedStyle(document.body).backgroundColor < 'rgb(2',
      overflows: document.documentElement.scrollWidth > innerWidth,
      images: all('img').length,
      elements: all('*').length,
      points: Object.fromEntries(all('.plot canvas').map((canvas) => [canvas.id, pointsOn(canvas)])),
      pictures: all('.save a').map((link) => {
        link.onclick();
        return link.download.endsWith('svg') ? decodeURIComponent(link.href.split(',')[1]) : link.href.slice(0, 15);
      }),
      links: all('#run-rows a').map((link) => link.getAttribute('href')),
      headings: texts('#run-headings th'),
      firstRun: texts('#run-rows tr:first-child > *'),
      ties: all('.tie').length,
      layouts: all('.layout-head h3').map((title) => title.firstChild.textContent),
      causes: texts('.cause'),
      firstDocument: texts('#run-rows th')[0],
      ranges: texts('#run-range'),
    };
    for (const select of all('select')) {
      select.selectedIndex = select.length - 1;
      select.dispatchEvent(new Event('change'));
    }
    for (const button of all('button')) button.click();
    for (const filter of all('#run-filter')) {
      filter.value = 'GREEDY';
      filter.dispatchEvent(new Event('input'));
      seen.ranges.push(...texts('#run-range'));
    }
    document.body.append(Object.assign(document.createElement('output'), {
      id: 'seen', textContent: JSON.stringify(seen),
    }));
  });
})();
