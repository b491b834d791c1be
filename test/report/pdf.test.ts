import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../src/model/errors.js';
import { figureOf, heading } from '../../src/report/figures/svg.js';
import { toPdf } from '../../src/report/pdf/pdf.js';
import { installed, workspace } from '../support/command.js';

/** Unicode assigns nothing here, so no font has it. */
const UNASSIGNED = '\u{50000}';
/** A mathematical script capital, which DejaVu Sans lacks and DejaVu Math has. */
const SCRIPT_A = '𝒜';
const MATH_FONT = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf');

const hasPoppler = installed('pdftotext');
const textIn = (input) => execFileSync('pdftotext', ['-', '-'], { input, encoding: 'utf8' }).trim();
const fontsIn = (pdf) =>
  [...pdf.toString('latin1').matchAll(/\/FontName \/\w+\+(\S+)/g)].map(([, name]) => name).sort();

function hasCjkFont() {
  try {
    return execFileSync('fc-list', [':charset=6570']).length > 0;
  } catch {
    return false;
  }
}

async function render(label) {
  const warnings = [];
  const pdf = await toPdf(figureOf('t', '', [heading(label)]), (message) => warnings.push(message));
  return { pdf, warnings };
}

afterEach(() => vi.unstubAllEnvs());

/** A PDF of 40 rows of pixels, and its grey at each, from 0 for black to 255. */
async function draw(body) {
  const pdf = await toPdf(figureOf('t', '', [{ height: 40, body }]));
  const pixels = execFileSync('pdftoppm', ['-gray', '-r', '96', '-'], { input: pdf }).subarray(-760 * 40);
  return { pdf, greyAt: (x, y) => pixels[760 * y + x] };
}

test.runIf(hasPoppler)('shapes stand where the SVG has them, with the style that they inherit', async () => {
  const { greyAt } = await draw(
    '<g transform="translate(100,10)" fill="#000000"><rect width="10" height="10"/>' +
      '<circle cx="30" cy="5" r="5" fill-opacity="0.5" /><path d="M50,0h10v10h-10Z" fill="none" stroke="#000000"/></g>' +
      '<g stroke="currentColor" stroke-width="6"><line x1="200" x2="260" y1="15" y2="15" stroke-dasharray="20 20" /></g>',
  );
  const greys = [95, 105, 130, 155, 210, 250].map((x) => greyAt(x, 15));
  expect(greys).toEqual([255, 0, expect.closeTo(127, -1), 255, 0x22, 0x22]);
  expect([greyAt(105, 5), greyAt(230, 17)]).toEqual([255, 255]);
});

test.runIf(hasPoppler)('a text starts, is centered or ends at its x', async () => {
  const texts = ['start', 'middle', 'end'].map(
    (anchor, index) => `<text x="${200 * (index + 1)}" y="2em" text-anchor="${anchor}">a&amp;&#60;b</text>`,
  );
  const { pdf } = await draw(texts.join(''));
  const boxes = execFileSync('pdftotext', ['-bbox', '-', '-'], { input: pdf, encoding: 'utf8' });
  const [start, middle, end] = [...boxes.matchAll(/xMin="(\S+)".*xMax="(\S+)".*>a&amp;&lt;b</g)];
  const points = [Number(start[1]), (Number(middle[1]) + Number(middle[2])) / 2, Number(end[2])];
  expect(points).toEqual([150, 300, 450].map((x) => expect.closeTo(x, 1)));
});

test.runIf(hasPoppler)(
  'a text from right to left has its words, numbers and brackets in their order',
  async () => {
    const { pdf } = await draw('<text x="10" y="20">n= אב 12 (ג) ד k</text>');
    const boxes = execFileSync('pdftotext', ['-bbox', '-', '-'], { input: pdf, encoding: 'utf8' });
    const words = [...boxes.matchAll(/xMin="(\S+)".*>(.+)<\/word>/g)].sort((a, b) => a[1] - b[1]);
    // Each word's letters are listed from the left too.
    expect(words.map((word) => word[2])).toEqual(['n=', 'ד', '(ג)', '12', 'בא', 'k']);
  },
);

test('an element that cannot be drawn is not left out in silence', async () => {
  await expect(toPdf(figureOf('t', '', [{ height: 9, body: '<ellipse/>' }]))).rejects.toThrow('ellipse');
});

test.runIf(hasPoppler)('one PDF does not spoil the text of the next', async () => {
  // An accented letter is built from the plain one, which the first PDF so meets only as a part.
  await render('ž');
  expect(textIn((await render('z')).pdf)).toBe('z');
});

test('text that DejaVu Sans has needs no other font', async () => {
  const { pdf, warnings } = await render('é Ω Ж ▲');
  expect([fontsIn(pdf), warnings]).toEqual([['DejaVuSans'], []]);
});

test('the named font draws what DejaVu Sans lacks', async () => {
  vi.stubEnv('INFOSTATION_FONT', MATH_FONT);
  const { pdf, warnings } = await render(`a<${SCRIPT_A}>b`);
  expect([fontsIn(pdf), warnings]).toEqual([['DejaVuMathTeXGyre-Regular', 'DejaVuSans'], []]);
  if (hasPoppler) expect(textIn(pdf).replace(/\s/g, '')).toBe(`a<${SCRIPT_A}>b`);
});

test.runIf(hasPoppler && hasCjkFont())('a font of the system draws CJK beside Latin', async () => {
  const { pdf, warnings } = await render('video 数据 x');
  expect([fontsIn(pdf).length, warnings]).toEqual([2, []]);
  expect(textIn(pdf).replace(/\s/g, '')).toBe('video数据x');
});

test('without a font, the PDF is written and one warning says what to do', async () => {
  const { pdf, warnings } = await render(`${UNASSIGNED} and ${UNASSIGNED}`);
  expect(pdf.subarray(0, 5).toString()).toBe('%PDF-');
  expect(warnings).toEqual([expect.stringMatching(/U\+50000\), so .* install .*INFOSTATION_FONT/)]);
});

test('a bad INFOSTATION_FONT is an input error', async () => {
  const { path } = workspace({ 'text.ttf': 'no font' });
  for (const [name, cause] of [
    ['text.ttf', 'not a .ttf'],
    ['absent.ttf', 'no such file'],
  ]) {
    vi.stubEnv('INFOSTATION_FONT', path(name));
    await expect(render('a')).rejects.toThrow(InputError);
    await expect(render('a')).rejects.toThrow(new RegExp(`^INFOSTATION_FONT: .*${name}: .*${cause}`));
  }
});

test('solve --plot prints the warning', async () => {
  const requests = ['a', UNASSIGNED].map((category) => ({ start: 0, end: 1, category }));
  const { main } = workspace({ 'odd.json': { problem: 'bounded', k: 2, requests } });
  const { status, stderr } = await main('solve odd.json --plot odd.pdf');
  expect([status, stderr.match(/warning: no font/g).length]).toEqual([0, 1]);
});
