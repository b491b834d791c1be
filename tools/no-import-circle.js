// An ESLint rule. The published ones pass over imports of types, which tie two files together just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

/** The project's own files that a file imports, each with the position of the import. */
function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const imports = ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), pos }));
    importsByFile.set(file, imports);
  }
  return importsByFile.get(file);
}

/** The files along a chain of imports from one file to another, if there is such a chain. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { file } of importsOf(from)) {
    const rest = chain(file, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCircle = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program() {
      // An editor lints a file again after each change.
      importsByFile.delete(context.filename);
      for (const { file, pos } of importsOf(context.filename)) {
        const circle = chain(file, context.filename, new Set());
        if (!circle) continue;
        context.report({
          loc: context.sourceCode.getLocFromIndex(Math.min(pos, context.sourceCode.text.length)),
          message: `A circle of imports: ${circle.map((step) => relative(context.cwd, step)).join(' -> ')}`,
        });
      }
    },
  }),
};
