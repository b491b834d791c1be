import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { estimate } from '../../src/statistics/estimate.js';
import { groupBy, range, sum } from '../../src/model/arrays.js';
import { createRandom } from '../../src/model/random.js';
import { showInterval } from '../../src/report/numbers.js';
import { slug } from '../../src/system/files.js';
import { newPage } from '../support/browser.js';
import { installed, workspace } from '../support/command.js';

const mean = (values) => sum(values) / values.length;
const costOf = ({ span, colors }) => Number(span || colors);
const fileOf = (table) => `out/tables/${slug(table.replaceAll('.', ' '), 100)}`;

/** The printed interval must also be the one whose coverage is measured below, which is told nothing of the data. */
function checkPairs({ rows, path }, results) {
  let checked = 0;
  for (const [table, own] of groupBy(results, (row) => row.table)) {
    if (new Set(own.map(({ algorithm }) => algorithm)).size < 2) continue;
    for (const pair of rows(`${fileOf(table)}-paired-comparison.csv`)) {
      const runsOf = (name) =>
        own.filter(({ family, algorithm }) => family === pair.Family && algorithm === name);
      const first = runsOf(pair.First);
      const differences = runsOf(pair.Second).map((second, index) => costOf(first[index]) - costOf(second));
      const counts = [-1, 0, 1].map(
        (sign) => differences.filter((value) => Math.sign(value) === sign).length,
      );
      expect([pair.Wins, pair.Ties, pair.Losses].map(Number)).toEqual(counts);
      expect(Math.abs(pair['Mean difference'] - mean(differences))).toBeLessThan(0.00051);
      if (pair.Units !== '') {
        const { interval } = estimate(
          differences.map((value, at) => ({ lower: value, upper: value, unit: first[at].seed })),
        );
        expect(pair['95% CI']).toBe(interval ? showInterval(interval, 3) : '');
      }
      checked++;
    }
  }
  const files = readdirSync(path('out/tables')).filter((name) => name.endsWith('comparison.csv'));
  expect(checked).toBe(sum(files.map((name) => rows(`out/tables/${name}`).length)));
}

function checkHeadlines({ rows }) {
  for (const finding of rows('out/tables/findings.csv')) {
    const own = rows(`${fileOf(finding.Table)}.csv`).filter(
      ({ Algorithm }) => Algorithm === finding.Algorithm,
    );
    const digitsIn = (column) => own.flatMap((row) => row[column].match(/[\d.]+/g));
    for (const figure of finding['Worst ratio'].match(/[\d.]+/g)) expect(digitsIn('Worst')).toContain(figure);
    for (const figure of finding['Typical ratio'].match(/[\d.]+/g) ?? [])
      expect(digitsIn('Mean')).toContain(figure);
  }
}

/** The job's own samples: the ratios of each cell, and the differences of each algorithm from the cell's first. */
function populationsOf(results) {
  const cells = groupBy(results, (row) => [row.table, row.family, row.requests].join());
  return [...cells.values()].flatMap((cell) => {
    const runs = [...groupBy(cell, ({ algorithm }) => algorithm).values()];
    const cost = cell[0].servers ? 'makespans' : 'colors';
    return runs.flatMap((own) => [
      { kind: `ratios of ${cost}`, values: own.map((row) => Number(row.ratio_upper)) },
      { kind: `differences of ${cost}`, values: own.map((row, at) => costOf(row) - costOf(runs[0][at])) },
    ]);
  });
}

/** For each of 500 studies that gets an interval: 1 if that holds the population's mean, else 0. */
function hitsOf(values, size, random) {
  const truth = mean(values);
  return range(500).flatMap(() => {
    const sample = range(size).map(() => random.pick(values));
    const { interval } = estimate(sample.map((value, unit) => ({ lower: value, upper: value, unit })));
    return interval ? Number(interval.lower <= truth && truth <= interval.upper) : [];
  });
}

/** Studies of each size, drawn from the most skewed population of each kind, and from a middling one. */
function checkCoverage(results) {
  const skewOf = ({ values }) => {
    const center = mean(values);
    const moment = (power) => mean(values.map((value) => (value - center) ** power));
    return Math.abs(moment(3) / moment(2) ** 1.5);
  };
  const varied = populationsOf(results).filter(
    ({ values }) => values.length >= 30 && new Set(values).size > 1,
  );
  const kinds = groupBy(varied, ({ kind }) => kind);
  expect(kinds.size).toBe(4);
  expect(Math.max(...varied.map(skewOf))).toBeGreaterThan(3);
  const random = createRandom(1);
  for (const [kind, own] of kinds) {
    own.sort((a, b) => skewOf(b) - skewOf(a));
    const middling = own[own.length >> 1];
    for (const population of [own[0], middling])
      for (const size of [2, 3, 5, 10, 30, 100]) {
        const hits = hitsOf(population.values, size, random);
        const where = `${kind}, ${size} units`;
        // A share of few intervals says little.
        if (hits.length >= 100) expect(mean(hits), where).toBeGreaterThanOrEqual(0.92);
        if (population === middling && size >= 10) expect(hits.length, where).toBeGreaterThanOrEqual(100);
        if (size <= 3) expect(hits, where).toEqual([]);
      }
  }
}

/** A figure with any other attribute would look different in its PDF. */
function checkSvgAttributes({ path, read }) {
  const drawnInPdf =
    /^(transform|c?[xy][12]?|r|d|width|height|color|fill(-opacity)?|stroke(-(opacity|width|linecap|linejoin|dasharray))?|font-size|text-anchor)$/;
  const harmless = /^(xmlns|role|viewBox|font-family|font-variant)$/;
  const files = readdirSync(path('out/figures')).filter((name) => name.endsWith('.svg'));
  const used = new Set(files.flatMap((name) => read(`out/figures/${name}`).match(/[\w-]+(?==")/g)));
  expect([...used].filter((name) => !drawnInPdf.test(name) && !harmless.test(name))).toEqual([]);
}

async function checkPage({ path }) {
  const page = await newPage();
  await page.goto(pathToFileURL(path('out/report.html')).href);
  const { y, height } = await page.locator('#findings').boundingBox();
  expect(y + height).toBeLessThan(720);
  expect(await page.evaluate('document.documentElement.scrollHeight')).toBeLessThan(6000);
  await page.setViewportSize({ width: 375, height: 700 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
}

test('the main job is short, and its figures follow from results.csv', async () => {
  const space = workspace();
  const { status, stdout, stderr } = await space.main('run paper --out out');
  expect(status).toBe(0);
  // The lines of progress are left out, since a slow machine has more of them.
  const lines = (stdout + stderr)
    .trimEnd()
    .split('\n')
    .filter((line) => !/^\[[=-]+\]/.test(line));
  expect(lines.length).toBeLessThanOrEqual(44);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
  const results = space.rows('out/results.csv');
  checkPairs(space, results);
  checkHeadlines(space);
  checkSvgAttributes(space);
  checkCoverage(results);
  if (installed('chromium')) await checkPage(space);
});
