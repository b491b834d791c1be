import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { showSpan } from '../../src/report/numbers.js';
import { toCsv, toLatex, toMarkdown, toTerminal } from '../../src/report/table.js';
import { workspace } from '../support/command.js';

test('wide characters keep the columns of a terminal', () => {
  const lines = toTerminal({
    title: 't',
    header: ['name', 'x'],
    rows: [
      ['数据集', 'a'],
      ['abcde', 'b'],
    ],
  }).split('\n');
  expect(lines.slice(3, 5)).toEqual(['数据集  a', 'abcde   b']);
});

test('a trend needs three points and has them at their values, and the page shows names as text', async () => {
  const { main, path, read } = workspace({
    'study.json': {
      instances: [{ generator: 'random', n: [5, 9], k: [2, 3, 6], seeds: 3, family: '<img>' }],
      algorithms: ['greedy'],
    },
  });
  await main('run study.json --out out --jobs 1');
  expect(readdirSync(path('out/figures')).filter((name) => /against.*svg/.test(name))).toEqual([
    'study-ratio-against-k.svg',
  ]);
  const svg = read('out/figures/study-ratio-against-k.svg');
  const [two, three, six] = [2, 3, 6].map((k) =>
    Number(new RegExp(`translate\\(([\\d.]+),[\\d.]+\\)"[^>]*>${k}<`).exec(svg)[1]),
  );
  expect((six - three) / (three - two)).toBeCloseTo(3, 1);
  expect(read('out/report.html')).toContain('&#60;img&#62;');
  expect(read('out/report.html')).not.toContain('<img');
});

test('names stay text in spreadsheets, Markdown and LaTeX, and numbers stay numbers', () => {
  const table = {
    title: 't',
    header: ['a', 'b'],
    rows: [
      ['=1+1', '-0.5'],
      ['x|<b>*y*', '@z'],
    ],
  };
  expect(toCsv(table)).toBe(`a,b\n"'=1+1",-0.5\nx|<b>*y*,"'@z"\n`);
  expect(toMarkdown(table)).toContain('x\\|&lt;b&gt;\\*y\\*');
  expect(toLatex({ title: 't', header: ['[a_b] & 50% 数'], rows: [] })).toContain(
    '{[}a\\_b] \\& 50\\% U+6570',
  );
});

test('a bracket is rounded outward', () => {
  expect(showSpan({ lower: 5 / 3, upper: 7 / 3 }, 3)).toBe('[1.666, 2.334]');
});
