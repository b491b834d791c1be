// Reads and writes what a result folder stores: plan.json, and the JSON lines in records/ and details/.
// It needs no locks: every process appends to files of its own, and all other files are replaced whole.
import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, hostname, platform, totalmem } from 'node:os';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../../model/errors.js';
import { makeFolder, slug, withFile, writeWhole } from '../../system/files.js';
import { VERSION } from '../../system/package.js';
import { STORE_VERSION, type Plan } from '../planning/plan.js';
import { withoutFalseBounds } from './false-bounds.js';
import { fromStoredAlgorithm, fromStoredRecord, toStoredAlgorithm } from './older-releases.js';
import { detailId, isMeasurement, Results, type Detail, type ResultRecord } from './records.js';

const CHUNK_BYTES = 1 << 22;

type Subfolder = 'records' | 'details';

/** The first line of each file of records. It says which release and machine made them. */
function machineRecord() {
  return {
    type: 'machine' as const,
    infostation: VERSION,
    node: process.version,
    started: new Date().toISOString(),
    host: hostname(),
    platform: platform(),
    arch: arch(),
    cpu: cpus()[0]?.model,
    cores: availableParallelism(),
    memory: totalmem(),
  };
}

/** Appends results as they finish. It makes no file until there is something to write. */
export class StoreWriter {
  private readonly fileName = `${slug(hostname())}-${process.pid}-${randomBytes(4).toString('hex')}.jsonl`;
  private readonly openFiles = new Map<Subfolder, { path: string; descriptor: number }>();

  constructor(private readonly folder: string) {}

  write(record: ResultRecord, detail?: Detail): void {
    if (this.openFiles.size === 0) this.append('records', machineRecord());
    // The detail goes first, so that no record is ever without it.
    if (detail && isMeasurement(record)) this.append('details', { id: detailId(record), ...detail });
    this.append('records', record);
  }

  close(): void {
    for (const { descriptor } of this.openFiles.values()) closeSync(descriptor);
    this.openFiles.clear();
  }

  private append(subfolder: Subfolder, value: object): void {
    if (!this.openFiles.has(subfolder)) {
      makeFolder(join(this.folder, subfolder));
      const path = join(this.folder, subfolder, this.fileName);
      this.openFiles.set(subfolder, { path, descriptor: withFile(path, () => openSync(path, 'a')) });
    }
    const { path, descriptor } = this.openFiles.get(subfolder)!;
    const line = `${JSON.stringify({ version: STORE_VERSION, ...value })}\n`;
    withFile(path, () => writeFileSync(descriptor, line));
  }
}

function filesIn(folder: string, subfolder: Subfolder): string[] {
  const home = join(folder, subfolder);
  const names = existsSync(home) ? withFile(home, () => readdirSync(home)) : [];
  const paths = names.filter((name) => name.endsWith('.jsonl')).map((name) => join(home, name));
  return paths.sort();
}

/** Reads in chunks, since a file may be longer than the longest string. */
function* linesOfFile(path: string): Generator<string> {
  const descriptor = withFile(path, () => openSync(path, 'r'));
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const decoder = new StringDecoder();
  let unfinishedLine = '';
  try {
    for (;;) {
      const size = withFile(path, () => readSync(descriptor, chunk));
      if (size === 0) break;
      const lines = (unfinishedLine + decoder.write(chunk.subarray(0, size))).split('\n');
      unfinishedLine = lines.pop()!;
      yield* lines;
    }
  } finally {
    closeSync(descriptor);
  }
  yield unfinishedLine;
}

/** Undefined for what a crash left half written. */
function parseStored<T>(text: string, path: string): T | undefined {
  let value: { version?: number } | null;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  const version = value?.version ?? 0;
  if (version > STORE_VERSION) {
    const message = `${path}: stored in version ${version} of the format; upgrade infostation to read it`;
    throw new InputError(message, { code: 'newer-version' });
  }
  return version === STORE_VERSION ? (value as T) : undefined;
}

export function readResults(folder: string): Results {
  const records: ResultRecord[] = [];
  for (const path of filesIn(folder, 'records')) {
    let release: string | undefined;
    for (const line of linesOfFile(path)) {
      const record = parseStored<ResultRecord | ReturnType<typeof machineRecord>>(line, path);
      if (record?.type === 'machine') release = record.infostation;
      else if (record) records.push(Object.assign(fromStoredRecord(record), { infostation: release }));
    }
  }
  const results = new Results();
  for (const record of withoutFalseBounds(records, (ids) => readDetails(folder, ids))) results.add(record);
  return results;
}

/** An id has several details if its result was computed again. */
export function readDetails(folder: string, ids: ReadonlySet<string>): Map<string, Detail[]> {
  const details = new Map<string, Detail[]>();
  for (const path of filesIn(folder, 'details')) {
    for (const line of linesOfFile(path)) {
      // The lines are long and few are wanted, so the id is looked at before any is parsed.
      const id = /"id":"([^"]+)"/.exec(line)?.[1];
      if (id === undefined || !ids.has(id)) continue;
      const detail = parseStored<Detail>(line, path);
      if (detail) details.set(id, [...(details.get(id) ?? []), detail]);
    }
  }
  return details;
}

export function writePlan(folder: string, plan: Plan): void {
  const stored = { ...plan, algorithms: plan.algorithms.map(toStoredAlgorithm) };
  writeWhole(join(folder, 'plan.json'), `${JSON.stringify(stored)}\n`);
}

export function readPlan(folder: string): Plan {
  const path = join(folder, 'plan.json');
  if (!existsSync(path))
    throw new InputError(
      `${folder}: not a result folder, since it has no plan.json; "infostation run" makes one`,
    );
  const text = withFile(path, () => readFileSync(path, 'utf8'));
  const plan = parseStored<Plan>(text, path);
  if (!Array.isArray(plan?.groups))
    throw new InputError(`${path}: damaged; run the experiment again, which keeps every stored result`);
  return { ...plan, algorithms: plan.algorithms.map(fromStoredAlgorithm) };
}
