import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/find.js';
import { loadPluginGenerator } from '../../src/algorithms/plugins/host.js';
import { generate, solve } from '../../src/index.js';
import { installed, ROOT, workspace } from '../support/command.js';
import { binPacking, edgeInstances, PROBLEMS } from '../support/instances.js';
import { RUN, usePythonDirectly } from './support.js';

const instance = generate('random', { problem: 'weighted', n: 20 });
const FIRST =
  'def choose(request, servers, context):\n    return next((s for s in servers if s["fits"]), None)\n';
const hasPython = installed('python3');
const hasNumpy = hasPython && spawnSync('python3', ['-c', 'import numpy']).status === 0;
usePythonDirectly();

const load = (code, files = {}, options = {}) =>
  findAlgorithm(workspace({ 'rule.py': code, ...files }).path('rule.py'), options);
const colors = async (algorithm, on = instance, seed = 1) =>
  (await algorithm.color(on, { ...RUN, seed })).assignment;

async function expectSame(one, other) {
  const agree = async (on) => {
    expect(await colors(one, on)).toEqual(await colors(other, on));
  };
  const primes = [...Array(1000).keys()].filter(
    (n) => n > 1 && [...Array(n).keys()].slice(2).every((d) => n % d),
  );
  await agree(
    binPacking(
      1,
      primes.map((prime) => `1/${prime}`),
    ),
  );
  for (const problem of PROBLEMS) {
    await fc.assert(fc.asyncProperty(edgeInstances(problem, 12), agree), { numRuns: 80 });
    for (let seed = 1; seed <= 10; seed++) await agree(generate('random', { problem, n: 40, seed }));
  }
}

test('without Python, the error says what to install', () => {
  const { run, folder } = workspace({ 'a.json': instance, 'rule.py': FIRST });
  const { status, stderr } = run('solve a.json --algorithm rule.py', { env: { PATH: folder } });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/rule.py: .*no python3 on PATH; install it/)]);
});

describe.skipIf(!hasPython)('a Python file', () => {
  test("First-Color gives the built-in's assignment", async () => {
    await expectSame(await load(FIRST), await findAlgorithm('first-color'));
  });

  test('sees the loads and the active requests that TypeScript sees', async () => {
    const python = await load(`def choose(request, servers, context):
    key = lambda s: (s["load"], s["active"][0]["end"] if s["active"] else 0)
    return max((s for s in servers if s["fits"]), key=key, default={"color": len(servers) + 1})["color"]`);
    const end = ({ active }) => active[0]?.end ?? 0;
    const script = await findAlgorithm(
      (_, servers) =>
        servers.filter(({ fits }) => fits).sort((a, b) => b.load - a.load || end(b) - end(a))[0],
    );
    await expectSame(python, script);
  });

  test("the starter's fitTogether agrees with the checker's", async () => {
    const paths = ['starter-python/my_offline.py', 'starter/my-offline.ts'];
    await expectSame(
      ...(await Promise.all(paths.map((path) => findAlgorithm(`${ROOT}/experiments/${path}`)))),
    );
  });

  test('runs its top level afresh, and its imports once', async () => {
    const rule = await load(
      `from lib import counts
counts.runs += 1
mine = []
def color(instance, context):
    mine.append(1)
    return [len(mine), counts.runs]`,
      { 'lib/__init__.py': '', 'lib/counts.py': 'runs = 0' },
    );
    expect([await colors(rule), await colors(rule)]).toEqual([
      [1, 2],
      [1, 3],
    ]);
  });

  test.each([
    ['random', 'import random', 'random.randrange(10**9), context["random"].int(1, 10**9)'],
    ...(hasNumpy
      ? [
          ['numpy', 'import numpy', '*numpy.random.randint(10**9, size=2),'],
          ['default_rng', 'import numpy', 'numpy.random.default_rng(context["seed"]).integers(10**9)'],
        ]
      : []),
  ])('%s is seeded, even if it is imported late', async (_, statement, draws) => {
    const rule = await load(`def color(instance, context):\n    ${statement}\n    return [${draws}]`);
    const first = await colors(rule, instance, 5);
    expect(await colors(rule, instance, 6)).not.toEqual(first);
    expect(await colors(rule, instance, 5)).toEqual(first);
  });

  test('gets the seed that TypeScript gets', async () => {
    const python = await load('color = lambda instance, context: [context["seed"]]');
    const script = await findAlgorithm({ color: (_, { seed }) => [seed] });
    for (const algorithm of [python, script]) {
      expect(await colors(algorithm, instance, 7)).toEqual([7]);
      expect(await colors(algorithm, instance, 2 ** 32 + 2 ** 31)).toEqual([2 ** 31]);
    }
  });

  test.skipIf(!hasNumpy)("may answer in numpy's types", async () => {
    const each = instance.requests.map((_, index) => index + 1);
    for (const code of ['color = lambda i, c: arange(20) + 1', 'choose = lambda r, s, c: int64(len(s) + 1)'])
      expect(await colors(await load(`from numpy import *\n${code}`))).toEqual(each);
  });

  test('generates, with exact fractions', async () => {
    const { path } = workspace({
      'make.py': `from fractions import Fraction
defaults = {"n": 1, "k": 1}
def generate(options, random):
    request = {"start": 0, "end": 2**60 + 1, "weight": Fraction(1, 3), "category": None}
    return {"problem": "weighted", "k": options["k"], "requests": [request] * options["n"]}`,
    });
    const request = { start: 0, end: '1152921504606846977', weight: '1/3' };
    expect(await (await loadPluginGenerator(path('make.py'))).generate({ n: 2 }, 1)).toEqual({
      problem: 'weighted',
      k: 1,
      requests: [request, request],
    });
  });

  test("prints freely, and shows the user's traceback alone", () => {
    const { status, stdout, stderr } = workspace({
      'a.json': instance,
      'helper.py': 'def score():\n    return 1 / 0',
      'rule.py':
        'import helper\ndef choose(request, servers, context):\n    print("hello")\n    helper.score()',
    }).run('solve a.json --algorithm rule.py --json');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(
      /^hello\n.*ZeroDivisionError: division by zero \(rule.py, line 4\)\n {2}Traceback/,
    );
    expect([...stderr.matchAll(/File ".*\/(.*)"/g)].map((match) => match[1])).toEqual([
      'rule.py',
      'helper.py',
    ]);
  });

  test.each([
    ['def choose(:', /cannot be loaded: exception: SyntaxError.*\(rule.py, line 1\)/],
    ['import absent', /No module named 'absent'/],
    ['x = 1', /must export choose/],
    [`problems = ["wieghted"]\n${FIRST}`, /did you mean "weighted"/],
    ['choose = lambda r, s, c: True', /choose returned True/],
    ['choose = lambda r, s, c: 1', /server 1 has no room/],
    ['color = lambda i, c: {1, 2}', /it gave \{1, 2\}/],
  ])('a slip is named: %s', async (code, cause) => {
    await expect(
      solve(instance, { algorithm: workspace({ 'rule.py': code }).path('rule.py') }),
    ).rejects.toThrow(cause);
  });
});
