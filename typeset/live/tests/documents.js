// Documents of our own, with every kind of thing that a page draws. Each word is its own, such as "a17x".
import {copyFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {SOURCE, folder} from '../../../bindings/npm/tests/browser.js';

const LONG = ['international', 'characteristically', 'of', 'the', 'representative', 'and', 'circumstances'];

export function words(letter, count) {
  return Array.from({length: count}, (_, k) => `${letter}${k}x ${LONG[k * k % 11 % 7]}`).join(' ');
}

function figure(number, width, height) {
  return `<figure id=f${number}><img src=red.png width=${width} height=${height} alt="picture ${number}">
    <figcaption>Figure ${number}. ${words(`caption${number}n`, 6)}</figcaption></figure>`;
}

function copyPicture() {
  copyFileSync(join(SOURCE, 'typeset/tests/images/red.png'), join(folder, 'red.png'));
}

function save(name, html) {
  copyPicture();
  writeFileSync(join(folder, name), `<!DOCTYPE html><meta charset=utf-8>${html}`);
  return name;
}

export function everything() {
  const rows = Array.from({length: 30}, (_, k) => `<tr><td>row${k}x<td>${words(`cell${k}n`, 2)}<td>${k}`).join('');
  return save('everything.html', `<html lang=en><h1>The title</h1>
    <h2>First part</h2><p>${words('a', 150)} <a href=#f1>Figure 1</a>${figure(1, 1400, 600)}
    <p>${words('b', 60)} <a href="https://example.org/far">${words('link', 12)}</a> <a href=#f2>Figure 2</a>
    ${figure(2, 150, 200)}<p>${words('c', 80)} <b>bold</b><sup>1</sup> <code>code</code> 😀 <s>struck</s>
    <h3>Lists</h3><ol><li>${words('d', 20)}<ul><li>${words('e', 20)}</ul><li>${words('f', 9)}</ol>
    <blockquote><p>${words('g', 40)}</blockquote><hr>
    <table><tr><th>Name<th>Words<th>Number${rows}</table>
    <pre>first line\n\n    ${words('h', 12)}\nlast line</pre>
    <h2>Second part</h2><p>${words('i', 30)} <math><mfrac><mi>p</mi><msqrt><mi>q</mi></msqrt></mfrac></math>
    ${words('j', 30)} <a href=#f3>Figure 3</a> https://example.org/${'long'.repeat(30)}
    <p><math display=block><munderover><mo>∑</mo><mi>k</mi><mi>n</mi></munderover><mi>k</mi></math>
    ${figure(3, 500, 1500)}<p style="text-align:center">${words('k', 10)}
    <p dir=rtl>${'שלום עולם 12 '.repeat(30)}<p lang=ja>${'日本語の文章です。'.repeat(20)}
    <p>${words('l', 200)} <a href=#f4>Figure 4</a>, and again <a href=#f1>the first</a>${figure(4, 600, 400)}
    <p>${words('m', 100)} lastword`);
}

/** A title block, footnotes, a table too wide for a column, and links to the text. */
export function paper() {
  const cells = (row, count) => Array.from({length: count}, (_, k) => `${row}n${k}x`).join(' | ');
  const table = (name, rows, columns) => [`${name}head0`, null, ...Array.from({length: rows}, (_, k) => name + k)]
    .map(row => `| ${row ? cells(row, columns) : Array(columns).fill('-').join('|')} |`).join('\n');
  copyPicture();
  writeFileSync(join(folder, 'paper.md'), [
    `---\ntitle: The paper\nauthor: author0x\nabstract: ${words('abstract', 20)}\n---`,
    `## Opening\n\n${words('a', 40)} cites1x[^1] ${words('b', 200)} cites2x[^2] [onwards](#closing)`,
    `![Figure 1. caption0x](red.png){width=300px height=500px}\n\n${words('c', 20)}`,
    `## Tables\n\n${words('d', 30)}\n\n${table('long', 60, 2)}\n\n${words('e', 30)}\n\n${table('wide', 5, 12)}`,
    `${words('f', 200)}\n\n## Closing\n\n${words('g', 30)}`,
    `[^1]: ${words('short', 15)}\n\n[^2]: ${words('lengthy', 150)}`,
  ].join('\n\n'));
  return 'paper.md';
}

/** All of it is in one window. */
export function brief() {
  return save('brief.html', `<html lang=en><h1>The title</h1><p>${words('a', 20)}.<p>${words('b', 20)} end.
    <p>${words('c', 20)}.<pre>if (ready) {\n    go(${words('d', 6)});\n\n}</pre>
    <table><tr><th>Name<th>Words<th>Number<tr><td>one<td>${words('e', 5)}<td>1<tr><td>two<td><b>f0x</b> <i>f1x</i><td>2
    </table><p>${words('g', 9)}.
    <figure>${'<img src=red.png width=400 height=200>'.repeat(2)}<figcaption>A pair</figure>`);
}

export function hebrew() {
  return save('hebrew.html', `<html lang=he dir=rtl><p>first ${'שלום עולם '.repeat(500)}
    <figure><img src=red.png width=600 height=400><figcaption>תמונה <a href=https://example.org>של</a> עולם</figure>
    <ul><li>${'שלום עולם '.repeat(30)}</ul><blockquote>${'שלום עולם '.repeat(500)} last</blockquote>`);
}

/** Its proof takes long enough to be cancelled. */
export function long(sections) {
  const section = k => `<p>${words(`s${k}n`, 90)}${figure(k, k % 3 ? 150 : 600, 100 + k * 37 % 200)}`;
  return save('long.html', Array.from({length: sections}, (_, k) => section(k)).join(''));
}

/** Its figures are two columns wide, and some start in odd columns and some in even ones. */
export function wide() {
  const section = k => `<p>${words(`s${k}n`, 230)} <a href=#f${k}>Figure ${k}</a>${figure(k, 1400, 500)}`;
  return save('wide.html', [1, 2, 3, 4].map(section).join(''));
}

export function mischievous() {
  return save('mischievous.html', `<title>&lt;/title&gt;&lt;script&gt;mischief()&lt;/script&gt;</title>
    <p onclick=mischief()>&lt;/script&gt;&lt;img src=x onerror=mischief()&gt; &amp;amp;
    <a href="javascript:mischief()">this</a> <script>mischief()</script>
    <figure><img src=red.png width=99 height=99 onload=mischief() alt='"&gt;&lt;b'>
    <figcaption>&lt;!-- &lt;b&gt;caption</figcaption></figure>`);
}
