/** An undirected graph on the nodes 1 to `nodes`, with each edge listed once. */
export interface Graph {
  readonly nodes: number;
  readonly edges: readonly (readonly [number, number])[];
}
