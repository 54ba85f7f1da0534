import type { Plan, SortKey } from '../../plan/plan.ts';
import type { Row } from '../../table/types.ts';
import type { GroupStacker } from './group-stacker.ts';
import type { LineWriter, SummaryLine } from './line-writer.ts';
import type { Tally } from './tally.ts';
import type { TypedExpr } from './typed-expr.ts';

/**
 * A run of lines in a summary table. It states its numbers in two ways, which must agree: `lines` computes them for
 * the screen from the results of its tallies, and `dataPlan` computes them within a plan, for an exported script.
 */
export interface Section {
  tallies: Tally[];
  /**
   * @param results the rows of each tally
   * @param groupSizes the number of rows, or of subjects, in each column
   */
  lines(writer: LineWriter, results: Row[][], groupSizes: Row[]): SummaryLine[];
  dataPlan(stacker: GroupStacker): SectionPlan;
}

/** A section's rows of `data`, before they are sorted and given the columns that all sections share. */
export interface SectionPlan {
  plan: Plan;
  /** The columns of `data` that the section has values for, as expressions over `plan`. */
  columns: Record<string, TypedExpr>;
  /** The order of its lines. */
  order: SortKey[];
}
