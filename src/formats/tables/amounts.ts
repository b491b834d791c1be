// What a row asks of a server, and so which problem a table is.
import { range } from '../../model/arrays.js';
import { InputError } from '../../model/errors.js';
import { addExact, fromRational, type Exact } from '../../model/exact-number.js';
import type { Problem } from '../../model/instance.js';
import { enforceLimit } from '../../model/limits.js';
import type { ReadOptions } from '../read-options.js';
import type { Note } from '../text/text.js';
import type { Columns } from './columns.js';
import type { Fields } from './entry.js';
import { ResourceColumn, type CellReader } from './resource-column.js';
import { textOf, type InputTable } from './table.js';

export interface Amounts {
  readonly problem: Problem;
  /** The limit of a server, where `--capacity` gives it. */
  readonly k?: Exact;
  /** The column of each weight. */
  readonly columns: ReadonlyMap<string, number>;
  read(cells: readonly string[], line: number, into: Fields): void;
  finish?(note: Note): void;
}

function inOwnUnits(
  table: InputTable,
  { resources }: Columns,
  options: ReadOptions,
  reader: CellReader,
): Amounts {
  enforceLimit('dimensions', resources.length);
  const problem = options.problem ?? (resources.length > 1 ? 'multidimensional' : 'weighted');
  const isVector = problem === 'multidimensional';
  if (!isVector && (problem !== 'weighted' || resources.length > 1))
    throw new InputError(`these capacities make no ${problem} instance; leave --problem out`);
  if (options.k !== undefined) throw new InputError('--capacity says what a server holds, so leave --k out');
  const columns = resources.map(
    ({ column, capacity }) => new ResourceColumn(table, column, capacity, isVector, reader),
  );
  return {
    problem,
    k: isVector ? undefined : fromRational(columns[0].capacity),
    columns: new Map(columns.map(({ column }, index) => [isVector ? `w${index + 1}` : 'weight', column])),
    read(cells, line, into) {
      if (isVector) into.weights = columns.map((column) => column.read(cells, line));
      else into.weight = columns[0].read(cells, line);
    },
    finish: (note) => columns.forEach((column) => column.finish(note)),
  };
}

function asWeights({ fields }: Columns, options: ReadOptions, reader: CellReader): Amounts {
  const numbered = [...fields.keys()].filter((field) => /^w\d/.test(field)).length;
  enforceLimit('dimensions', numbered);
  const inferred =
    numbered > 0
      ? 'multidimensional'
      : fields.has('gender_weight')
        ? 'double-weighted'
        : fields.has('weight')
          ? 'weighted'
          : 'bounded';
  const problem = options.problem ?? inferred;
  const needed = {
    bounded: [],
    weighted: ['weight'],
    multidimensional: range(Math.max(1, numbered)).map((index) => `w${index + (fields.has('w0') ? 0 : 1)}`),
    'double-weighted': ['weight', 'gender_weight'],
  }[problem];
  const missing = [...(problem === 'double-weighted' ? ['category'] : []), ...needed].find(
    (field) => !fields.has(field),
  );
  if (missing)
    throw new InputError(
      `a ${problem} table needs a column ${missing}; name it with --column ${missing}=NAME`,
    );
  const weightIn = (field: string, cell: string, line: number): Exact => {
    const parts = reader.lists.partsOf(cell);
    if (!parts) return reader.number(field, cell, line);
    return parts.reduce<Exact>((total, part) => addExact(total, reader.number(field, part, line)), 0);
  };
  return {
    problem,
    columns: new Map(needed.map((field) => [field, fields.get(field)!])),
    read(cells, line, into) {
      const numbers = needed.map((field) => weightIn(field, textOf(cells, fields.get(field)), line));
      if (problem === 'multidimensional') into.weights = numbers;
      else if (problem !== 'bounded') into.weight = numbers[0];
      if (problem === 'double-weighted') into.genderWeight = numbers[1];
    },
  };
}

export function amountsOf(
  table: InputTable,
  columns: Columns,
  options: ReadOptions,
  reader: CellReader,
): Amounts {
  return columns.resources.length > 0
    ? inOwnUnits(table, columns, options, reader)
    : asWeights(columns, options, reader);
}
