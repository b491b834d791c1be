// What a row asks of a server, and so which problem a table is.
import { InputError } from '../../../model/errors.js';
import { addExact, fromRational, type Exact } from '../../../model/exact-number.js';
import type { Problem } from '../../../model/instance.js';
import { enforceLimit } from '../../../model/limits.js';
import { columnsOfField, WEIGHT_FIELDS } from '../../../model/request-fields.js';
import type { RequestDraft } from '../../draft.js';
import type { TableColumns } from '../columns/columns.js';
import type { TableContext } from '../context.js';
import { numberIn } from '../rows/number-cells.js';
import { textOf } from '../table.js';
import { ResourceColumn } from './resource-column.js';

export interface Amounts {
  readonly problem: Problem;
  /** The limit of a server, where `--capacity` gives it. */
  readonly k?: Exact;
  /** The column of each weight. */
  readonly columns: ReadonlyMap<string, number>;
  read(cells: readonly string[], line: number, into: RequestDraft): void;
  /** Call it after the last row. */
  finish?(): void;
}

/** The columns that `--capacity` names, each in its own unit. */
function fromCapacities(context: TableContext): Amounts {
  const { options } = context;
  const { resources } = context.columns;
  enforceLimit('dimensions', resources.length);
  const problem = options.problem ?? (resources.length > 1 ? 'multidimensional' : 'weighted');
  const isVector = problem === 'multidimensional';
  if (!isVector && (problem !== 'weighted' || resources.length > 1))
    throw new InputError(`these capacities make no ${problem} instance; leave --problem out`);
  if (options.k !== undefined) throw new InputError('--capacity says what a server holds, so leave --k out');
  const columns = resources.map(
    ({ column, capacity }) => new ResourceColumn(context, column, capacity, isVector),
  );
  return {
    problem,
    k: isVector ? undefined : fromRational(columns[0].capacity),
    columns: new Map(resources.map(({ column }, index) => [isVector ? `w${index + 1}` : 'weight', column])),
    read(cells, line, into) {
      if (isVector) into.weights = columns.map((column) => column.read(cells, line));
      else into.weight = columns[0].read(cells, line);
    },
    finish: () => columns.forEach((column) => column.finish()),
  };
}

function problemShownBy(fields: TableColumns['fields'], dimensions: number): Problem {
  if (dimensions > 0) return 'multidimensional';
  if (fields.has('gender_weight')) return 'double-weighted';
  return fields.has('weight') ? 'weighted' : 'bounded';
}

/** The columns of the problem's own weights, as plain numbers. */
function fromWeights(context: TableContext): Amounts {
  const { fields } = context.columns;
  const dimensions = [...fields.keys()].filter((field) => /^w\d/.test(field)).length;
  enforceLimit('dimensions', dimensions);
  const problem = context.options.problem ?? problemShownBy(fields, dimensions);
  const weights = WEIGHT_FIELDS.filter(({ problems }) => problems!.includes(problem)).map((field) => ({
    field,
    names: columnsOfField(field, Math.max(1, dimensions), fields.has('w0') ? 0 : 1),
  }));
  const weightNames = weights.flatMap(({ names }) => names);
  const needed = problem === 'double-weighted' ? ['category', ...weightNames] : weightNames;
  const missing = needed.find((name) => !fields.has(name));
  if (missing)
    throw new InputError(
      `a ${problem} table needs a column ${missing}; name it with --column ${missing}=NAME`,
    );
  const weightIn = (name: string, cells: readonly string[], line: number): Exact => {
    const cell = textOf(cells, fields.get(name));
    const parts = context.lists.partsOf(cell);
    if (!parts) return numberIn(name, cell, line, context.decimals);
    return parts.reduce<Exact>(
      (total, part) => addExact(total, numberIn(name, part, line, context.decimals)),
      0,
    );
  };
  return {
    problem,
    columns: new Map(weightNames.map((name) => [name, fields.get(name)!])),
    read(cells, line, into) {
      for (const { field, names } of weights) {
        const values = names.map((name) => weightIn(name, cells, line));
        (into as Record<string, unknown>)[field.name] = field.type === 'weights' ? values : values[0];
      }
    },
  };
}

export function amountsOf(context: TableContext): Amounts {
  return context.columns.resources.length > 0 ? fromCapacities(context) : fromWeights(context);
}
