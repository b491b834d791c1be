// The form of a certificate: which fields are lists, whole numbers and exact numbers. A caller of the library may pass
// anything, and the other files of this folder rely on these tests.
import { isRecord } from '../../arrays.js';
import type { CostCertificate } from '../../cost-evidence.js';
import { InputError, quote } from '../../errors.js';
import { toRational, type Exact } from '../../exact-number.js';
import { ensure } from '../certificates/verifying.js';
import { within } from './within.js';

type Fields = Readonly<Record<string, unknown>>;

function fieldsOf(value: unknown): Fields {
  ensure(isRecord(value), 'an object is expected');
  return value;
}

function listOf(value: unknown, name: string): readonly unknown[] {
  ensure(Array.isArray(value), `${name} must be a list`);
  return value;
}

function isExact(value: unknown): boolean {
  try {
    return ['number', 'string'].includes(typeof value) && toRational(value as Exact).den > 0n;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function ensureExact(value: unknown, name: string): void {
  ensure(isExact(value), `${name} must be a number`);
}

function ensureWhole(value: unknown, name: string): void {
  ensure(Number.isSafeInteger(value), `${name} must be a whole number below 2^53`);
}

function ensureWholes(value: unknown, name: string): void {
  // Unlike `every`, this does not skip the holes of a sparse array.
  const bad = listOf(value, name).findIndex((entry) => !Number.isSafeInteger(entry));
  ensure(bad < 0, `entry ${bad + 1} of ${name} must be a whole number below 2^53`);
}

function verifyNodeForm(value: unknown): void {
  const node = fieldsOf(value);
  const keys = ['slice', 'clique', 'prices'].filter((key) => key in node);
  ensure(keys.length === 1, 'exactly one of slice, clique and prices is expected');
  if (keys[0] !== 'prices') {
    ensureWhole(node[keys[0]], keys[0]);
    return ensureWhole(node.atMost, 'atMost');
  }
  ensureWholes(node.prices, 'prices');
  ensureWholes(node.charges, 'charges');
  for (const pair of listOf(node.cliqueCharges, 'cliqueCharges')) {
    ensure(Array.isArray(pair) && pair.length === 2, 'cliqueCharges must be pairs');
    ensureWholes(pair, 'a pair in cliqueCharges');
  }
}

function verifyWindowForm(value: unknown): void {
  const { from, to, requests, scale, cliques, tree } = fieldsOf(value);
  ensureExact(from, 'from');
  ensureExact(to, 'to');
  ensureExact(scale, 'scale');
  ensureWholes(requests, 'requests');
  for (const [at, clique] of listOf(cliques, 'cliques').entries()) ensureWholes(clique, `clique ${at}`);
  for (const [at, node] of listOf(tree, 'tree').entries())
    within(`at node ${at + 1}`, () => verifyNodeForm(node));
}

function verifyCaseForm(value: unknown): void {
  const { mostServers, windows } = fieldsOf(value);
  if (mostServers !== undefined) ensureWhole(mostServers, 'mostServers');
  for (const [at, window] of listOf(windows, 'windows').entries())
    within(`in window ${at + 1}`, () => verifyWindowForm(window));
}

function verifyBranchingForm({ copies, filled, tree }: Fields): void {
  ensureWholes(copies, 'copies');
  for (const fill of listOf(filled, 'filled')) ensureWholes(fill, 'a fill');
  for (const node of listOf(tree, 'tree'))
    if (Array.isArray(node)) ensureWholes(node, 'a branch');
    else ensureWholes(fieldsOf(node).prices, 'prices');
}

/** Their own checker tests the values, but takes the lists for granted. */
function verifyServersForm(value: unknown): void {
  const fields = fieldsOf(value);
  ensureWhole(fields.bound, 'the bound');
  ensureWholes(fields.requests, 'requests');
  if (fields.kind === 'pattern-lp') ensureWholes(fields.prices, 'prices');
  if (fields.kind === 'branch-and-price') verifyBranchingForm(fields);
  if (fields.kind !== 'search-tree') return;
  for (const step of listOf(fields.forced, 'forced')) fieldsOf(step);
  ensureWholes(fields.tree, 'tree');
}

export function verifyForm(certificate: CostCertificate): void {
  const { kind, bound, servers, cases } = fieldsOf(certificate);
  ensure(kind === 'busy-periods', `its kind is ${quote(kind)}`);
  ensureExact(bound, 'the bound');
  for (const [at, entry] of listOf(servers, 'servers').entries())
    within(`in entry ${at + 1} of servers`, () => verifyServersForm(entry));
  for (const [at, own] of listOf(cases, 'cases').entries())
    within(`in case ${at + 1}`, () => verifyCaseForm(own));
}
