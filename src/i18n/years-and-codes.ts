// Which numbers name something, and so are written with no thousands separator.
import type { Extent } from '../plan/bins.ts';
import type { Field } from '../plan/frame.ts';

export type NamedColumn = Partial<Pick<Field, 'name' | 'variable' | 'label' | 'isKey' | 'valueLabels'>>;

// These are matched against a name in lower-case words, such as "order id".
const CODE = /\b(id|key|code|zip|plz|fips|sku|isbn|ean|upc|[a-z]{0,2}seq)( \d+)?$|^id\b|(zip|post|postal|bar)code$/;
/** Many ordinary words end in "id", such as "paid" and "lipid". */
const JOINED_ID = /(subj|subject|study|site|patient|order|user|customer|product|item|employee|record|case|geo)id$/;
/** "order no" is a code, but "total number" is not. */
const NUMBERED = /. (no|nr|num|number)$/;
const YEAR = /(year|yr|jahr)\b|\b(fy|yob|année|annee|año|ano|anno|cohort|season|vintage|born|built|founded)\b/;
const AMOUNT = /\b(total|sum|count|n|amount|price|cost|sales|revenue|income|salary|votes|size)\b/;
/** "orders per zip" is not a zip code. */
const RATE = /\b(per|by)\b|\b(number|lines) of\b/;

const FIRST_YEAR = 1000;
const LAST_YEAR = 2999;

/** Splits `orderID`, `order_id` and `Order ID` alike. */
function inWords(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/(\p{L})(\d)/gu, '$1 $2');
  return (spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(' ');
}

/**
 * Whether a column of numbers holds years, keys or codes, and not amounts. Its values must be whole, and:
 * - it is part of a primary key or a link; or
 * - its name or label is that of a code, such as `orderID`, `zip` or `invoice_no`; or
 * - its name or label is that of a year, and all its values have four digits and are below 3000; or
 * - its least and its greatest value have value labels.
 *
 * @param getExtent is called only for a column that may be one, because it can cost a query
 */
export function isYearOrCode(column: NamedColumn, getExtent: () => Extent | undefined): boolean {
  const { isKey, valueLabels } = column;
  const names = [column.variable ?? column.name ?? '', column.label ?? ''].map(inWords);
  const isNamed = (pattern: RegExp) => names.some((name) => pattern.test(name) && !RATE.test(name));
  const isAmount = names.some((name) => AMOUNT.test(name));

  const isCode = isKey || isNamed(CODE) || isNamed(JOINED_ID) || (!isAmount && isNamed(NUMBERED));
  const mayBeYear = !isAmount && isNamed(YEAR);
  const labels = isAmount ? undefined : valueLabels;
  const extent = isCode || mayBeYear || labels ? getExtent() : undefined;
  if (!extent?.integers) return false;

  const { min, max } = extent;
  if (isCode || (mayBeYear && min >= FIRST_YEAR && max <= LAST_YEAR)) return true;
  return !!labels && Object.hasOwn(labels, min) && Object.hasOwn(labels, max);
}
