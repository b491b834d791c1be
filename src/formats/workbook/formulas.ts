// A library that writes a formula cannot compute it. XlsxWriter saves 0 as its value, unless it is given one.
import { faultyCell } from '../tables/table.js';

export const RECALCULATE = 'open the workbook in a spreadsheet, recalculate all cells and save it again';

export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

/** Finds the formulas of a sheet that are saved as 0. Another value in their column suggests that they were computed. */
export class ZeroFormulas {
  /** By column: the cells whose formula is saved as 0. */
  private readonly zeros = new Map<number, { row: number; name: string }[]>();
  /** The columns that have a formula with another value. */
  private readonly computed = new Set<number>();
  /** By column: the last row of a formula that fills several cells, of which only the first holds it. */
  private readonly arrayEnds = new Map<number, number>();

  addArray(firstColumn: number, last: CellPlace): void {
    for (let column = firstColumn; column <= last.column; column++) this.arrayEnds.set(column, last.row);
  }

  isInArray(row: number, column: number): boolean {
    return row <= (this.arrayEnds.get(column) ?? -1);
  }

  add(row: number, column: number, name: string | undefined, isZero: boolean): void {
    if (!isZero) {
      this.computed.add(column);
      return;
    }
    if (!this.zeros.has(column)) this.zeros.set(column, []);
    this.zeros.get(column)!.push({ row, name: name ?? `${column + 1}` });
  }

  /** For a workbook that awaits its calculation. */
  *faults(): Generator<CellPlace & { fault: string }> {
    for (const [column, cells] of this.zeros) {
      if (this.computed.has(column)) continue;
      for (const { row, name } of cells) {
        const detail = `the formula in cell ${name} has no computed value, only the 0 that a program saved in its place`;
        yield { row, column, fault: faultyCell(detail, RECALCULATE) };
      }
    }
  }

  /** A program may have given only some formulas a value, and a spreadsheet may have saved its zeros again. */
  doubts(awaitsCalculation: boolean): Map<number, string> {
    const doubts = new Map<number, string>();
    for (const [column, cells] of this.zeros) {
      const isMixed = this.computed.has(column);
      const isDoubtful = awaitsCalculation ? isMixed : !isMixed && cells.length > 1;
      const which = isMixed ? `saved as 0, as in cell ${cells[0].name}` : 'all saved as 0';
      if (isDoubtful)
        doubts.set(column, `has formulas that are ${which}; if they were never computed, ${RECALCULATE}`);
    }
    return doubts;
  }
}
