// A result folder needs no locks: every process appends to files of its own, and all other files are replaced whole.
import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
} from 'node:fs';
import { arch, availableParallelism, cpus, hostname, platform, totalmem } from 'node:os';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../../model/errors.js';
import { makeFolder, slug, withFile, writeWhole } from '../../system/files.js';
import { VERSION } from '../../system/package.js';
import { STORE_VERSION, type Plan } from '../planning/plan.js';
import { withoutFalseBounds } from './false-bounds.js';
import { fromStoredAlgorithm, fromStoredRecord, toStoredAlgorithm } from './older-releases.js';
import { detailId, Results, type Detail, type ResultRecord } from './records.js';

/** Appends results as they finish. The first line of its file says which release and machine made them. */
export class StoreWriter {
  private readonly name = `${slug(hostname())}-${process.pid}-${randomBytes(4).toString('hex')}.jsonl`;
  private readonly descriptors = new Map<string, number>();

  constructor(private readonly folder: string) {}

  write(record: ResultRecord, detail?: Detail): void {
    if (this.descriptors.size === 0) {
      const machine = {
        host: hostname(),
        platform: platform(),
        arch: arch(),
        cpu: cpus()[0]?.model,
        cores: availableParallelism(),
        memory: totalmem(),
      };
      this.append('records', {
        type: 'machine',
        infostation: VERSION,
        node: process.version,
        started: new Date().toISOString(),
        ...machine,
      });
    }
    // The detail goes first, so that no record is ever without it.
    if (detail && (record.type === 'optimum' || record.type === 'run'))
      this.append('details', { id: detailId(record), ...detail });
    this.append('records', record);
  }

  close(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
    this.descriptors.clear();
  }

  private append(kind: string, value: object): void {
    const path = join(this.folder, kind, this.name);
    withFile(path, () => {
      if (!this.descriptors.has(kind)) {
        makeFolder(join(this.folder, kind));
        this.descriptors.set(kind, openSync(path, 'a'));
      }
      appendFileSync(
        this.descriptors.get(kind)!,
        `${JSON.stringify({ version: STORE_VERSION, ...value })}\n`,
      );
    });
  }
}

function* linesIn(folder: string): Generator<{ path: string; text: string }> {
  const names = existsSync(folder) ? withFile(folder, () => readdirSync(folder)) : [];
  const buffer = Buffer.allocUnsafe(1 << 22);
  for (const path of names
    .filter((name) => name.endsWith('.jsonl'))
    .sort()
    .map((name) => join(folder, name))) {
    const descriptor = withFile(path, () => openSync(path, 'r'));
    const decoder = new StringDecoder();
    let rest = '';
    try {
      for (let count; (count = withFile(path, () => readSync(descriptor, buffer))) > 0;) {
        const lines = (rest + decoder.write(buffer.subarray(0, count))).split('\n');
        rest = lines.pop()!;
        for (const text of lines) yield { path, text };
      }
    } finally {
      closeSync(descriptor);
    }
    yield { path, text: rest };
  }
}

/** Undefined for what a crash left half written. */
function parseStored<T>(text: string, path: string): T | undefined {
  let value: { version?: number } | null;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (value?.version !== undefined && value.version > STORE_VERSION) {
    throw new InputError(
      `${path}: stored in version ${value.version} of the format; upgrade infostation to read it`,
      { code: 'newer-version' },
    );
  }
  return value?.version === STORE_VERSION ? (value as T) : undefined;
}

export function readResults(folder: string): Results {
  const records: ResultRecord[] = [];
  const versions = new Map<string, string>();
  for (const { path, text } of linesIn(join(folder, 'records'))) {
    const record = parseStored<ResultRecord | { type: 'machine'; infostation: string }>(text, path);
    if (record?.type === 'machine') versions.set(path, record.infostation);
    else if (record)
      records.push(Object.assign(fromStoredRecord(record), { infostation: versions.get(path) }));
  }
  const results = new Results();
  for (const record of withoutFalseBounds(records, (ids) => readDetails(folder, ids))) results.add(record);
  return results;
}

/** An id has several details if its result was computed again. */
export function readDetails(folder: string, ids: ReadonlySet<string>): Map<string, Detail[]> {
  const details = new Map<string, Detail[]>();
  for (const { path, text } of linesIn(join(folder, 'details'))) {
    const id = /"id":"([^"]+)"/.exec(text)?.[1];
    const detail = id !== undefined && ids.has(id) && parseStored<Detail>(text, path);
    if (detail) details.set(id, [...(details.get(id) ?? []), detail]);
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
  const plan = parseStored<Plan>(
    withFile(path, () => readFileSync(path, 'utf8')),
    path,
  );
  if (!Array.isArray(plan?.groups))
    throw new InputError(`${path}: damaged; run the experiment again, which keeps every stored result`);
  return { ...plan, algorithms: plan.algorithms.map(fromStoredAlgorithm) };
}
