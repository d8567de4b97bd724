// What a page looks like, from screenshots.

/** In pixels. It is left out, since a browser may fade it at any time. */
const SCROLL_BAR = 20;

/** The box around all the pixels that `change` alters, and their count. */
export async function pixelsChangedBy(page, change) {
  const {width, height} = page.viewport();
  const shoot = () => page.screenshot(
    {encoding: 'base64', clip: {x: 0, y: 0, width, height: height - SCROLL_BAR}, captureBeyondViewport: false});
  const before = await shoot();
  await change();
  return page.evaluate(async (...screenshots) => {
    const [a, b] = await Promise.all(screenshots.map(async base64 => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), byte => byte.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, image.width, image.height);
    }));
    const box = {left: Infinity, top: Infinity, right: 0, bottom: 0, count: 0};
    for (let at = 0; at < a.data.length; at += 4) {
      if ([at, at + 1, at + 2].every(k => Math.abs(a.data[k] - b.data[k]) < 24)) continue;
      const [x, y] = [at / 4 % a.width, Math.floor(at / 4 / a.width)];
      Object.assign(box, {
        left: Math.min(box.left, x), right: Math.max(box.right, x), top: Math.min(box.top, y), bottom: y,
        count: box.count + 1,
      });
    }
    return box;
  }, before, await shoot());
}
