// These run on Linux, with Node.js told that it is elsewhere. They show our decisions, and not what those systems do.
import { chmodSync } from 'node:fs';
import process from 'node:process';
import { describe, expect, test } from 'vitest';
import { installed, workspace } from '../support/command.js';
import { binPacking } from '../support/instances.js';
import { expectGone, usePythonDirectly } from './support.js';

const RULE = 'choose = lambda request, servers, context: None';
usePythonDirectly();

function workspaceOn(platform, files) {
  const space = workspace({
    'a.json': binPacking(10, [1, 1]),
    // A script's own process is told the truth, or it would look for its file by a path with backslashes.
    'platform.cjs': `if (!/guest/.test(process.argv[1])) Object.defineProperty(process, 'platform', { value: '${platform}' });`,
    'bin/taskkill': '#!/bin/sh\necho "$@" >> killed; kill -9 $2',
    'bin/tasklist': `#!/bin/sh\n[ -e grown ] && size=900 || size=50\necho '"node.exe","1","Console","1","'$size'.000 K"'`,
    ...files,
  });
  for (const tool of ['bin/taskkill', 'bin/tasklist']) chmodSync(space.path(tool), 0o755);
  const env = {
    ...process.env,
    NODE_OPTIONS: '--require ./platform.cjs',
    PATH: `${space.path('bin')}:${process.env.PATH}`,
  };
  return { ...space, run: (args) => space.run(args, { env }) };
}

const warningsIn = ({ stderr }) => stderr.match(/^warning: .*/gm) ?? [];

describe.skipIf(process.platform !== 'linux' || !installed('python3'))('pretending another system', () => {
  test('on Windows, a study warns once for all its workers', () => {
    const { run } = workspaceOn('win32', {
      'rule.py': RULE,
      'study.yaml': 'instances: [{ generator: random, n: 3, seeds: 2 }]\nalgorithms: [rule.py]',
    });
    const result = run('run study.yaml --jobs 2 --no-report');
    expect(result.status).toBe(0);
    expect(warningsIn(result)).toEqual([expect.stringMatching(/on Windows, .* no memory limit/)]);
  });

  test('on Windows, each program is ended with its tree, under one warning', () => {
    const { run, read } = workspaceOn('win32', { 'one.py': RULE, 'other.py': RULE });
    expect(warningsIn(run('compare a.json --algorithm one.py --algorithm other.py'))).toHaveLength(1);
    expect(read('killed')).toMatch(/^(\/pid \d+ \/t \/f\n){2}$/);
  });

  test.for(['win32', 'darwin'])("on %s, a script's buffers count, with no warning", (platform, { skip }) => {
    skip(platform === 'darwin' && !installed('ps'));
    const { run } = workspaceOn(platform, {
      'rule.js': `import { writeFileSync } from 'node:fs';
        export function color() { globalThis.kept = Buffer.alloc(3e8, 1); writeFileSync('grown', ''); for (;;); }`,
    });
    expect(run('solve a.json --algorithm rule.js --memory-limit 100').stderr).toMatch(
      /^error: .*out of memory\n$/,
    );
  });

  test.skipIf(!installed('ps'))(
    'on macOS, the memory limit counts the process group and ends it',
    async () => {
      const { run, read } = workspaceOn('darwin', {
        'rule.py': `import os, time
def color(instance, context):
    if os.fork() == 0:
        with open("pids", "w") as file:
            file.write(str(os.getpid()))
        kept = b"x" * 300_000_000
    time.sleep(60)`,
      });
      const result = run('solve a.json --algorithm rule.py --memory-limit 200');
      expect(warningsIn(result)).toEqual([expect.stringMatching(/on macOS, .* process group/)]);
      expect(result.stderr).toContain('out of memory');
      await expectGone(read('pids'));
    },
  );
});
