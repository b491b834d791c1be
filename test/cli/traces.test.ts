import { expect, test } from 'vitest';
import { TRACES } from '../formats/samples.js';
import { workspace } from '../support/command.js';

const PODS =
  'name,creation_time,deletion_time,cpu,role,copies\na,0,9,3,x,1\nb,2,2,1,x,1\nc,1,9,2,x,2\nd,12,15,4,y,1\n';

test("the placement names the user's own lines and ids", async () => {
  const { main, read } = workspace({ 'a.csv': PODS });
  const { stdout, stderr } = await main(
    'solve a.csv --capacity cpu=4 --algorithm first-color --placement out.csv --json',
  );
  expect(read('out.csv')).toBe('line,id,server\n2,a,1\n4,c,2\n4,c,2\n5,d,1\n');
  expect(JSON.parse(stdout)).toMatchObject({ assignment: [1, 2, 2, 1], leftOut: { zeroLength: 1 } });
  expect(stderr).toContain('left out 1 row of zero length');
  expect((await main('solve a.csv --capacity cpu=4 --placement a.csv')).status).toBe(2);
});

test('compare takes every instance of a file, and every window', async () => {
  const { main } = workspace({ 'a.csv': PODS, 'b.txt': TRACES.orLibrary[0] });
  const optima = async (args) =>
    JSON.parse((await main(args)).stdout).instances.map(({ instance, optimum }) => [instance, optimum.upper]);
  expect(await optima('compare b.txt --json')).toEqual([
    ['p_1', 2],
    ['p_2', 1],
  ]);
  expect(await optima('compare a.csv --capacity cpu=4 --window 10 --json')).toEqual([
    ['from-0', 2],
    ['from-10', 1],
  ]);
});

test('a study reads windows, keeps selections apart, and reports what it left out', async () => {
  const entry = (role) => ({ files: 'a.csv', capacity: { cpu: 4 }, window: 1, where: { role } });
  const { main, rows } = workspace({
    'a.csv': PODS,
    'study.json': { instances: [entry('x'), entry('y')], algorithms: ['first-color'] },
  });
  expect((await main('run study.json --out out')).status).toBe(0);
  expect(rows('out/tables/study.csv')).toMatchObject([
    { Family: 'a.csv where=role:x', Instances: '2' },
    { Family: 'a.csv where=role:y', Instances: '1' },
  ]);
  expect(rows('out/tables/rows-left-out.csv')).toContainEqual({
    File: 'a.csv',
    Family: 'a.csv where=role:x',
    Rows: '1',
    Cause: 'rows of zero length',
  });
  expect((await main('run study.json --out out --dry-run')).stdout).toContain('0 optima and 0 runs');
});

test('an algorithm that runs out of time leaves the other rows standing', async () => {
  const { main } = workspace({ 'a.csv': PODS, 'slow.js': 'export function color() { for (;;); }' });
  const { stdout } = await main('compare a.csv --capacity cpu=4 --algorithm slow.js --time-limit 1 --json');
  const { results } = JSON.parse(stdout).instances[0];
  expect(results.pop().error).toContain('timed out');
  expect(results.map(({ colors }) => colors >= 2)).toEqual(Array(9).fill(true));
});

const TABLE = { '-a.csv': 'start,end,class\n0,1,x\n0,1,x\n0,1,y\n0,1,y\n0,1,y\n' };

test.each([
  ['--h x=2 --h y=1', 3],
  ['--h 1 --h 3', 1],
  ['--h 1 --h y=3', 2],
  ['-h 2', 2],
])('%s gives %i servers for a file after --', async (flags, colors) => {
  const { stdout } = await workspace(TABLE).main(`solve --k 9 ${flags} --json -- -a.csv`);
  expect(JSON.parse(stdout).colors).toBe(colors);
});

test.each(['time-limit', 'h', 'column', 'capacity', 'seed'])('--no-%s is refused', async (flag) => {
  expect(await workspace(TABLE).main(`solve ./-a.csv --k 9 --no-${flag}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`--${flag} takes a value`),
  });
});

test.each(['-h', 'run -h', 'solve -h', 'run study.yaml -h'])('%s gives help', async (args) => {
  expect(await workspace().main(args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^(Options|Commands):$/m),
  });
});

test('--unit reaches the reader, and a flag that replaces another says so', async () => {
  const { stdout, stderr } = await workspace({ 'a.csv': 'a,b,c\n1,2,3\n' }).main(
    'export a.csv --format csv --k 1 --k 2 --column start=c --column start=a --column duration=b --unit start=s --unit duration=min',
  );
  expect(stdout).toBe('id,start,end\n1,1,121\n');
  expect(stderr.match(/^warning: .*/gm)).toEqual([
    'warning: --k is given more than once, and only the last value, "2", counts',
    'warning: --column start is given more than once, and only the last value, "a", counts',
  ]);
});
