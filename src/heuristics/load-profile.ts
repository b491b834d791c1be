interface Node {
  /** Added to every row below. */
  own: number;
  /** The highest load below, counting `own`. */
  peak: number;
  left?: Node;
  right?: Node;
}

/** One server's load in every row, as a segment tree that has nodes only where something was added. */
export class LoadProfile {
  private readonly root: Node = { own: 0, peak: 0 };

  constructor(private readonly rows: number) {}

  add(from: number, to: number, amount: number): void {
    const visit = (node: Node, low: number, high: number): void => {
      const middle = (low + high) >> 1;
      if (from <= low && high <= to) node.own += amount;
      else {
        if (from < middle) visit((node.left ??= { own: 0, peak: 0 }), low, middle);
        if (to > middle) visit((node.right ??= { own: 0, peak: 0 }), middle, high);
      }
      node.peak = node.own + Math.max(node.left?.peak ?? 0, node.right?.peak ?? 0);
    };
    if (from < to) visit(this.root, 0, this.rows);
  }

  /** Whether the load is above `most` in one of the rows `from` to `to - 1`. */
  exceeds(from: number, to: number, most: number): boolean {
    return from < to && exceeds(this.root, 0, this.rows, from, to, most);
  }
}

function exceeds(
  node: Node | undefined,
  low: number,
  high: number,
  from: number,
  to: number,
  most: number,
): boolean {
  if (!node) return most < 0;
  if (node.peak <= most) return false;
  if (from <= low && high <= to) return true;
  const middle = (low + high) >> 1;
  return (
    (from < middle && exceeds(node.left, low, middle, from, to, most - node.own)) ||
    (to > middle && exceeds(node.right, middle, high, from, to, most - node.own))
  );
}
