import { spawnSync } from 'node:child_process';
import process from 'node:process';
import { describe, expect, test } from 'vitest';
import { installed, workspace } from '../support/command.js';
import { harmless } from './support.js';

describe.skipIf(!installed('python3'))('a Python file', () => {
  test('uses the active virtual environment', () => {
    const { run, path } = workspace({
      'a.json': harmless,
      'rule.py': `import sys\nprint(sys.prefix)\nchoose = lambda request, servers, context: None`,
    });
    spawnSync('python3', ['-m', 'venv', '--without-pip', path('env')]);
    const env = { ...process.env, VIRTUAL_ENV: path('env') };
    expect(run('solve a.json --algorithm rule.py', { env }).stderr).toContain(path('env'));
  });

  test("runs, and ends without a word of the runner's, whatever Python's variables say", () => {
    const env = {
      ...process.env,
      PYTHONSAFEPATH: '1',
      PYTHONINSPECT: '1',
      PYTHONDEVMODE: '1',
      PYTHONWARNINGS: 'error',
      PYTHONOPTIMIZE: '2',
      PYTHONIOENCODING: 'utf-16',
    };
    const { stderr } = workspace({
      'a.json': harmless,
      'beside.py': 'def code():\n    return 3',
      'rule.py': `import beside, multiprocessing, sys
def color(instance, context):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        sys.exit(pool.apply(beside.code))`,
    }).run('solve a.json --algorithm rule.py', { env });
    expect(stderr).toBe('error: rule.py on a.json: the process ended with code 3\n');
  });

  test('init --python starts a study that runs', async () => {
    const { main, read, write, rows } = workspace();
    await main('init . --python');
    write(
      'study.yaml',
      read('study.yaml')
        .replace(/seeds: \d+/g, 'seeds: 1')
        .replace('25, 50, 100', '10'),
    );
    expect((await main('run study.yaml --out out --jobs 1')).status).toBe(0);
    expect(rows('out/results.csv').filter(({ algorithm }) => algorithm.endsWith('.py'))).toHaveLength(8);
  });
});
