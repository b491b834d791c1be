import { expect, test } from 'vitest';
import { readTable, refusalOf } from './read.js';
import { withSheet, workbookParts, zipped } from './workbooks.js';

test('a sheet that is not read does not count toward the limit', async () => {
  const rows = [
    ['start', 'end'],
    [0, 1],
  ];
  const book = zipped(withSheet(workbookParts(rows), ' '.repeat(65 * 2 ** 20)));
  expect(await readTable(book, { sheet: 'Jobs' })).toMatchObject({ times: [[0, 1]], warnings: '' });
  expect((await readTable(book)).warnings).toMatch(/sheet "Raw" was not read.*--sheet/);
  expect(await refusalOf(book, { sheet: 'Raw' })).toContain('over the limit');
});
