/** A tournament tree over servers: each node holds, for each key, the largest value of any server below it. */
export class RoomTree {
  readonly values: Float64Array;

  /** `leaves` is a power of two. Node 1 is the root, and server `s` is node `leaves + s`. */
  constructor(
    readonly leaves: number,
    readonly keys: number,
    private readonly initial: number,
  ) {
    this.values = new Float64Array(2 * leaves * keys).fill(initial);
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

  /** The same values, with room for twice the servers. */
  doubled(): RoomTree {
    const { leaves, keys, values } = this;
    const tree = new RoomTree(2 * leaves, keys, this.initial);
    for (let cell = 0; cell < leaves * keys; cell++)
      tree.set(Math.floor(cell / keys), cell % keys, values[leaves * keys + cell]);
    return tree;
  }

  /** With one key: the leaf of the lowest server that has `need`, if any has. A descent with no branch to mispredict. */
  lowestWith(need: number): number {
    const { values, leaves } = this;
    let node = 1;
    while (node < leaves) node = 2 * node + +(values[2 * node] < need);
    return node;
  }

  /** False if no server below `node` has `needs` in every key. */
  mayHold(node: number, needs: Float64Array): boolean {
    const { values, keys } = this;
    for (let key = 0; key < keys; key++) if (values[node * keys + key] < needs[key]) return false;
    return true;
  }
}
