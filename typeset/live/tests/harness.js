import assert from 'node:assert/strict';
import {it} from 'node:test';
import {open, settled} from '../../../bindings/npm/tests/browser.js';

export const isChromium = name => ({skip: name !== 'chromium' && 'only Chromium offers this to a test'});

/** A test of one page, which must also have nothing to complain of. It waits for a `status`, unless that is null. */
export function testPage(title, getBrowser, file, run, {skip, status = 'optimal', ...options} = {}) {
  it(title, {skip}, async () => {
    const page = await open(getBrowser(), file, options);
    try {
      if (status) await settled(page, status);
      await run(page);
      assert.deepEqual(page.complaints, []);
    } finally {
      await page.close();
    }
  });
}
