// The controls above the chart: the axis, the order, the filters of each series, and the legend.
import { categoryColor, html, nothing, picker, type Value, type Writing } from '../../components/extend.ts';
import type { SeriesResult, TimelineState } from './query.ts';
import type { Scene } from './scene.ts';
import { text } from './texts.ts';

type ChangeHandler = (changes: TimelineState) => void;

/**
 * The values that one of a series' filters offers: those that occur together with the choices in the earlier filters.
 *
 * @param chosen the chosen values of each of the series' filters
 */
function offeredValues({ filterValues, filterFields }: SeriesResult, index: number, chosen: Value[][]): Value[] {
  const field = filterFields[index];
  const earlierFields = filterFields.slice(0, index);
  const rows = (filterValues?.rows() ?? []).filter((row) =>
    earlierFields.every(({ name }, earlier) => !chosen[earlier].length || chosen[earlier].includes(row[name])),
  );
  const values = [...new Set(rows.map((row) => row[field.name]))];

  // Sort by the column's levels if it has any, and otherwise alphabetically. A missing value comes last.
  const rank = (value: Value) => (value === null ? Infinity : (field.levels?.indexOf(value) ?? 0));
  return values.sort((a, b) => rank(a) - rank(b) || String(a).localeCompare(String(b), 'en', { numeric: true }));
}

/** The choices of a series, by variable, after the viewer has changed one of its filters. */
function choicesAfter(series: SeriesResult, index: number, values: Value[]): Record<string, Value[]> {
  const chosen = series.filterFields.map((field) => field.chosen).with(index, values);

  // Drop the later choices that are no longer offered. A term from another body system, say, would leave no events.
  for (let later = index + 1; later < chosen.length; later++) {
    const offered = offeredValues(series, later, chosen);
    chosen[later] = chosen[later].filter((value) => offered.includes(value));
  }

  const entries = series.filterFields.map(({ variable }, position) => [variable, chosen[position]] as const);
  return Object.fromEntries(entries.filter(([, choices]) => choices.length));
}

function renderFilters(series: SeriesResult, state: TimelineState, write: Writing, onChange: ChangeHandler) {
  if (!series.filterValues) return nothing;
  const chosen = series.filterFields.map((field) => field.chosen);

  return series.filterFields.map((field, index) => {
    const control = picker({
      label: field.title,
      choices: offeredValues(series, index, chosen).map((value) => ({ value, label: write.value(value, field) })),
      selected: field.chosen,
      multiple: true,
      placeholder: text('timelineAll'),
      change: (values) => {
        onChange({ filters: { ...state.filters, [series.label]: choicesAfter(series, index, values) } });
      },
    });
    return html`<div class="control">
      <span class="muted hint clip" aria-hidden="true">${field.title}</span>
      ${control}
    </div>`;
  });
}

function renderSetting<T extends string>(
  label: string,
  choiceLabels: Record<T, string>,
  selected: T,
  onChange: (value: T) => void,
) {
  const choices = Object.entries<string>(choiceLabels).map(([value, choiceLabel]) => ({ value, label: choiceLabel }));
  return html`<div class="control">
    <span class="muted hint" aria-hidden="true">${label}</span>
    ${picker({ label, choices, selected: [selected], change: ([value]) => onChange(value as T) })}
  </div>`;
}

function renderKey(symbolClass: string, label: string) {
  return html`<span class="key muted"><i class=${symbolClass}></i>${label}</span>`;
}

/** A button that switches each series on and off, and then the meaning of the other symbols. */
function renderLegend(allSeries: SeriesResult[], onChange: ChangeHandler) {
  const off = allSeries.filter(({ events }) => !events).map(({ label }) => label);
  const switches = allSeries.map(({ label, events }, index) => {
    const isOn = !!events;
    const toggle = () => onChange({ off: isOn ? [...off, label] : off.filter((other) => other !== label) });
    return html`<button type="button" aria-pressed=${isOn} @click=${toggle}>
      <span class="swatch" .style=${`--color: ${categoryColor(index)}`}></span>${label}
    </button>`;
  });
  const doseKeys = allSeries.some(({ allDoses }) => allDoses)
    ? [renderKey('increase', text('timelineIncrease')), renderKey('decrease', text('timelineDecrease'))]
    : nothing;

  return html`<div class="legend" part="legend">
    ${switches}${renderKey('swatch', text('timelineTreatment'))}${renderKey('arrow', text('timelineArrow'))} ${doseKeys}
  </div>`;
}

export function renderControls({ result, layout, write }: Scene, state: TimelineState, onChange: ChangeHandler) {
  const axisLabels = { days: text('timelineDays'), dates: text('timelineDates') };
  const sortLabels = { subject: text('timelineSubject'), earliest: text('timelineEarliest') };
  return html`<div class="controls">
      ${renderSetting(text('timelineAxis'), axisLabels, layout.axis, (axis) => onChange({ axis }))}
      ${renderSetting(text('timelineSort'), sortLabels, layout.sort, (sort) => onChange({ sort }))}
      ${result.series.map((series) => renderFilters(series, state, write, onChange))}
    </div>
    ${renderLegend(result.series, onChange)}`;
}
