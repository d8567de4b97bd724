// The measured text and tiles that typeset/live/pieces.cpp wrote, joined again with the text, images
// and addresses of the fixed layout.

export class Pieces {
  /**
   * @param {PageData} data
   * @param {Element} fixed
   */
  constructor(data, fixed) {
    this.data = data;
    this.fixedText = Array.from(fixed.querySelectorAll('p'), line => line.textContent).join('');
    if (this.fixedText.length !== data.fixed_length) throw new Error('the text of this page has been edited');
    this.links = Array.from(fixed.querySelectorAll('a'), link => link.getAttribute('href') ?? '');
    this.images = Array.from(fixed.querySelectorAll('img'));
    /** @type {Look[]} */
    this.looks = data.looks.map(([font, size, colour, drop, hyphen, rtl, separable, ideographic, struck], k) =>
      ({name: `k${k}`, font, size, colour, drop, hyphen, rtl, separable, ideographic, struck}));
    /** @type {Tile[][]} */
    this.tileLists = [];
    /** @type {FlowText[]} */
    this.texts = [];
    /** @type {Map<number, Map<string, number[]>>} by a word's size, and then its text */
    this.lastMeasures = new Map();
  }

  /** Reads quotations in turn, since each says where it starts after the one before. */
  quoter() {
    let cursor = 0;
    return (/** @type {number | string} */ skip, /** @type {number} */ length) => {
      if (typeof skip === 'string') return skip;
      cursor += skip + length;
      return this.fixedText.slice(cursor - length, cursor);
    };
  }

  /** @param {Link} link */
  address(link) {
    return typeof link === 'string' ? link : this.links[link - 1] ?? '';
  }

  /** @param {number} number */
  tiles(number) {
    const quote = this.quoter();
    return this.tileLists[number] ??= this.data.tiles[number].map(
      ([width, height, under, over, texts, images, targets]) => {
        let y = 0;
        const marks = texts.map(([skip, length, look, link, x, drop, wordSpacing, letterSpacing, parting]) => ({
          text: quote(skip, length), look: this.looks[look], link: this.address(link),
          x, y: y += drop, wordSpacing, letterSpacing, parting,
        }));
        const pictures = images.map(([area, image]) => ({
          area,
          source: typeof image === 'number' ? this.images[image] :
            Object.assign(new Image(), {src: image[0], alt: image[1]}),
        }));
        const {svgs} = this.data;
        return {width, height, under: svgs[under], over: svgs[over], marks, images: pictures, targets};
      });
  }

  /** @param {number} number */
  text(number) {
    // A word's measures may be those that it had in an earlier text.
    while (this.texts.length <= number) this.texts.push(this.readText(this.data.texts[this.texts.length]));
    return this.texts[number];
  }

  /**
   * @param {PageData['texts'][number]} entry
   * @returns {FlowText}
   */
  readText([size, written, words]) {
    const quote = this.quoter();
    let string = '';
    const runs = written.map(([skip, length, look, link, picture]) => ({
      start: string.length,
      end: (string += quote(skip, length)).length,
      look: this.looks[look],
      link: this.address(link),
      picture: picture ? this.tiles(picture - 1)[0] : null,
    }));
    const known = this.lastMeasures.get(size) ?? new Map();
    this.lastMeasures.set(size, known);
    /** @type {number[]} */
    const ends = [];
    let start = 0;
    const measures = words.map(word => {
      const end = word && word[0] ? start + word[0] : string.indexOf(' ', start) + 1 || string.length;
      if (!word) word = /** @type {number[]} */ (known.get(string.slice(start, end)));
      else if (!word[0]) known.set(string.slice(start, end), word);
      ends.push(start = end);
      return word;
    });
    return {string, runs, ends, measures};
  }
}
