// Slurm lists a job's trackable resources in one cell, as in cpu=4,mem=16G,gres/gpu=1.
import { sum } from '../../../model/arrays.js';
import { quote, shellWord } from '../../../model/errors.js';
import type { ReadContext } from '../../draft.js';
import type { ReadOptions } from '../../read-options.js';
import { capacitiesOf, hasColumn, isIgnored, isSameName } from '../../tables/columns/chosen.js';
import { CUT_ADVICE, CUT_MARK } from '../../tables/rows/number-cells.js';
import { faultyCell, filledCells, sampleOf, type InputTable } from '../../tables/table.js';
import type { Note } from '../../text/text.js';

/** The names that Slurm gives resources. */
const RESOURCE = /^(cpu|mem|node|billing|energy|\w+\/.+)$/;
/** The columns that give the same as a listed resource. */
const SAME_AS = new Map([
  ['cpu', /^(NCPUS|AllocCPUS|ReqCPUS)$/i],
  ['mem', /^ReqMem$/i],
]);
const MOST_LISTED = 20;

/** The resources in one cell. */
interface Listing {
  readonly amounts: ReadonlyMap<string, string>;
  /** Whether it was cut to fit a column, as sacct shows with a +. */
  readonly isCut: boolean;
}

function listingIn(cell = ''): Listing {
  const isCut = CUT_MARK.test(cell);
  const pairs = cell.split(',').map((pair) => pair.split('='));
  if (isCut) pairs.pop();
  const whole = pairs.filter((pair): pair is [string, string] => pair.length === 2);
  return { amounts: new Map(whole), isCut };
}

/** gres/gpu for gres/gpu:v100. */
const withoutType = (name: string): string => name.split(':')[0];

/** The cell of a resource's own column. Slurm's plain memory is in megabytes. */
function amountOf(name: string, { amounts, isCut }: Listing, cell: string, context: ReadContext): string {
  const amount = amounts.get(name);
  if (amount !== undefined) return name === 'mem' && /^\d+$/.test(amount) ? `${amount}M` : amount;
  // A total such as gres/gpu that is not listed is the sum of its types.
  const typed = [...amounts].filter(([listed]) => withoutType(listed) === name).map(([, part]) => part);
  if (isCut || typed.length > 0) context.misreadBy.add('0.2');
  if (isCut)
    return faultyCell(
      `${quote(cell)} is cut short at its ${cell.at(-1)}, so its ${name} is unknown`,
      CUT_ADVICE,
    );
  const total = withoutType(name);
  if (amounts.has(total) && ![...amounts.keys()].some((one) => one.startsWith(`${total}:`)))
    context.warn(
      `some jobs list ${total} with no type, and count as having no ${name}; --capacity ${shellWord(`${total}=AMOUNT`)} counts all types`,
    );
  if (typed.length > 1 && typed.every((part) => /^\d{1,12}$/.test(part))) return `${sum(typed.map(Number))}`;
  if (typed.length > 0) return typed.join('+');
  // A job that lists other resources has none of this one.
  return amounts.size > 0 ? '0' : '';
}

function sourceColumn({ header }: InputTable, options: ReadOptions): number | undefined {
  return ['AllocTRES', 'ReqTRES']
    .map((wanted) => header.findIndex((name) => isSameName(name, wanted)))
    .find((column) => column >= 0 && !isIgnored(header[column], options));
}

/** Names the listed resources that go unused. It is a warning if one of them can fill a server. */
function tellOfUnused(source: string, listed: readonly string[], inUse: readonly string[], note: Note): void {
  const isUsed = (name: string): boolean =>
    inUse.some((used) => withoutType(used) === withoutType(name) || SAME_AS.get(name)?.test(used));
  const unused = listed.filter((name) => !isUsed(name)).slice(0, MOST_LISTED);
  if (unused.length === 0) return;
  const limiting = unused.find((name) => /^(cpu|mem|gres\/.*)$/.test(name));
  const example = limiting ?? unused.find((name) => name !== 'billing') ?? unused[0];
  const message = `${quote(source)} ${unused.length < listed.length ? 'also ' : ''}lists ${unused.join(', ')}; --capacity takes these names, as in --capacity ${shellWord(`${example}=AMOUNT`)}`;
  if (limiting) note(message, 'warning');
  else note(message);
}

/** Adds a column for each resource that `--capacity` names and only AllocTRES, or else ReqTRES, has. Undefined if none. */
export function withTresColumns(table: InputTable, context: ReadContext): InputTable | undefined {
  const { options, note } = context;
  const { header } = table;
  const source = sourceColumn(table, options);
  if (source === undefined) return undefined;
  const wanted = capacitiesOf(options).map(([name]) => name);
  const lacking = wanted.filter((name) => !hasColumn(header, name));
  const listed = new Set<string>();
  let isAnyCut = false;
  const see = (cells: readonly string[]): void => {
    const { amounts, isCut } = listingIn(cells[source]);
    isAnyCut ||= isCut;
    for (const name of amounts.keys()) listed.add(withoutType(name)).add(name);
  };
  sampleOf(table).forEach(see);
  // The first job with a GPU may be far down.
  if (lacking.some((name) => !listed.has(name))) table.forEachRow(see);
  const added = lacking.filter((name) => listed.has(name) || (isAnyCut && RESOURCE.test(name)));
  tellOfUnused(header[source], [...listed], wanted, note);
  if (added.length === 0) return undefined;
  const width = filledCells(header);
  return {
    ...table,
    header: [...header.slice(0, width), ...added],
    remarks: new Map(added.map((_, index) => [width + index, `read from ${quote(header[source])}`])),
    forEachRow: (visit) =>
      table.forEachRow((cells, line) => {
        if (cells.length < width) return visit(cells, line);
        const listing = listingIn(cells[source]);
        const extra = added.map((name) => amountOf(name, listing, cells[source], context));
        return visit([...cells.slice(0, width), ...extra, ...cells.slice(width)], line);
      }),
  };
}
