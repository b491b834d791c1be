// Finds the Python that runs a user's .py file, and sets its variables.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { InputError } from '../../../model/errors.js';
import { executablePaths, findExecutable, mayExecute } from '../../../system/executables.js';

/** Where a virtual environment or one of conda keeps its interpreter. */
const IN_ENVIRONMENT = ['bin/python3', 'bin/python', 'Scripts/python.exe', 'python.exe'];
const NAMES = ['python3', 'python', 'py'];
/** Python 2 can run this too. */
const VERSION_CHECK = 'import sys; print(sys.version_info >= (3, 6) or "it is older than 3.6")';
const CHECK_MS = 30_000;

/** Set over the user's. They are not flags, since joblib does not pass flags on to its workers. */
export function pythonVariables(): Record<string, string> {
  // The resource trackers would report as leaks what they remove once we have killed the workers.
  const warningFilters = [process.env.PYTHONWARNINGS, 'ignore:resource_tracker'];
  return {
    PYTHONDONTWRITEBYTECODE: '1',
    PYTHONUNBUFFERED: '1',
    // The order of a set of strings follows the hash seed.
    PYTHONHASHSEED: '0',
    PYTHONIOENCODING: 'utf-8:backslashreplace',
    // If it is set, sys.exit prints a traceback through the runner.
    PYTHONINSPECT: '',
    PYTHONWARNINGS: warningFilters.filter(Boolean).join(','),
  };
}

/** The answers of `whyUnusable` by path, since the search is made again for every generated instance. */
const checked = new Map<string, string | undefined>();

/** A name proves nothing: `python` may be Python 2, and Windows has stubs that only point to its Store. */
function whyUnusable(path: string): string | undefined {
  const { error, stdout, stderr } = spawnSync(path, ['-S', '-c', VERSION_CHECK], {
    env: { ...process.env, ...pythonVariables() },
    encoding: 'utf8',
    timeout: CHECK_MS,
    windowsHide: true,
  });
  if (error) return 'it cannot be started';
  if (stdout.trim().endsWith('True')) return undefined;
  const lines = (stdout + stderr).trim().split(/\r?\n/);
  const fatal = lines.find((line) => line.startsWith('Fatal Python error'));
  return fatal || lines[0] || 'it gives no answer';
}

/** The interpreter of the active environment, or else the first on PATH that works. */
export function findPython(platform: NodeJS.Platform = process.platform): string {
  const roots = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].filter(Boolean) as string[];
  const inRoots = roots.flatMap((root) => IN_ENVIRONMENT.map((path) => resolve(root, path)));
  const active = inRoots.find((path) => findExecutable(path));
  if (active) return active;
  // Node.js cannot tell that a Python from the Store is a file, so findExecutable would miss it.
  const candidates = NAMES.flatMap((name) => executablePaths(name, '.', platform)).filter(mayExecute);
  const refusals: string[] = [];
  for (const path of new Set(candidates)) {
    if (!checked.has(path)) checked.set(path, whyUnusable(path));
    const reason = checked.get(path);
    if (reason === undefined) return path;
    refusals.push(`\n  ${path}: ${reason}`);
  }
  const found =
    refusals.length > 0 ? 'none on PATH works' : 'there is no py, no python and no python3 on PATH';
  throw new InputError(
    `a .py file needs Python 3, and ${found}; install it (apt install python3, brew install python, or from python.org), or activate an environment that has it${refusals.join('')}`,
  );
}
