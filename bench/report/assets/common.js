// What both pages use. Names from users' files only ever reach the page as text nodes.
'use strict';
/* global Chart, recordAsSvg */
/* exported pageData, byId, element, chooser, formatCount, formatFigure, formatSeconds, formatBytes,
   themeColour, whenThemed, axis, logAxis, plot */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

function pageData() {
  return JSON.parse(byId('data').textContent || '');
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Fills a select element, and returns a function that gives the item chosen in it.
 * @template {{name: string}} Item
 * @param {string} id
 * @param {Item[]} items
 * @param {() => void} onChange
 * @param {Item} [chosen]
 * @returns {() => Item}
 */
function chooser(id, items, onChange, chosen = items[0]) {
  const select = /** @type {HTMLSelectElement} */ (byId(id));
  const options = document.createDocumentFragment();
  for (const item of items) options.append(new Option(item.name, '', false, item === chosen));
  select.replaceChildren(options);
  select.onchange = onChange;
  return () => items[select.selectedIndex];
}

const wholeNumbers = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** @param {number} count */
function formatCount(count) {
  return wholeNumbers.format(count);
}

/** @param {number} number */
function formatFigure(number) {
  return (number < 100 ? threeDigits : wholeNumbers).format(number);
}

/** @param {number} seconds */
function formatSeconds(seconds) {
  if (seconds >= 0.9995 || seconds === 0) return `${threeDigits.format(seconds)} s`;
  if (seconds >= 0.9995e-3) return `${threeDigits.format(seconds * 1e3)} ms`;
  return `${threeDigits.format(seconds * 1e6)} µs`;
}

/** @param {number} bytes */
function formatBytes(bytes) {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
  const unit = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${threeDigits.format(bytes / 1024 ** unit)} ${units[unit]}`;
}

/** @param {string} name of a custom property in page.css */
function themeColour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * Draws now, and again when the page turns dark or light: a canvas cannot follow the styles.
 * @param {() => void} draw
 */
function whenThemed(draw) {
  draw();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
}

/**
 * @param {string} title
 * @param {(value: number) => string} format
 * @param {object} [more] options of a Chart.js scale
 * @param {object} [ticks]
 */
function axis(title, format, more = {}, ticks = {}) {
  const color = themeColour('faint');
  return {
    type: 'linear',
    title: { display: true, text: title, color },
    grid: { color: themeColour('rule'), drawBorder: false },
    ticks: { color, callback: format, maxRotation: 0, ...ticks },
    ...more,
  };
}

/**
 * A logarithmic axis that holds the values, with ticks at round numbers only.
 * @param {string} title
 * @param {(value: number) => string} format
 * @param {number[]} values all positive
 */
function logAxis(title, format, values) {
  const least = values.reduce((a, b) => Math.min(a, b), values[0] || 1);
  const most = values.reduce((a, b) => Math.max(a, b), least * 1.01);
  const base = format === formatBytes ? 4 : 10;
  const steps = base === 10 && most / least < 100 ? [1, 2, 5] : [1];
  /** @type {number[]} */
  let ticks = [];
  for (let power = Math.floor(Math.log(least) / Math.log(base)) - 1; ; ++power) {
    ticks.push(...steps.map((step) => step * base ** power));
    if (base ** power >= most) break;
  }
  const min = ticks.filter((tick) => tick <= least).pop() || least;
  const max = ticks.find((tick) => tick >= most) || most;
  ticks = ticks.filter((tick) => tick >= min && tick <= max);
  /** @param {{ticks: object[]}} scale */
  const afterBuildTicks = (scale) => {
    scale.ticks = ticks.map((value) => ({ value }));
  };
  // Long counts would run into each other.
  const isCount = format === formatCount || format === formatFigure;
  const short = (/** @type {number} */ tick) => (isCount && tick >= 1e6 ? `${format(tick / 1e6)} M` : format(tick));
  return { ...axis(title, short), type: 'logarithmic', min, max, afterBuildTicks };
}

/**
 * The address of a chart's picture for print: of a fixed size, and with a legend of its own.
 * @param {any} settings of Chart.js
 * @param {'svg' | 'png'} format
 */
function printable(settings, format) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 720, height: 480 });
  const svg = format === 'svg' ? recordAsSvg(canvas) : null;
  Object.assign(settings.options, { responsive: false, devicePixelRatio: svg ? 1 : 3 });
  // With this option, Chart.js draws a line on the canvas itself, and not through a Path2D.
  for (const dataset of settings.data.datasets) dataset.segment = {};
  const named = settings.data.datasets.map((/** @type {any} */ each) => each.label && each.data.length > 0);
  /** @param {{datasetIndex: number}} item */
  const filter = (item) => named[item.datasetIndex];
  settings.options.plugins.legend = {
    position: 'bottom', labels: { filter, usePointStyle: true, boxWidth: 7, boxHeight: 7, color: themeColour('ink') },
  };
  settings.plugins.push({
    /** @param {any} chart */
    beforeDraw({ ctx: pen, width, height }) {
      pen.fillStyle = themeColour('card');
      pen.fillRect(0, 0, width, height);
    },
  });
  const chart = new Chart(canvas, settings);
  const address = svg ? `data:image/svg+xml,${encodeURIComponent(svg())}` : chart.toBase64Image();
  chart.destroy();
  return address;
}

/**
 * Replaces the plot on a canvas. A point's `label` is its tooltip.
 * @param {string} id
 * @param {object[]} datasets
 * @param {object} x
 * @param {object} y
 * @param {object[]} [plugins]
 */
function plot(id, datasets, x, y, plugins = []) {
  const old = Chart.getChart(id);
  if (old) old.destroy();
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  /** @param {{raw: {label?: string}}} item */
  const label = (item) => item.raw.label;
  const settings = () => ({
    type: 'scatter',
    plugins: plugins.slice(),
    data: { datasets: datasets.map((dataset) => ({ clip: 10, ...dataset })) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 18, right: 8 } },
      interaction: { mode: 'nearest', intersect: false },
      scales: { x, y },
      plugins: { legend: { display: false }, tooltip: { filter: label, callbacks: { label } } },
    },
  });
  const links = /** @type {const} */ (['svg', 'png']).map((format) => {
    const link = Object.assign(document.createElement('a'), { href: '#', download: `${id}.${format}` });
    link.append(`Save as ${format.toUpperCase()}`);
    link.onclick = () => {
      link.href = printable(settings(), format);
    };
    return link;
  });
  byId(`${id}-save`).replaceChildren(...links);
  return new Chart(byId(id), settings());
}
