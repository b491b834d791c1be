// A folder holds one study. Whatever a changed study no longer reports is kept under earlier/.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, quote } from '../../model/errors.js';
import { fingerprint, slug, writeWhole } from '../../system/files.js';
import { tableOf, type Plan } from '../planning/plan.js';
import { readPlan, writePlan } from './store.js';

const LIST = '.report-files';
const MAIN_FILES = ['plan.json', 'report.html', 'report.md', 'results.csv'];

function reportFiles(folder: string): string[] {
  const list = join(folder, LIST);
  const names = existsSync(list) ? readFileSync(list, 'utf8').split('\n') : [];
  return names.filter((name) => /^(tables|figures|worst)\/[^/\\]+\.[a-z]+$/.test(name));
}

/** A table left over from an earlier plan could end up in a paper, so each report lists its files for the next to remove. */
export function replaceReportFiles(folder: string, current: readonly string[]): void {
  for (const name of reportFiles(folder))
    if (!current.includes(name)) rmSync(join(folder, name), { force: true });
  writeWhole(join(folder, LIST), current.join('\n'));
}

/** A damaged plan is replaced, as if there were none. */
function storedPlan(folder: string): Plan | undefined {
  try {
    return readPlan(folder);
  } catch (error) {
    if (error instanceof InputError && error.code !== 'newer-version') return undefined;
    throw error;
  }
}

/** Whether `plan` reports on every instance and algorithm of `earlier`, in the same tables. */
function covers(plan: Plan, earlier: Plan): boolean {
  const algorithmsBy = new Map<string, string[]>();
  for (const group of plan.groups) {
    for (const { key } of group.instances) {
      const place = `${key} ${tableOf(group, plan)}`;
      algorithmsBy.set(place, [...(algorithmsBy.get(place) ?? []), ...group.algorithms]);
    }
  }
  return earlier.groups.every((group) =>
    group.instances.every(({ key }) =>
      group.algorithms.every((name) => algorithmsBy.get(`${key} ${tableOf(group, earlier)}`)?.includes(name)),
    ),
  );
}

/** Refuses a folder that holds another study: one of another name, or one from another file that this does not include. */
export function requireSameStudy(folder: string, plan: Plan): void {
  const earlier = storedPlan(folder);
  if (
    !earlier ||
    (earlier.name === plan.name && ((earlier.file ?? plan.file) === plan.file || covers(plan, earlier)))
  )
    return;
  throw new InputError(
    `${folder} holds the study ${quote(earlier.name)}${earlier.file ? ` of ${earlier.file}` : ''}; choose another --out, or pass --replace, which moves its report to ${join(folder, 'earlier')}`,
  );
}

/** Stores a plan. Returns where the report of the one before was kept, if the new one will leave any of it out. */
export function replacePlan(folder: string, plan: Plan): string | undefined {
  const earlier = storedPlan(folder);
  let home: string | undefined;
  if (earlier && existsSync(join(folder, 'results.csv')) && !covers(plan, earlier)) {
    home = join(
      folder,
      'earlier',
      `${slug(earlier.name, 40)}-${fingerprint(JSON.stringify(earlier)).slice(0, 8)}`,
    );
    // Another shard may be doing the same, and the first copy is the true one.
    for (const name of [...MAIN_FILES, ...reportFiles(folder)])
      if (existsSync(join(folder, name)) && !existsSync(join(home, name)))
        writeWhole(join(home, name), readFileSync(join(folder, name)));
  }
  writePlan(folder, plan);
  return home;
}
