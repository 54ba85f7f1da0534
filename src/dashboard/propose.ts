// A first dashboard for any tables.
import type { LinkSpec } from '../board/links/links.ts';
import type { Table } from '../table/table.ts';
import { isTemporal, type Cell, type ColumnInfo } from '../table/types.ts';
import { codedOf } from '../table/vector.ts';
import { collection, type Collection } from './collection.ts';
import { dashboard } from './dashboard.ts';
import type { DashboardSpec } from './spec.ts';

export interface Explored {
  name: string;
  src: string;
  table: Table;
}

interface Profile extends ColumnInfo {
  values: readonly Cell[];
  isKey: boolean;
}

/** Only so many columns of a table are looked at. */
const MOST_COLUMNS = 200;
const plain = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const soundsLikeId = (name: string) =>
  /(^|[_ .])(id|key|code|no|nr)$|^(u?subj|study|site)id$|seq$/i.test(name) || /[a-z]I[dD]$/.test(name);

function profilesOf(table: Table): Profile[] {
  return table.stored.slice(0, MOST_COLUMNS).map(({ vector, ...info }) => {
    const values = codedOf(vector).cells.slice(1);
    const canBeKey = info.type === 'text' || (info.type === 'number' && values.every(Number.isInteger));
    return { ...info, values, isKey: canBeKey && table.length > 1 && values.length === table.length };
  });
}

/** How likely a column is to name the rows of another table by their key: 0 for not at all. */
function likelihood(own: Profile, key: Profile, parent: string): number {
  if (own.type !== key.type || !own.values.length) return 0;
  const a = plain(own.name);
  const b = plain(key.name);
  const stem = plain(parent).replace(/(ie|e)?s$/, '');
  const byName = a === b && a !== 'id' ? 2 : a !== b && a.startsWith(stem) && a.endsWith(b) ? 3 : 0;
  // Small numbers lie among any table's ids by chance, and texts do not.
  if (!byName && (own.type !== 'text' || own.values.length < 5)) return 0;
  const keys = new Set(key.values);
  const share = own.values.filter((value) => keys.has(value)).length / own.values.length;
  return share >= 0.8
    ? byName +
        share +
        +soundsLikeId(key.name) +
        (own.isKey ? key.values.length - own.values.length : 1) / key.values.length
    : 0;
}

/** The likeliest links that form no loop. */
function likelyLinks(names: string[], profiles: Profile[][]): LinkSpec[] {
  const candidates = names.flatMap((parent, up) =>
    profiles[up]
      .filter(({ isKey }) => isKey)
      .flatMap((key) =>
        names.flatMap((child, down) =>
          up === down
            ? []
            : profiles[down].map((own) => ({
                up,
                down,
                link: { parent, child, by: [own.name === key.name ? key.name : `${own.name} = ${key.name}`] },
                score: likelihood(own, key, parent),
              })),
        ),
      ),
  );
  let trees = names.map((_, index) => index);
  return candidates
    .filter(({ score }) => score)
    .sort((a, b) => b.score - a.score)
    .flatMap(({ up, down, link }) => {
      const a = trees[up];
      const b = trees[down];
      trees = trees.map((tree) => (tree === a ? b : tree));
      return a === b ? [] : [link];
    });
}

function pageOf(table: Table, columns: Profile[]): Collection {
  const telling = columns.filter(({ name, values }) => values.length > 1 && !soundsLikeId(name));
  const isFew = ({ type, values, valueLabels }: Profile) =>
    !isTemporal(type) && (!!valueLabels || values.length <= (type === 'number' ? 7 : 12));
  const numbers = telling.filter((each) => each.type === 'number' && !isFew(each));
  const many = telling.filter(
    (each) => each.type === 'text' && !isFew(each) && each.values.length <= Math.min(5000, table.length / 2),
  );
  const isLong = ({ values }: Profile) => values.length > 5 || values.some((value) => String(value).length > 14);
  const charts = [
    ...telling
      .filter(isFew)
      .slice(0, 4)
      .map((each) => ({ x: each.name, horizontal: (each.type === 'text' && isLong(each)) || undefined })),
    ...numbers.slice(0, 4).map(({ name }) => ({ type: 'histogram', x: name })),
    ...telling
      .filter(({ type }) => isTemporal(type))
      .slice(0, 1)
      .map(({ name }) => ({ type: 'timeline', x: name })),
    ...many.slice(0, 2).map(({ name }) => ({ x: name, sort: 'value' as const, limit: 10, horizontal: true })),
    ...(numbers.length > 1 ? [{ type: 'scatter', x: numbers[0].name, y: numbers[1].name }] : []),
  ];
  const boxes = numbers
    .slice(0, 3)
    .reduce(
      (all, { name }) => all.add('value', { stat: 'median', of: name }),
      collection().add('value', { label: 'Rows' }),
    );
  return charts.reduce((all, options) => all.chart(options), boxes).add('table');
}

export function proposed(files: readonly Explored[]): DashboardSpec {
  const profiles = files.map(({ table }) => profilesOf(table));
  const start = dashboard({
    shell: { heading: files.map(({ name }) => name).join(', ') },
    links: likelyLinks(
      files.map(({ name }) => name),
      profiles,
    ),
  });
  return files
    .reduce(
      (all, { name, src, table }, index) => {
        const key = profiles[index].find((each, place) => each.isKey && (!place || soundsLikeId(each.name)));
        return all
          .source({ name, src, primaryKey: key && [key.name] })
          .page(name, pageOf(table, profiles[index]), { from: name });
      },
      start.shared(collection().add('panel')),
    )
    .toJSON();
}
