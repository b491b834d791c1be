import { expect, test } from 'vitest';
import { parseInstance } from '../../src/formats/read-instance.js';
import { readTable, refusalOf } from './read.js';
import { workbook } from './workbooks.js';

const read = async (rows, options) => (await parseInstance(workbook(rows, options), { k: 1 })).requests;
const [DAY, MARCH_13] = [86_400, Date.UTC(2024, 2, 13) / 1000];
const stored = (text) => ({ type: 'd', xml: `<v>${text}</v>` });
const clock = (days) => ({ days, format: 'h:mm' });

test.each([
  [
    'the 1904 system',
    ['date', 'start', 'end'],
    [{ days: 43_902, format: 'd/m/yy' }, clock(0.25), clock(0.5)],
    [MARCH_13 + DAY / 4, MARCH_13 + DAY / 2],
    { date1904: true },
  ],
  [
    'an ISO format',
    ['start', 'duration'],
    [{ days: 45_364.5, format: 'yyyy-mm-ddThh:mm:ss' }, 60],
    [MARCH_13 + DAY / 2, MARCH_13 + DAY / 2 + 60],
  ],
  [
    'dates stored as text',
    ['start', 'end'],
    [stored('2024-03-13T00:00:10'), stored('2024-03-14')],
    [MARCH_13 + 10, MARCH_13 + DAY],
  ],
  [
    'a duration of over a year',
    ['start', 'duration'],
    [
      { days: 45_364, format: '[$-409]mmm d, yyyy;@' },
      { days: 500, format: '[h]:mm' },
    ],
    [MARCH_13, MARCH_13 + 500 * DAY],
  ],
  [
    'numbers with a unit in their format',
    ['start', 'end'],
    [
      { days: 2, format: '0 &quot;days&quot;' },
      { days: 3, format: '[Red]0.0\\h' },
    ],
    [2, 3],
  ],
  ['long integers', ['start', 'end'], [2n ** 53n, 2n ** 53n + 1n], [2 ** 53, '9007199254740993']],
  ['float noise', ['start', 'end'], [0.1 + 0.2, 0.1 + 0.7], [0.3, 0.8]],
  ['a sixth, which is no short decimal', ['start', 'end'], [1 / 6, 1], [1 / 6, 1]],
  [
    'a long integer with an exponent',
    ['start', 'end'],
    [0, { xml: '<v>1.710306000123456E+15</v>' }],
    [0, 1710306000123456],
  ],
  [
    'noise in stored dates',
    ['start', 'end'],
    [stored('2024-03-12T23:59:59.99999980'), stored('2024-03-13T00:00:10.25000001')],
    [MARCH_13, MARCH_13 + 10.25],
  ],
  [
    'noise in stored times',
    ['start', 'end'],
    [stored('00:59:59.9999998'), stored('PT25H59M59.9999998S')],
    [3600, 93_600],
  ],
  [
    'a stored duration',
    ['start', 'duration'],
    [stored('2024-03-13'), stored('PT48H0M0.000S')],
    [MARCH_13, MARCH_13 + 2 * DAY],
  ],
  ['a saved formula', ['start', 'end'], [1, { xml: '<f>A2+5</f><v>6</v>' }], [1, 6]],
  [
    'an error in a column that is not read',
    ['start', 'end', 'x'],
    [1, 2, { type: 'e', xml: '<v>#N/A</v>' }],
    [1, 2],
  ],
])('%s, beside a chart sheet', async (_, header, row, [start, end], options) => {
  expect(await read([header, row], options)).toEqual([{ start, end }]);
});

test('a merged cell holds for each of its rows', async () => {
  const requests = await read(
    [
      ['class', 'start', 'end'],
      ['a', 0, 1],
      [undefined, 0, 1],
      ['b', 0, 1],
    ],
    { merge: 'A2:A3' },
  );
  expect(requests.map(({ category }) => category)).toEqual(['a', 'a', 'b']);
});

test.each([
  [{ type: 'e', xml: '<v>#DIV/0!</v>' }, /sheet "Jobs": line 2: cell A2 holds the error #DIV\/0!/],
  [{ xml: '<f>1+1</f><v/>' }, /the formula in cell A2 has no saved value/],
  [{ xml: '<f>1+1</f>' }, /the formula in cell A2 has no saved value/],
])('a row of %j is refused', async (cell, cause) => {
  await expect(
    read([
      ['start', 'end'],
      [cell, cell],
    ]),
  ).rejects.toThrow(cause);
});

const formula = (value) => ({ xml: `<f>B2-5</f><v>${value}</v>` });
const withStarts = (starts, calculation) =>
  workbook([['start', 'end'], ...starts.map((start) => [start, 9])], { calculation });

test.each(['fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"'])(
  'under %s, formulas that are all saved as 0 were never computed',
  async (calculation) => {
    expect(await refusalOf(withStarts([1, 2, formula(0)], calculation))).toMatch(
      /cell A4 has no computed value.*recalculate all cells and save it again$/,
    );
    expect((await readTable(withStarts([formula(0), formula(4)], calculation))).times).toHaveLength(2);
  },
);

test('a 0 among formulas with values gets a warning only there', async () => {
  const starts = [formula(4), formula(0)];
  expect((await readTable(withStarts(starts, 'fullCalcOnLoad="1"'))).warnings).toContain('0, as in cell A3');
  expect((await readTable(withStarts(starts))).warnings).toBe('');
});

test('such formulas get a warning in a workbook that claims to be computed', async () => {
  expect((await readTable(withStarts([formula(0), formula(0)]))).warnings).toContain('all saved as 0');
});

test.each([{ days: 1.5, format: '0' }, 1 / 24])('a duration of %j may be days', async (duration) => {
  const book = workbook([
    ['start', 'duration'],
    [stored('2024-03-13'), duration],
  ]);
  expect(await refusalOf(book)).toMatch(/may be days.*--unit duration=days/);
  const { times } = await readTable(book, { unit: 'duration=days' });
  expect(times).toEqual([[MARCH_13, MARCH_13 + Math.round((duration.days ?? duration) * DAY)]]);
});
