// What a view says about itself under its heading: its own conditions, its weights, and whose rows it counts.
import type { Formats } from '../../i18n/format.ts';
import { text } from '../../i18n/text.ts';
import type { Range } from '../../plan/conditions.ts';
import { parseNames, type List } from '../../util/attributes.ts';
import type { Catalog } from '../catalog.ts';
import type { Picks } from '../picks/registry.ts';
import type { ResolvedPicks } from '../picks/resolved.ts';
import { pickedValues, type Picked } from '../picks/spec.ts';
import { columnTitle, describeWhere } from './describe-where.ts';
import type { ResolvedView } from './resolve-view.ts';
import { FLAG_VALUE } from '../../table/blanks.ts';
import type { Field } from '../../plan/frame.ts';

export interface CaptionOptions {
  where?: string;
  picks?: List;
  per?: string;
  subjects?: string;
  stat?: string;
  responses?: unknown;
  includeMissing?: boolean;
}

interface Services {
  catalog: Catalog;
  picks: Picks;
}

const MAX_PICKED_VALUES = 8;
/** These come out the same with any positive weights. */
const UNWEIGHTED_STATS = ['distinct', 'min', 'max'];

function describePicked({ variables, values }: ResolvedPicks, formats: Formats, maxValues: number): string {
  const selected = values?.selected ?? [];
  if (values?.kind === 'range') return formats.range((values.clauses?.[0].range ?? selected) as Range, variables[0]);
  if (!selected.length) return text('none');

  const describe = (picked: Picked) =>
    pickedValues(picked)
      .map((value, index) => formats.value(value, variables[index]))
      .join(' – ');
  return formats.shortList(selected.slice(0, maxValues).map(describe), maxValues, selected.length);
}

/** Picks that are set side by side share a phrase, as no row has both values: "Parameter: ALT and AST". */
function describePicks(board: Services, view: ResolvedView, names: string[], formats: Formats, maxValues: number) {
  const phrases = new Map<string, string>();
  for (const name of new Set(names)) {
    const picks = board.picks.get(name);
    if (!picks.values?.condition) continue;

    const { dataset, variables } = picks;
    const title = variables.map(columnTitle).join(' – ');
    const picked = describePicked(picks, formats, maxValues);
    const key = view.pairing({ dataset, info: variables[0], via: name }) ? title : `@${name}`;
    const partner = phrases.get(key);
    phrases.set(key, partner ? `${partner} ${text('and')} ${picked}` : `${title}: ${picked}`);
  }
  return [...phrases.values()];
}

/**
 * A phrase for each condition that narrows this view alone: its `where`, and its picked values.
 * @param maxValues the most picked values to list, before the rest are only counted
 */
export function describeOwnConditions(
  board: Services,
  view: ResolvedView,
  { where, picks }: CaptionOptions,
  formats: Formats,
  maxValues = MAX_PICKED_VALUES,
): string[] {
  const findColumn = (name: string) => {
    const reference = view.references.one(name);
    // The title alone would not say which side of paired picks is meant.
    return view.pairing(reference) ? undefined : reference.info;
  };
  const pickNames = [...view.references.usedPicks, ...(parseNames(picks, 'picks') ?? [])];
  const phrases = [
    ...describeWhere(where, findColumn, formats),
    ...describePicks(board, view, pickNames, formats, maxValues),
  ];
  return [...new Set(phrases)];
}

/** Whether a statistic uses the values of a column, and does not only count the rows that have one. */
function usesValues({ type, isKey }: Field, { stat, responses }: CaptionOptions): boolean {
  if (responses || stat === 'count') return false;
  if (stat === 'percent') return type === 'number' && !isKey;
  return stat !== undefined || type === 'number';
}

/** With `per` on an ancestor, whose rows count: the ancestor's or, for a statistic of the child's column, the child's. */
function countedDataset({ dataset, fields, ancestorOwns }: ResolvedView, options: CaptionOptions): string | undefined {
  if (!ancestorOwns || options.stat === 'distinct') return undefined;
  const isOfChild = fields.of?.some((field) => usesValues(field, options) && !ancestorOwns(field));
  return isOfChild ? dataset : options.subjects || options.per;
}

/** To group by a flag leaves out its blanks, which are most rows. Only a percent within colours still counts them. */
function describeFlags({ fields }: ResolvedView, { includeMissing, stat }: CaptionOptions): string[] {
  const groups = [...(stat === 'percent' ? [] : (fields.color ?? [])), ...(fields.facet ?? []), ...(fields.by ?? [])];
  const flags = includeMissing ? [] : groups.filter(({ blanks }) => blanks === 'flag');
  return flags.map(({ title }) => `${title}: ${FLAG_VALUE}`);
}

/** The phrases of a view's caption: its own conditions, whose rows it counts, and its weights. */
export function describeView(
  board: Services,
  view: ResolvedView,
  options: CaptionOptions,
  formats: Formats,
  maxValues?: number,
): string[] {
  const conditions = describeOwnConditions(board, view, options, formats, maxValues);
  const phrases = [...new Set([...conditions, ...describeFlags(view, options)])];

  const counted = countedDataset(view, options);
  if (counted) phrases.push(text('countsRowsOf', { name: board.catalog.title(counted) }));

  const weight = view.fields.weight?.[0];
  if (weight && !UNWEIGHTED_STATS.includes(options.stat ?? '')) {
    phrases.push(text('weightedBy', { name: weight.title }));
  }
  return phrases;
}
