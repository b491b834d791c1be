// Finds the modules that a user's .py file imports, to tell when a stored result is stale. It needs no Python.
import { delimiter, dirname, join, resolve } from 'node:path';
import { isFile } from '../../../system/files.js';

const COMMENT_OR_STRING = /#.*|"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const LINE_CONTINUATION = /\\\r?\n/g;
/** `from ..a import b, c as d`, as its dots, its module and its list. A plain `import` has only the list. */
const IMPORT = /(?:\bfrom\b[ \t]*(\.*)[ \t]*([\p{L}\p{N}_.]*)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)|[^\n;]*)/gu;
const IMPORT_BY_CALL = /\b(?:import_module|__import__)\(\s*['"]([\p{L}\p{N}_.]+)['"]/gu;
const ALL_LIST = /^__all__\s*\+?=\s*[[(]([^\])]*)/m;
const IDENTIFIER = /[\p{L}\p{N}_]+/gu;

/** Where Python looks before the installed packages: beside the file, above its package, and on PYTHONPATH. */
function searchPath(entry: string): string[] {
  let top = dirname(entry);
  while (isFile(join(top, '__init__.py')) && top !== dirname(top)) top = dirname(top);
  const added = (process.env.PYTHONPATH ?? '').split(delimiter).filter(Boolean);
  return [dirname(entry), top, ...added.map((folder) => resolve(folder))];
}

/** The files that run when a module is imported from one of these folders. For a.b, they are those of a and of a.b. */
function filesOfModule(name: string, folders: readonly string[]): string[] {
  const files: string[] = [];
  for (const folder of folders) {
    let base = folder;
    for (const part of name.split('.').filter(Boolean)) {
      base = join(base, part);
      const file = [join(base, '__init__.py'), `${base}.py`].find(isFile);
      if (file) files.push(file);
    }
  }
  return files;
}

function filesOfStatements(file: string, source: string, roots: readonly string[]): string[] {
  const code = source.replace(COMMENT_OR_STRING, '').replace(LINE_CONTINUATION, ' ');
  const files: string[] = [];
  for (const [, dots = '', from = '', list] of code.matchAll(IMPORT)) {
    const isRelative = dots !== '';
    const ownPackage = resolve(file, '../'.repeat(dots.length));
    const packageFile = join(ownPackage, '__init__.py');
    if (isRelative && isFile(packageFile)) files.push(packageFile);
    for (const item of list.replace(/[()]/g, '').split(',')) {
      // In `from x import y`, y may be a module too.
      const [name] = item.trim().split(/\s/);
      files.push(...filesOfModule(`${from}.${name}`, isRelative ? [ownPackage] : roots));
    }
  }
  return files;
}

/** Lists the user's own files that a file of `entry`'s program imports. Stored keys depend on their order. */
export function pythonImports(entry: string): (file: string, source: string) => string[] {
  const roots = searchPath(entry);
  return (file, source) => {
    const byCall = [...source.matchAll(IMPORT_BY_CALL)].map(([, name]) => name);
    // `from x import *` imports the modules in x's __all__.
    const inAll = ALL_LIST.exec(source)?.[1].match(IDENTIFIER) ?? [];
    return [
      ...filesOfStatements(file, source, roots),
      ...byCall.flatMap((name) => filesOfModule(name, roots)),
      ...inAll.flatMap((name) => filesOfModule(name, [dirname(file)])),
    ];
  };
}
