// Writes pages with the built program, and opens them from disk in a headless browser.
import {execFileSync} from 'node:child_process';
import {existsSync, mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {delimiter, join} from 'node:path';
import {fileURLToPath, pathToFileURL} from 'node:url';
import puppeteer from 'puppeteer-core';

export const SOURCE = fileURLToPath(new URL('../../..', import.meta.url));
export const PROGRAM = process.env.FLOTILLA ?? join(SOURCE, 'build/flotilla');
export const SAMPLE = join(SOURCE, 'examples/article/article.md');
export const BROWSERS = (process.env.FLOTILLA_BROWSERS ?? 'chromium firefox').split(' ');

export const folder = mkdtempSync(join(tmpdir(), 'flotilla-'));
process.on('exit', () => rmSync(folder, {recursive: true, force: true}));

export function flotilla(...args) {
  return execFileSync(PROGRAM, args, {cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28});
}

export function writePage(document, name, ...options) {
  flotilla('layout', document, '-o', name, ...options);
  return join(folder, name);
}

function onPath(...names) {
  const found = names.flatMap(name => process.env.PATH.split(delimiter).map(bin => join(bin, name))).find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH`);
  return found;
}

/** If it is `still`, nothing glides or fades. */
export function launch(name, {dark = false, still = false, protocolTimeout = 60000} = {}) {
  if (name === 'firefox') {
    return puppeteer.launch({
      protocolTimeout, browser: 'firefox', executablePath: onPath('firefox-esr', 'firefox'),
      extraPrefsFirefox: {
        'layout.css.prefers-color-scheme.content-override': dark ? 0 : 1, 'ui.prefersReducedMotion': Number(still),
      },
    });
  }
  return puppeteer.launch({
    protocolTimeout, executablePath: onPath('chromium'), pipe: true, ignoreDefaultArgs: ['--hide-scrollbars'],
    args: ['--disable-gpu', '--disable-quic', '--disable-component-update',
      ...still ? ['--force-prefers-reduced-motion'] : [],
      ...process.getuid?.() === 0 ? ['--no-sandbox'] : []],
  });
}

/** Until the layout for the window's present size is proved, and all of it is drawn. */
export function settled(page, wanted = 'optimal') {
  return page.evaluate(async wanted => {
    const frame = () => new Promise(requestAnimationFrame);
    const {dataset} = document.documentElement;
    await frame();
    await frame();
    for (const start = performance.now(); !dataset.status?.match(wanted); await frame()) {
      if (performance.now() > start + 50000) throw new Error(`the status is still ${dataset.status}`);
    }
    await window.flotilla.drawn();
    return {...dataset};
  }, wanted);
}

export async function resize(page, width, height, wanted) {
  await page.setViewport({width, height});
  return settled(page, wanted);
}

/** The page's `complaints` gathers its errors, and whatever it asks of a network. */
export async function open(browser, file, {width = 1280, height = 720, prepare} = {}) {
  const page = await browser.newPage();
  page.complaints = [];
  page.on('pageerror', error => page.complaints.push(String(error)));
  page.on('console', message => message.type() === 'error' && page.complaints.push(message.text()));
  await page.setViewport({width, height});
  await prepare?.(page);
  await page.goto(pathToFileURL(file.split('#')[0]).href + (file.match(/#.*/)?.[0] ?? ''));
  return page;
}
