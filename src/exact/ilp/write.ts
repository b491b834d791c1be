// Writes an ILP in the two text formats that solvers read: CPLEX LP and MPS.
import type { IlpModel } from './model.js';

const WORDS_IN_A_LINE = 8;
const LONGEST_MPS_NAME = 8;
const MPS_ROW_TYPE = { '<=': 'L', '=': 'E', '>=': 'G' };

/** Readers limit the length of a line. */
function wrap(words: readonly string[]): string {
  return words.map((word, index) => ((index + 1) % WORDS_IN_A_LINE === 0 ? `${word}\n ` : word)).join(' ');
}

/** The default objective. Another may say what the counted variables cost, if not 1 each. */
const SERVERS: { readonly name: string; readonly costs?: readonly number[] } = { name: 'servers' };

function lpTerm(name: string, coefficient?: number): string {
  if (coefficient === undefined) return `+ ${name}`;
  return `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`;
}

export function writeLp({ counted, names, constraints }: IlpModel, { name: goal, costs } = SERVERS): string {
  const rows = constraints.map(({ name, variables, coefficients, sense, limit }) => {
    const terms = variables.map((variable, index) => lpTerm(names[variable], coefficients[index]));
    return ` ${name}: ${wrap(terms)} ${sense} ${limit}\n`;
  });
  const objective = wrap(names.slice(0, counted).map((name, variable) => lpTerm(name, costs?.[variable])));
  return `Minimize\n ${goal}: ${objective}\nSubject To\n${rows.join('')}Binaries\n ${wrap(names)}\nEnd\n`;
}

/** MPS, for both of its dialects: names of at most eight characters, in the fixed columns. */
export function writeMps({ counted, names, constraints }: IlpModel, { name: goal, costs } = SERVERS): string {
  const line = (code: string, first: string, second: string, value: number | string = ''): string =>
    ` ${code.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${String(value).padStart(12)}`.trimEnd();
  const columns = names.map((name, variable) => (name.length <= LONGEST_MPS_NAME ? name : `v${variable}`));
  const entries: string[][] = names.map(() => []);
  for (let variable = 0; variable < counted; variable++) {
    // A number has twelve characters.
    const cost = Number((costs?.[variable] ?? 1).toPrecision(11));
    entries[variable].push(line('', columns[variable], goal, cost));
  }
  for (const [row, { variables, coefficients }] of constraints.entries()) {
    for (const [index, variable] of variables.entries())
      entries[variable].push(line('', columns[variable], `r${row + 1}`, coefficients[index]));
  }
  const marker = (kind: string): string => `    MARKER    'MARKER'                 '${kind}'`;
  return [
    'NAME          SERVERS',
    ...columns.flatMap((column, at) => (column === names[at] ? [] : [`* ${column} is ${names[at]}`])),
    'ROWS',
    line('N', goal, ''),
    ...constraints.map(({ sense }, row) => line(MPS_ROW_TYPE[sense], `r${row + 1}`, '')),
    'COLUMNS',
    marker('INTORG'),
    ...entries.flat(),
    marker('INTEND'),
    'RHS',
    ...constraints.flatMap(({ limit }, row) => (limit === 0 ? [] : [line('', 'rhs', `r${row + 1}`, limit)])),
    'BOUNDS',
    ...columns.map((column) => line('UP', 'bound', column, 1)),
    'ENDATA',
    '',
  ].join('\n');
}
