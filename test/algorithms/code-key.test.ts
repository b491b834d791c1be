import { chmodSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { codeKey, commandKey } from '../../src/experiments/planning/code-key.js';
import { fingerprint } from '../../src/system/files.js';
import { workspace } from '../support/command.js';

/** Edits each file in turn, and lists those that change the key. */
function followed(files, keyOf) {
  const space = workspace(files);
  return Object.keys(files).filter((name) => {
    const before = keyOf(space);
    space.write(name, `${space.read(name)}\n`);
    return keyOf(space) !== before;
  });
}

test("a script's stored key stays valid", () => {
  const sources = ["import './a.js'; import 'infostation'; import 'node:fs'; import 'zod';", 'export {};'];
  const tsconfig = { compilerOptions: { paths: { '@/*': ['./*'] } } };
  const { path } = workspace({ 'rule.ts': sources[0], 'a.ts': sources[1], 'tsconfig.json': tsconfig });
  expect(codeKey(path('rule.ts'))).toBe(fingerprint(...sources));
});

test('tsconfig paths are followed', () => {
  const used = {
    'rule.ts': "import { a } from '@lib/a';",
    'lib/a.ts': "export * from './b.js'; import '@lib/c.js';",
    'lib/b.ts': '',
    'lib/c.ts': '',
  };
  const others = {
    'lib/d.ts': '',
    'tsconfig.json': { compilerOptions: { paths: { '@lib/*': ['./lib/*'] } } },
  };
  expect(followed({ ...used, ...others }, ({ path }) => codeKey(path('rule.ts')))).toEqual(Object.keys(used));
});

test("Python's imports are followed", () => {
  const used = {
    'rule.py':
      'import os, a as b, \\\n  pkg.deep.c\nfrom pkg import (\n  d, # (why)\n  e as f,\n)\n# import unused\ndef g():\n  from space.h import name',
    'a.py': 'import rule; import importlib; importlib.import_module("late")\nfrom star import *',
    'late.py': '',
    'star/__init__.py': '__all__ = ["k"]',
    'star/k.py': '',
    'pkg/__init__.py': '',
    'pkg/deep/__init__.py': 'from . import i',
    'pkg/deep/c.py': 'from ..j import name',
    'pkg/deep/i.py': '',
    'pkg/d.py': '',
    'pkg/e.py': '',
    'pkg/j.py': '',
    'space/h.py': '',
  };
  const others = { 'unused.py': '', 'pkg/f.py': '', 'b.py': '' };
  expect(followed({ ...used, ...others }, ({ path }) => codeKey(path('rule.py')))).toEqual(Object.keys(used));
});

test("a command's key follows its words, its executable and the files that it names", () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const used = { 'bin/tool': '', 'solver.py': 'import a', 'a.py': '', 'model.txt': '' };
  const keyOf = ({ folder, path }) => {
    chmodSync(path('bin/tool'), 0o755);
    vi.stubEnv('PATH', path('bin'));
    return commandKey({ command: ['tool', 'solver.py', '--model=model.txt'], folder });
  };
  expect(followed({ ...used, 'other.txt': '' }, keyOf)).toEqual(Object.keys(used));
  expect(keyOf(workspace(used))).toBe(keyOf(workspace(used)));
  const [fast, slow] = ['--fast', '--slow'].map((flag) => commandKey({ command: ['tool', flag] }));
  expect(fast).not.toBe(slow);
});
