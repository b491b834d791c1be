import type { IlpModel } from './model.js';

/** Readers limit the length of a line. */
function wrap(words: readonly string[]): string {
  return words.map((word, index) => (index % 8 === 7 ? `${word}\n ` : word)).join(' ');
}

/** The CPLEX LP format. */
export function writeLp({ servers, names, constraints }: IlpModel): string {
  const rows = constraints.map(({ name, variables, coefficients, sense, limit }) => {
    const terms = variables.map(
      (variable, index) =>
        `${coefficients[index] < 0 ? '-' : '+'} ${Math.abs(coefficients[index])} ${names[variable]}`,
    );
    return ` ${name}: ${wrap(terms)} ${sense} ${limit}`;
  });
  const objective = wrap(names.slice(0, servers).map((name) => `+ ${name}`));
  return [
    'Minimize',
    ` servers: ${objective}`,
    'Subject To',
    ...rows,
    'Binaries',
    ` ${wrap(names)}`,
    'End',
    '',
  ].join('\n');
}

/** MPS, for both of its dialects: names of at most eight characters, in the fixed columns. */
export function writeMps({ servers, names, constraints }: IlpModel): string {
  const line = (code: string, first: string, second: string, value: number | string = ''): string =>
    ` ${code.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${String(value).padStart(12)}`.trimEnd();
  const column = (variable: number): string =>
    names[variable].length <= 8 ? names[variable] : `v${variable}`;
  const entries = names.map((_, variable) =>
    variable < servers ? [line('', column(variable), 'servers', 1)] : [],
  );
  constraints.forEach(({ variables, coefficients }, row) =>
    variables.forEach((variable, index) =>
      entries[variable].push(line('', column(variable), `r${row + 1}`, coefficients[index])),
    ),
  );
  const marker = (kind: string): string => `    MARKER    'MARKER'                 '${kind}'`;
  return [
    'NAME          SERVERS',
    ...names.flatMap((name, variable) =>
      name === column(variable) ? [] : [`* ${column(variable)} is ${name}`],
    ),
    'ROWS',
    line('N', 'servers', ''),
    ...constraints.map(({ sense }, row) =>
      line({ '<=': 'L', '=': 'E', '>=': 'G' }[sense], `r${row + 1}`, ''),
    ),
    'COLUMNS',
    marker('INTORG'),
    ...entries.flat(),
    marker('INTEND'),
    'RHS',
    ...constraints.flatMap(({ limit }, row) => (limit === 0 ? [] : [line('', 'rhs', `r${row + 1}`, limit)])),
    'BOUNDS',
    ...names.map((_, variable) => line('UP', 'bound', column(variable), 1)),
    'ENDATA',
    '',
  ].join('\n');
}
