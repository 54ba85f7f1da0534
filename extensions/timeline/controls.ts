import { categoryColor, html, nothing, picker, type Value, type Writing } from '../../components/extend.ts';
import type { Answer, Saved } from './ask.ts';
import type { Axis } from './axis.ts';
import { t } from './texts.ts';

type Series = Answer['series'][0];

export const button = (label: string, strokes: string, act: () => void, can = true) =>
  html`<button
    class="tool"
    type="button"
    aria-label=${label}
    title=${label}
    aria-disabled=${!can}
    @click=${() => can && act()}
  >
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${strokes}></path></svg>
  </button>`;

/** The values that one local filter offers, under those before it. */
function offeredBy({ offered, fields }: Series, at: number, chosen: Value[][]): Value[] {
  const rows = offered?.rows() ?? [];
  const left = rows.filter((row) =>
    fields.slice(0, at).every(({ name }, each) => !chosen[each].length || chosen[each].includes(row[name])),
  );
  const values = [...new Set(left.map((row) => row[fields[at].name]))];
  const place = (value: Value) => (value === null ? Infinity : (fields[at].levels?.indexOf(value) ?? 0));
  return values.sort((a, b) => place(a) - place(b) || String(a).localeCompare(String(b), 'en', { numeric: true }));
}

function renderFilters(series: Series, saved: Saved, change: (changes: Saved) => void, write: Writing) {
  const chosen = series.fields.map((field) => field.chosen);
  const choose = (at: number, values: Value[]) => {
    const next = chosen.with(at, values);
    // A term that the new body system lacks would leave no events.
    for (let later = at + 1; later < next.length; later++) {
      next[later] = next[later].filter((value) => offeredBy(series, later, next).includes(value));
    }
    const own = Object.fromEntries(
      series.fields.flatMap(({ variable }, each) => (next[each].length ? [[variable, next[each]]] : [])),
    );
    change({ filters: { ...saved.filters, [series.label]: own } });
  };
  return series.fields.map(
    (field, at) =>
      html`<div class="control">
        <span class="muted hint clip" aria-hidden="true">${field.title}</span>
        ${picker({
          label: field.title,
          choices: offeredBy(series, at, chosen).map((value) => ({ value, label: write.value(value, field) })),
          selected: chosen[at],
          multiple: true,
          placeholder: t('timelineAll'),
          change: (values) => choose(at, values),
        })}
      </div>`,
  );
}

/** The axis, the order, the local filters, and a legend that switches each series. */
export function renderControls(
  { series }: Answer,
  saved: Saved & { axis: Axis },
  change: (changes: Saved) => void,
  write: Writing,
) {
  const setting = (name: 'axis' | 'sort', label: string, labels: Record<string, string>) =>
    html`<div class="control">
      <span class="muted hint" aria-hidden="true">${label}</span>
      ${picker({
        label,
        choices: Object.entries(labels).map(([value, words]) => ({ value, label: words })),
        selected: [saved[name] ?? null],
        change: ([value]) => change({ [name]: value }),
      })}
    </div>`;
  const off = series.flatMap(({ label, events }) => (events ? [] : label));
  const toggle = ({ label, events }: Series, at: number) =>
    html`<button
      type="button"
      aria-pressed=${!!events}
      @click=${() => change({ off: events ? [...off, label] : off.filter((each) => each !== label) })}
    >
      <span class="swatch" .style=${`--color: ${categoryColor(at)}`}></span>${label}
    </button>`;
  const key = (kind: string, label: string) => html`<span class="key muted"><i class=${kind}></i>${label}</span>`;
  return html`<div class="controls">
      ${setting('axis', t('timelineAxis'), { days: t('timelineDays'), dates: t('timelineDates') })}
      ${setting('sort', t('timelineSort'), { subject: t('timelineSubject'), earliest: t('timelineEarliest') })}
      ${series.map((each) => (each.offered ? renderFilters(each, saved, change, write) : nothing))}
    </div>
    <div class="legend" part="legend">
      ${series.map(toggle)}${key('swatch', t('timelineTreatment'))}${key('arrow', t('timelineArrow'))}
      ${series.some(({ history }) => history) ? [key('increase', t('timelineIncrease')), key('decrease', t('timelineDecrease'))] : nothing}
    </div>`;
}
