// A summary table, such as a study's "Table 1": a column for each group of `by`, and a section for each variable.
//
//                    Placebo      Drug         Total
//   Age                                                    <- a continuous section
//     Mean (SD)      75.2 (8.6)   74.4 (7.9)   74.8 (8.2)
//   Sex                                                    <- a categorical section
//     F              53 (61.6%)   40 (47.6%)   93 (54.7%)
//
// Each section runs a few small aggregates, and turns their results into lines. The sections are in `summary/`.
import { text } from '../../i18n/text.ts';
import type { Plan } from '../../plan/plan.ts';
import { combineBatches, type QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { atLeastOneSection, categoricalSection } from './categorical-section.ts';
import { continuousSection, isSummarisedAsContinuous } from './continuous-section.ts';
import { summaryDataPlan } from './data-plan.ts';
import { categoryFor, summaryLayout, type SummaryContext, type SummaryLayout } from './layout.ts';
import { LineWriter, rowForGroup, type SummaryLine } from './line-writer.ts';
import { nestedSection } from './nested-section.ts';
import type { Section } from './section.ts';
import { groupSizeTally, type Tally } from './tally.ts';
import { checkSummary } from './checks.ts';

export type { SummaryLine };

export interface Summary {
  heading: string;
  columns: { label: string; size: string }[];
  lines: SummaryLine[];
  /** The unrounded numbers. A row with no `group` belongs to the total. */
  data: Row[];
  empty: boolean;
  warnings: string[];
  /** Returns one plan whose result is `data`, for an exported script. */
  plan(): Plan;
}

/** The plans of a summary table, and how to turn their results into its lines. */
export function summary(context: SummaryContext): QueryBatch<Summary> {
  const layout = summaryLayout(context);
  const groupSizes = groupSizeTally(layout);
  const sections = createSections(layout, groupSizes);
  const batch = combineBatches([groupSizes, ...sections.flatMap(({ tallies }) => tallies)]);
  const checks = checkSummary(layout);

  return {
    plans: [...batch.plans, ...checks.plans],
    read(tables) {
      const [sizes, ...results] = batch.read(tables);

      // Each section takes the results of its tallies from the front of the list.
      const writer = new LineWriter(layout, [sizes, ...results]);
      const lines = sections.flatMap((section) =>
        section.lines(writer, results.splice(0, section.tallies.length), sizes),
      );

      return {
        heading: heading(layout),
        columns: columnHeaders(layout, writer, sizes),
        lines,
        data: writer.data,
        plan: () => summaryDataPlan(layout, sections),
        empty: !rowForGroup(sizes, undefined)?.n,
        warnings: checks.read(tables.slice(batch.plans.length)),
      };
    },
  };
}

function createSections({ context, variables }: SummaryLayout, groupSizes: Tally): Section[] {
  const sections = context.frame.per ? [atLeastOneSection(context, groupSizes)] : [];
  if (context.nested) return [...sections, nestedSection(context, variables, groupSizes)];

  for (const field of variables) {
    const isContinuous = isSummarisedAsContinuous(context, field);
    sections.push(isContinuous ? continuousSection(context, field) : categoricalSection(context, field, groupSizes));
  }
  return sections;
}

function heading({ context, variables, by }: SummaryLayout): string {
  const titles = context.formats.shortList(variables.map((field) => field.title));
  return by ? text('by', { value: titles, group: by.title }) : titles;
}

function columnHeaders({ context, by, columns }: SummaryLayout, writer: LineWriter, sizes: Row[]): Summary['columns'] {
  return columns.map((group) => ({
    label: by && group !== undefined ? categoryFor(context, by).label(group) : text('total'),
    size: text('groupSize', { count: writer.formatCount(rowForGroup(sizes, group)?.n) }),
  }));
}
