import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import process from 'node:process';
import { expect, test } from 'vitest';
import { installed } from '../support/command.js';
import { blocks, examplesOf, expectTableOn, follow, readersFolder, runInShell } from './manual-pages.js';

const TUTORIAL = 'docs/tutorial.md';
const PODS_HEADER = 'name,cpu_milli,memory_mib,num_gpu,creation_time,deletion_time';

test('the tutorial goes from init to a table and a figure', async () => {
  const [init, enter, ...rest] = examplesOf(TUTORIAL);
  const outside = readersFolder();
  await follow(outside, [init]);
  // Commands run at the root of a folder, so a copy of the study stands in for the change of directory.
  expect(enter.command).toBe('cd my-study');
  const study = readersFolder();
  cpSync(outside.path('my-study'), study.folder, { recursive: true });
  await follow(study, rest);
  expect(study.read('results/tables/my-study.tex')).toContain('closest-end.ts');
  expect(study.read('results/figures/my-study-ratio-against-n.svg')).toContain('>closest-end<');
  expect(existsSync(study.path('results/figures/my-study-ratio-against-n.pdf'))).toBe(true);
  expectTableOn(TUTORIAL, study.read('results/tables/my-study-paired-comparison.md'));
});

test.runIf(installed('python3') && installed('g++'))(
  "the tutorial's second half is one file and one command",
  () => {
    const pods = Array.from(
      { length: 60 },
      (_, pod) => `p${pod},${9000 * (pod % 9)},1024,${pod % 3},${30_000 * pod},${30_000 * pod + 200_000}`,
    );
    const space = readersFolder({ 'openb_pod_list_default.csv': [PODS_HEADER, ...pods].join('\n') });
    const { status, stderr } = runInShell(space, blocks(TUTORIAL, 'bash').join('\n'));
    expect(status, stderr).toBe(0);
    expect(space.read('paper/results/tables/paper-costs.tex')).toMatch(
      /Busy time[^]*openb .* Headroom headroom=0.4[^]*Best fit/,
    );
    for (const quantity of ['ratio', 'busy-time'])
      expect(space.read(`paper/results/figures/paper-${quantity}-against-headroom.svg`)).toContain(
        '>Best fit<',
      );
    const rows = space.rows('paper/results/results.csv');
    const busyTimes = (wanted) => rows.filter(wanted).map((row) => row.busy_time);
    expect(busyTimes(({ params }) => params === 'headroom=0')).toEqual(
      busyTimes(({ algorithm }) => algorithm === 'first-color'),
    );
  },
);

test("the command reference's examples run", async () => {
  const stdout = await follow(readersFolder(), examplesOf('docs/commands.md'));
  expect(stdout).toContain('so the coloring is optimal');
});

test('the examples of the page on theory run', async () => {
  expect(await follow(readersFolder(), examplesOf('docs/theory.md'))).toContain('first-color: 6 servers');
});

test('the experiment on the page on scheduling gives waiting against servers', async () => {
  const pods = Array.from(
    { length: 40 },
    (_, pod) => `p${pod},64000,1024,${1 + (pod % 8)},${pod},${pod + 50}`,
  );
  const space = readersFolder({
    'openb_pod_list_default.csv': [PODS_HEADER, ...pods].join('\n'),
    'waiting.yaml': blocks('docs/scheduling.md', 'yaml')[0],
  });
  expect((await space.main('run waiting.yaml --time-limit 0.1')).status).toBe(0);
  expect(space.read('results/waiting/figures/waiting-waiting-against-servers.svg')).toContain(
    '>longest-first<',
  );
});

test("the library page's examples print what their comments say", () => {
  const script = blocks('docs/library.md', 'js').join('\n');
  const { folder } = readersFolder({ 'script.mjs': script });
  const { status, stdout, stderr } = spawnSync(process.execPath, ['script.mjs'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  const comments = [...script.matchAll(/console\.log.*\/\/ (.*)/g)].map((match) => match[1]);
  expect(stdout.trim().split('\n')).toEqual(comments);
});
