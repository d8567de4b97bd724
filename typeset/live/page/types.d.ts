// Lengths are in the problem's unit, a 160th of an em, unless they are said to be pixels.

type Problem = import('../../../bindings/npm/package/index.js').Problem;
type Layout = Required<import('../../../bindings/npm/package/index.js').Layout>;
type Box = import('../../../bindings/npm/package/index.js').LayoutBox;
type Area = [x: number, y: number, width: number, height: number];

/** What typeset/live/live_page.cpp writes. */
interface PageData {
  fixed_length: number;
  title: string;
  algorithm: string;
  /** In pixels, as is `margin`. */
  type_size: number;
  margin: number;
  line: number;
  rtl: boolean;
  columns: number | null;
  debug: boolean;
  /** If not, lines end where the layout says. */
  hyphenates: boolean;
  /** Whether the first float is the title, with its authors and abstract. */
  title_block: boolean;
  target_ids: string[];
  editions: EditionData[];
  lines: string[];
  looks: [number, number, string, number, number, boolean, boolean, boolean, boolean][];
  svgs: string[];
  tiles: [number, number, number, number, [...Quote, number, Link, number, number, number, number, string][],
          [Area, number | [string, string]][], [Area, string][]][][];
  texts: [number, [...Quote, number, Link, number][], (0 | number[])[]][];
  passages: PassageData[];
}

/** A skip and a length in the fixed layout's text, or else the text itself. */
type Quote = [number | string, number];
type Link = number | string;

/** Each list holds the differences between its numbers. */
interface EditionData {
  width: number;
  height: number;
  gap: number;
  spans: boolean;
  lines: number[];
  passages: number[];
  figures: number[];
  notes: number[];
  blocks: number[];
  target_words: number[];
}

/** It has either `rows` or `text`. typeset/measure/passage.cpp has the meanings. */
interface PassageData {
  rows?: number;
  header?: number;
  code?: boolean;
  text?: number;
  marker?: number;
  ratio?: number;
  hang?: number;
  indent?: number;
  bar?: number;
  drop?: number;
  align?: number;
  justify?: boolean;
  quoted?: boolean;
  rtl?: boolean;
  level?: number;
}

interface Look {
  name: string;
  font: number;
  size: number;
  colour: string;
  /** Of the baseline, below the middle of the line. */
  drop: number;
  hyphen: number;
  rtl: boolean;
  separable: boolean;
  ideographic: boolean;
  struck: boolean;
}

interface Run {
  start: number;
  end: number;
  look: Look;
  link: string;
  picture: Tile | null;
}

interface FlowText {
  string: string;
  runs: Run[];
  /** For each word: where it ends, its spaces included, and [length, width, space, ...syllables]. */
  ends: number[];
  measures: number[][];
}

interface Mark {
  text: string;
  look: Look;
  link: string;
  x: number;
  y: number;
  wordSpacing: number;
  letterSpacing: number;
  /** From the mark before, when it is copied. */
  parting: string;
}

interface Tile {
  width: number;
  height: number;
  under: string;
  over: string;
  marks: Mark[];
  images: {area: Area, source: HTMLImageElement}[];
  targets: [Area, string][];
}

/** How an edition fills a pane. */
interface Frame {
  edition: number;
  columns: number;
  height: number;
  gap: number;
  /** Pixels to a unit. */
  scale: number;
}

/** The reader's place, in terms that hold in every edition. */
interface Place {
  /** In the document's running text: see `Edition.offsetOf`. */
  offset: number;
  /** An id in a figure or a note, if that is what they are looking at. */
  id?: string;
}
