import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseGraph } from '../../src/formats/layouts/dimacs.js';
import { parseInstance } from '../../src/formats/read-instance.js';
import { workspace } from '../support/command.js';
import { SAMPLES } from './samples.js';

test.each([
  [
    'start,end\n01/02/2024,03/02/2024',
    /line 2: the day and the month of "01\/02\/2024" could be swapped; pass --date-order/,
  ],
  ['start,end\n2024-02-30,2024-03-05', /line 2: "2024-02-30" is not a real date/],
  ['start,end\n2024-02-01T10:00Z,2024-02-01T11:00', /is not a date with a time zone/],
  ['start,end\n5,10:30', /is not a plain number/],
  ['start (days),duration (months)\n0,1', /different units, "days" and "months"/],
  ['start (s),duration (jiffies)\n0,1', /different units/],
  ['start,duration (months)\n2024-03-13,1', /line 2: the unit "months" of the durations/],
  ['start,duration (min)\n9:00,1:30', /could be h:mm or mm:ss/],
  ['day,start,end\nMonday,9:00,10:00', /line 2: "Monday" in the column "day" is not a date/],
  ['start date,start time,duration\n2024-03-13,930,5', /line 2: "930" is not a time of day/],
  ['start,end\n23:00,01:00', /line 2: end "01:00" is not after start "23:00".* 25:00/],
  ['start;end\n0;1,234', /line 2: "1,234" could be a decimal or thousands/],
  ['start;end\n0.5;1,5', /pass --decimal/],
  ['start,end,weight\n0,1,0,5', /line 2: the row has 4 cells but the header has 3/],
  ['start,end,weight\n0,1,1\n2,3', /line 3: .*cut off/],
  ['start,end,weight\n0,1,\n', /line 2: weight is empty/],
  ['start,end,size,demand\n0,1,1,2', /"size" and "demand" could each be the weight/],
  ['id,start,end\n7,0,1\n\n7,0,2', /line 4, request 2 \(id "7"\): duplicate id, first used by line 2/],
  ['id,start,end\na,0,1\nb,1,2\nTotal,1,3', /line 4: the last row looks like a row of totals/],
  ['von,bis\n0,1', /--column start=NAME/],
  ['3 100 0 0\n0 1 2 3\n', /line 1 announces 3 rows, but the file has 1/],
  ['2\n10 10\n1\n5 -2 1\n', /line 4: negative weight -2/],
  [SAMPLES.json.slice(0, -9), /cut off/],
  [
    SAMPLES.json.replace('"weight":3', '"wieght":3'),
    /line 3, requests, item 1: unknown key "wieght"; did you mean "weight"/,
  ],
  [SAMPLES.json.replace('"k":10', '"k":10,"k":3'), /"k" occurs twice/],
  [SAMPLES.json.replace('"version":1', '"version":2'), /this release reads version 1/],
  [SAMPLES.json.replace('"end":"5/2"', '"end":0'), /line 3, request 1: end 0 is not after start 0/],
  [gzipSync(SAMPLES.json).subarray(0, 40), /gzip file is cut off/],
  [SAMPLES.dimacs, /generate reduction/],
  [' \n', /empty/],
])('%j is refused', async (content, cause) => {
  await expect(parseInstance(content, { k: 10 })).rejects.toThrow(cause);
});

test.each([
  ['p edge 3 2\ne 1 2\n', /announces 2 edges, but the file lists 1/],
  ['p edge 3 1\ne 1 4\n', /line 2: node 4/],
])('the graph %j is refused', (text, cause) => {
  expect(() => parseGraph(text)).toThrow(cause);
});

test.each([
  ['timeLimit', 'timelimit', /study.yaml: line 5: unknown key "timelimit"; did you mean "timeLimit"/],
  ['seeds', 'sedes', /line 3: unknown key "sedes"; did you mean "seeds"/],
  ['generator', 'generater', /line 3: unknown key "generater"; did you mean "generator"/],
  ['greedy', 'gredy', /line 4: unknown algorithm "gredy"; did you mean "greedy"/],
  ['[5, 10]', '[5, ten]', /line 3: n: the formula "ten": unknown name/],
  ['[greedy]', '[greedy', /invalid YAML/],
])('an experiment with %s as %s is refused', async (right, wrong, cause) => {
  const { status, stderr } = await workspace({ 'study.yaml': SAMPLES.yaml.replace(right, wrong) }).main(
    'run study.yaml --dry-run',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
