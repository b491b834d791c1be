export const NO_SERVER = -1;

/**
 * A tournament tree over servers. Each server has a value for each of a few keys, and each node holds the largest
 * values below it. Node 1 is the root, the children of node n are 2n and 2n + 1, and server s is node `leaves + s`.
 */
export class RoomTree {
  private readonly values: Float64Array;

  /** `leaves` is a power of two. */
  constructor(
    readonly leaves: number,
    private readonly keys: number,
    initial: number,
  ) {
    this.values = new Float64Array(2 * leaves * keys).fill(initial);
  }

  /** The largest value of a key below a node. */
  largest(node: number, key: number): number {
    return this.values[node * this.keys + key];
  }

  set(server: number, key: number, value: number): void {
    const { values, keys } = this;
    for (let node = this.leaves + server; values[node * keys + key] !== value; node >>= 1) {
      values[node * keys + key] = value;
      if (node === 1) break;
      const sibling = values[(node ^ 1) * keys + key];
      if (sibling > value) value = sibling;
    }
  }

  /** False if no server below a node has `needs` in every key. */
  mayHold(node: number, needs: Float64Array): boolean {
    const { values, keys } = this;
    for (let key = 0; key < keys; key++) if (values[node * keys + key] < needs[key]) return false;
    return true;
  }

  /** For a tree with one key: the lowest server that has `need`, or the last one if none has. */
  lowestWith(need: number): number {
    const { values, leaves } = this;
    let node = 1;
    // An addition, since a processor could not predict an `if` here.
    while (node < leaves) node = 2 * node + +(values[2 * node] < need);
    return node - leaves;
  }
}
