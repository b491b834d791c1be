import { Buffer } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { formatInstanceCsv } from '../../src/formats/csv/write-csv.js';
import { readGraph } from '../../src/formats/layouts/dimacs.js';
import { readText } from '../../src/formats/text/text.js';
import { generate, parseInstance, readInstance, solve } from '../../src/index.js';
import { findFiles } from '../../src/system/find-files.js';
import { workspace } from '../support/command.js';
import { PROBLEMS } from '../support/instances.js';
import { parseSpecification, SAMPLES } from './samples.js';

const LIMITS = { k: 10, h: 6 };
const CLEAN = SAMPLES.csv;
const REQUESTS = [
  { id: 'a', start: 0, end: 2.5, category: 'vidéo', weight: 3 },
  { id: 'b', start: 1, end: 4, category: 'mail', weight: 0.34 },
];
const requestsOf = async (content, options) =>
  (await parseInstance(content, { ...LIMITS, ...options })).requests;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED_AS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'empty rows': (text) => `\n${text.replaceAll('\n', '\n\n')}  \n`,
  'no last line end': (text) => text.trimEnd(),
  'a comment on top': (text) => `# made on 2024-01-02, start, end\n${text}`,
  gzip: (text) => gzipSync(text),
};

describe.each(Object.entries(SAMPLES))('%s', (kind, text) => {
  const specification = (path) => JSON.stringify(readText(path, parseSpecification));
  const read =
    { dimacs: readGraph, yaml: specification }[kind] ??
    ((path) => readInstance(path, kind === 'csv' ? LIMITS : {}));
  test.each(Object.keys(SAVED_AS))('with %s', async (form) => {
    const { path } = workspace({ clean: text, other: SAVED_AS[form](text) });
    expect(await read(path('other'))).toEqual(await read(path('clean')));
  });
  if (['csv', 'json', 'yaml'].includes(kind)) return;
  test.each([
    [';', ';'],
    ['\t', '\t'],
    [',', ','],
  ])('through a spreadsheet, with %j', async (separator, trailing) => {
    const { path } = workspace({
      clean: text,
      other: `My data\n${text.replaceAll(' ', separator).replaceAll('\n', `${trailing}\n`)}`,
    });
    expect(await read(path('other'))).toEqual(await read(path('clean')));
  });
});

test('the formats of bare numbers are told apart', async () => {
  const all = (...weights) =>
    weights.map((weight) => ({ start: 0, end: 1, [Array.isArray(weight) ? 'weights' : 'weight']: weight }));
  expect(await parseInstance(SAMPLES.bpplib)).toEqual({ problem: 'weighted', k: 10, requests: all(6, 4, 4) });
  expect(await parseInstance(SAMPLES.cuttingStock)).toEqual(await parseInstance(SAMPLES.bpplib));
  expect(await parseInstance(SAMPLES.vbp)).toEqual({
    problem: 'multidimensional',
    requests: all([0.5, '1/3'], [0.5, '1/3'], [0, 1]),
  });
  expect(await parseInstance('1\n10\n1\n5 2\n')).toEqual({
    problem: 'multidimensional',
    requests: all([0.5], [0.5]),
  });
  expect((await parseInstance(SAMPLES.temporal)).requests[1]).toEqual({
    id: 1,
    start: 1,
    end: 4,
    weight: 60,
  });
});

test.each([
  ['the clean file', CLEAN],
  ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['aligned columns', CLEAN.replaceAll(',', '   ')],
  ['quoted cells', CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ['quoted decimal commas', CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
  ['spaces after separators', CLEAN.replaceAll(',', ', ')],
  ['trailing separators and an empty row', `${CLEAN.replaceAll('\n', ',,\n')},,,,,,\n`],
  ['a title', `Start and end of each job, 2024\nsep=,\n\n${CLEAN}`],
  ['a commented header', `# ${CLEAN}`],
  ['exponents and fractions', CLEAN.replace('2.5', '5/2').replace('0.34', '3.4E-1')],
  [
    'synonyms, order, case and extra columns',
    'Size,Note,CLASS,Departure,Arrival Time,ID\n3,"x,\ny",vidéo,2.5,0,a\n0.34,,mail,4,1,b\n',
  ],
  ['a duration', 'id,start,duration,type,demand\na,0,2.5,vidéo,3\nb,1,3,mail,0.34\n'],
  ['named columns', CLEAN.replace('start,end', 'Von,Bis'), { columns: { start: 'von', end: 'Bis' } }],
  ['a named code page', Buffer.from(CLEAN.replace('é', '\x8e'), 'latin1'), { encoding: 'macintosh' }],
])('a table with %s', async (_, content, options) => {
  expect(await requestsOf(content, options)).toEqual(REQUESTS);
});

test('a workbook, with a title and a sheet of notes', async () => {
  const rows = [['My trace'], Object.keys(REQUESTS[0]), ...REQUESTS.map(Object.values)];
  const book = await writeWorkbook([
    { sheet: 'Notes', data: [['nothing']] },
    { sheet: 'Data', data: rows },
  ]).toBuffer();
  expect(await requestsOf(book)).toEqual(REQUESTS);
  await expect(requestsOf(book.subarray(0, 500))).rejects.toThrow('not a whole .xlsx');
});

const NOON = Date.UTC(2024, 2, 13, 12) / 1000;
const timesOf = async (content, options) =>
  (await parseInstance(content, { k: 1, ...options })).requests.map(({ start, end }) => [start, end])[0];

test.each([
  ['start,end\n2024-03-13T12:00:00,2024-03-13 12:30:00.5', [NOON, NOON + 1800.5]],
  ['start,end\n2024-03-13T13:00+01:00,2024-03-13T12:30Z', [NOON, NOON + 1800]],
  ['start,end\n2024-03-13,2024-03-14', [NOON - 43_200, NOON + 43_200]],
  ['start;end\n13.03.2024 12:00;13.03.2024 12:30', [NOON, NOON + 1800]],
  ['start,end\n3/13/24 12:00 PM,3/13/24 12:30 PM', [NOON, NOON + 1800]],
  ['start,end\n13-Mar-2024 12:00,"Mar 13, 2024 12:30"', [NOON, NOON + 1800]],
  ['date,start,end\n2024-03-13,12:00,12:30', [NOON, NOON + 1800]],
  ['Start Date;Start Time;End Date;End Time\n13.03.2024;12:00;14.03.2024;0:30', [NOON, NOON + 45_000]],
  ['date,start,end\n2024-03-13,5,6', [5, 6]],
  ['start,duration (mm:ss)\n0:01:00,1:30', [60, 150]],
  ['start (mm:ss),end (mm:ss)\n1:30,90:05.5', [90, 5405.5]],
  ['start,duration (weeks)\n2024-03-13 12:00,2', [NOON, NOON + 1_209_600]],
  ['start,duration_msec\n0:01,500', [60, 60.5]],
  ['start (inclusive),end (exclusive)\n1,2', [1, 2]],
  ['start,end\n12:15 AM,9:00:30', [900, 32_430]],
  ['start,duration (min)\n2024-03-13T12:00,30', [NOON, NOON + 1800]],
  ['start,duration\n2024-03-13T12:00,0:30:00', [NOON, NOON + 1800]],
  [
    '{"problem":"bounded","k":1,"requests":[{"start":"2024-03-13T12:00","end":"2024-03-13T12:30"}]}',
    [NOON, NOON + 1800],
  ],
  ['start,end\n02/01/1970,03/01/1970', [86_400, 172_800], { dateOrder: 'dmy' }],
  ['start;end\n1.000;2.000,5', [1000, 2000.5], { decimal: 'comma' }],
])('times in %j', async (content, times, options) => {
  expect(await timesOf(content, options)).toEqual(times);
});

test('dates mean the same in every time zone, in text and in a workbook', async () => {
  // New York's clocks skip this hour.
  const cell = (minute) => ({
    value: new Date(Date.UTC(2024, 2, 10, 2, minute)),
    type: Date,
    format: 'yyyy-mm-dd hh:mm',
  });
  const { main } = workspace({
    'a.csv': 'start,end\n2024-03-10 02:10,2024-03-10 02:50',
    'a.xlsx': await writeWorkbook([
      ['start', 'end'],
      [cell(10), cell(50)],
    ]).toBuffer(),
  });
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const [zone, minutesBehind] of [
    ['America/New_York', 300],
    ['Asia/Kolkata', -330],
  ]) {
    vi.stubEnv('TZ', zone);
    expect(new Date(0).getTimezoneOffset()).toBe(minutesBehind);
    for (const file of ['a.csv', 'a.xlsx']) {
      const { stdout } = await main(`export ${file} --k 1 --format json`);
      expect(JSON.parse(stdout).requests).toEqual([{ start: 1710036600, end: 1710039000 }]);
    }
  }
});

test("a workbook's date and time cells are joined", async () => {
  const date = { value: new Date(Date.UTC(2024, 2, 13)), format: 'yyyy-mm-dd' };
  const time = (minute) => ({ value: new Date(Date.UTC(1899, 11, 30, 12, minute)), format: 'hh:mm' });
  const book = writeWorkbook([
    ['date', 'start', 'end'],
    [date, time(0), time(30)],
  ]);
  expect(await timesOf(await book.toBuffer())).toEqual([NOON, NOON + 1800]);
});

test.each([
  'start,end\n9007199254740992,9007199254740993\n9007199254740992,9007199254740993\n9007199254740993,9007199254740994',
  '{"problem":"bounded","k":1,"requests":[{"start":1700000000000000001,"end":1700000000000000003},{"start":1700000000000000002,"end":1700000000000000004}]}',
])('integers above 2^53 stay different', async (content) => {
  expect((await solve(await parseInstance(content, { k: 1 }))).colors).toBe(2);
});

test.each(PROBLEMS)('an exported table reads back: %s', async (problem) => {
  const { requests, k, h } = generate('random', { problem, n: 5 });
  const named = requests.map((request, index) => ({
    ...request,
    id: ['=a', "'-b", '#c', 'd,"e"', 'f'][index],
  }));
  expect((await parseInstance(formatInstanceCsv({ problem, requests: named }), { k, h })).requests).toEqual(
    named,
  );
});

test('what was inferred is said', async () => {
  const notes = [];
  await parseInstance('start,end,class,wieght\n0,1,Video,1\n0,1,video,1', {
    k: 1,
    onNote: (note) => notes.push(note),
  });
  expect(notes.join('\n')).toMatch(
    /"wieght" \(if it is the weight.*CSV: bounded.*no limit.*"Video" and "video" differ only in case/s,
  );
});

test('folders and globs, with spaces, accents, brackets and backslashes', () => {
  const { folder } = workspace({ 'dé [1]/a.txt': '', 'dé [1]/sub/b.csv': '', 'dé [1]/README.md': '' });
  expect(findFiles('dé [1]', folder)).toEqual(['dé [1]/a.txt', 'dé [1]/sub/b.csv']);
  expect(findFiles('dé [1]\\*.txt', folder)).toEqual(['dé [1]/a.txt']);
  expect(findFiles('**/*.csv', folder)).toEqual(['dé [1]/sub/b.csv']);
  expect(findFiles(`${folder}/dé [1]/*.txt`)).toEqual([`${folder}/dé [1]/a.txt`]);
});
