import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import { switchOption } from '../../model/options.js';
import { writeWhole } from '../../system/files.js';
import { packageFile } from '../../system/package.js';
import { defineCommand } from '../command.js';
import { print } from '../output.js';

export const command = defineCommand({
  positionals: { dir: { help: 'The folder to fill' } },
  options: { python: switchOption('Write the examples in Python'), cpp: switchOption('Add a rule in C++') },
  examples: [['init my-study']],
  run({ dir, python, cpp }) {
    const starter = packageFile(`experiments/starter${python ? '-python' : ''}`);
    const files = readdirSync(starter).map((name) => join(starter, name));
    if (cpp) files.push(packageFile('docs/examples/best-fit.cpp'));
    const names = files.map((file) => basename(file));
    const taken = names.find((name) => existsSync(join(dir, name)));
    if (taken) throw new InputError(`${join(dir, taken)} already exists; nothing was written`);
    for (const file of files) writeWhole(join(dir, basename(file)), readFileSync(file));
    print(
      `wrote ${names.join(', ')} in ${dir}\nnext: infostation run "${join(dir, 'study.yaml')}" --out "${join(dir, 'results')}"`,
    );
  },
});
