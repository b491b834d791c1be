// Graphs in the DIMACS .col format, from which the reduction makes instances.
import { at, count, InputError, quote } from '../../model/errors.js';
import type { Graph } from '../../model/graph.js';
import { enforceLimit } from '../../model/limits.js';
import { HEAD_LENGTH, isComment, linesOf, readText, type Note } from '../text/text.js';

const PROBLEM_LINE = /^[ \t"]*p[ \t,;"]+(?:edges?|col)[ \t,;"]+(\d+)[ \t,;"]+(\d+)[ \t,;"]*$/im;
const EDGE_LINES = /^e \d+ \d+ *\ne \d+ \d+ *$/m;

export const isDimacs = (text: string): boolean => PROBLEM_LINE.test(text.slice(0, HEAD_LENGTH));
export const hasEdgeLines = (text: string): boolean => EDGE_LINES.test(text.slice(0, HEAD_LENGTH));

const wordsIn = (content: string): string[] => content.split(/[\s,;"]+/, 10).filter(Boolean);

/** Reads on to the line "p edge NODES EDGES", and gives what it announces. */
function problemLineIn(lines: ReturnType<typeof linesOf>): { nodes: number; edges: number; line: number } {
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const { line, content } = next.value;
    if (/^e$/i.test(wordsIn(content)[0]))
      throw new InputError(`line ${line}: an edge comes before the line "p edge NODES EDGES"`);
    const match = PROBLEM_LINE.exec(content);
    if (!match) continue;
    at(`line ${line}`, () => enforceLimit('nodes', Number(match[1])));
    return { nodes: Number(match[1]), edges: Number(match[2]), line };
  }
  throw new InputError('not a DIMACS graph: there is no line "p edge NODES EDGES"');
}

/** The lower node comes first. Undefined for a comment, and for the weight of a node. */
function edgeOf(content: string, nodes: number): [number, number] | undefined {
  const [tag, ...ends] = wordsIn(content);
  if (/^[cn]$/i.test(tag) || isComment(content)) return undefined;
  const [u, v] = ends.map(Number).sort((a, b) => a - b);
  if (!/^e$/i.test(tag) || ends.length !== 2 || !Number.isInteger(u) || !Number.isInteger(v))
    throw new InputError(`expected an edge "e U V", but found ${quote(content)}`);
  if (u < 1 || v > nodes) throw new InputError(`node ${u < 1 ? u : v} is not among 1 to ${nodes}`);
  return [u, v];
}

/**
 * Parses a DIMACS .col graph. An edge may be listed in both directions, and counted once or twice. An edge from a node
 * to itself is dropped, as the published chromatic numbers assume, and `onNote` is told so.
 */
export function parseGraph(text: string, onNote?: (message: string) => void): Graph {
  const lines = linesOf(text);
  const header = problemLineIn(lines);
  const edges = new Map<number, [number, number]>();
  let listed = 0;
  let firstLoop: string | undefined;
  for (const { line, content } of lines) {
    const edge = at(`line ${line}`, () => edgeOf(content, header.nodes));
    if (!edge) continue;
    const [u, v] = edge;
    if (u === v) firstLoop ??= `node ${u} on line ${line}`;
    listed++;
    at(`line ${line}`, () => enforceLimit('requests', listed));
    edges.set(u * (header.nodes + 1) + v, edge);
  }
  if (![listed, edges.size].includes(header.edges))
    throw new InputError(
      `line ${header.line} announces ${header.edges} edges, but the file lists ${listed}${listed < header.edges ? '; is it cut off?' : ''}`,
    );
  const proper = [...edges.values()].filter(([u, v]) => u !== v);
  if (firstLoop)
    onNote?.(`dropped ${count(edges.size - proper.length, 'self-loop')}, the first at ${firstLoop}`);
  return { nodes: header.nodes, edges: proper };
}

export function readGraph(path: string, note?: Note): Graph {
  return readText(path, (text) => parseGraph(text, (message) => note?.(`${path}: ${message}`)));
}
