// The npm package. index.d.ts says what these do.
import {Engine} from './engine.js';

/** Past this, an engine is dropped after its search, so that its memory is given back. */
const LARGEST_KEPT = 64 << 20;

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** @type {Engine | undefined} */
let kept;

async function compile() {
  const address = new URL('./flotilla.wasm', import.meta.url);
  if (address.protocol === 'file:') {
    // Not a literal, so that a bundler for browsers does not look for it.
    const files = 'node:fs/promises';
    return WebAssembly.compile(await (await import(/* webpackIgnore: true */ files)).readFile(address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status} ${response.statusText}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/**
 * @param {object | string} problem
 * @param {object} [options]
 */
export async function solve(problem, options = {}) {
  compiled ??= compile().catch(error => {
    compiled = undefined;
    throw error;
  });
  const text = typeof problem === 'string' ? problem : JSON.stringify(problem) ?? '';
  const engine = kept ?? await Engine.start(await compiled);
  kept = undefined;
  const layout = engine.solve(text, options);
  if (engine.bytes <= LARGEST_KEPT) kept = engine;
  return JSON.parse(layout);
}
