/** A tournament tree over servers: each node holds, for each key, the largest value of any server below it. */
export class RoomTree {
  readonly values: Float64Array;

  /** `leaves` is a power of two. Node 1 is the root, and server `s` is node `leaves + s`. */
  constructor(
    readonly leaves: number,
    readonly keys: number,
    initial: number,
  ) {
    this.values = new Float64Array(2 * leaves * keys).fill(initial);
  }

  set(server: number, key: number, value: number): void {
    const { values, keys } = this;
    for (let node = this.leaves + server; node >= 1 && values[node * keys + key] !== value; node >>= 1) {
      values[node * keys + key] = value;
      if (node > 1) value = Math.max(value, values[(node ^ 1) * keys + key]);
    }
  }

  /** False if no server below `node` has `needs` in every key. */
  mayHold(node: number, needs: Float64Array): boolean {
    const { values, keys } = this;
    for (let key = 0; key < keys; key++) if (values[node * keys + key] < needs[key]) return false;
    return true;
  }
}
