// An integer linear program in the form that every back end and `export` can take.
import { enforceLimit } from '../../model/limits.js';

export type Term = readonly [variable: number, coefficient: number];

export interface LinearForm {
  readonly name: string;
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
}

export interface Constraint extends LinearForm {
  readonly sense: '<=' | '=' | '>=';
  readonly limit: number;
}

/** Minimize `objective`. All variables are binary. For a back end, all numbers are whole. */
export interface IlpModel {
  readonly objective: LinearForm;
  readonly names: readonly string[];
  readonly constraints: readonly Constraint[];
}

export function times(coefficient: number, variables: readonly number[]): Term[] {
  return variables.map((variable) => [variable, coefficient]);
}

function linearForm(name: string, terms: readonly Term[]): LinearForm {
  const variables = terms.map(([variable]) => variable);
  const coefficients = terms.map(([, coefficient]) => coefficient);
  return { name, variables, coefficients };
}

/** A model that is being written. */
export class Program {
  private readonly names: string[] = [];
  private readonly constraints: Constraint[] = [];

  /** Adds a variable and returns its number. They count from 0. */
  variable(name: string): number {
    return this.names.push(name) - 1;
  }

  constrain(name: string, terms: readonly Term[], sense: Constraint['sense'], limit: number): void {
    this.constraints.push({ ...linearForm(name, terms), sense, limit });
  }

  /** If `premise` is 1, so is at least one of `conclusions`. */
  imply(name: string, premise: number, conclusions: readonly number[]): void {
    this.constrain(name, [[premise, 1], ...times(-1, conclusions)], '<=', 0);
  }

  minimize(name: string, terms: readonly Term[]): IlpModel {
    return { objective: linearForm(name, terms), names: this.names, constraints: this.constraints };
  }
}

/** jslp keeps a dense tableau, which also has a row for each variable's upper bound. */
export function enforceTableauSize({ names, constraints }: IlpModel): void {
  enforceLimit('denseCells', names.length * (names.length + constraints.length));
}
