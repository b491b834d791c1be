import { InputError, quote } from './errors.js';

/** An undirected graph on the nodes 1 to `nodes`, with each edge listed once. */
export interface Graph {
  /** The number of nodes. */
  readonly nodes: number;
  /** The two different nodes that each edge joins. */
  readonly edges: readonly (readonly [number, number])[];
}

export function validateGraph({ nodes, edges }: Graph): void {
  if (!Number.isInteger(nodes) || nodes < 0 || !Array.isArray(edges))
    throw new InputError('a graph needs a number of nodes and a list of edges');
  const isNode = (node: number): boolean => Number.isInteger(node) && node >= 1 && node <= nodes;
  const seen = new Set<number>();
  for (const edge of edges) {
    if (edge?.length !== 2 || !edge.every(isNode) || edge[0] === edge[1])
      throw new InputError(`the edge ${quote(edge)} must join two different nodes from 1 to ${nodes}`);
    const key = Math.min(...edge) * nodes + Math.max(...edge);
    if (seen.has(key)) throw new InputError(`the edge ${quote(edge)} is listed twice`);
    seen.add(key);
  }
}
