// The steps along the x axis of a timeline: calendar periods, numbers, or categories such as visits.
import { isFinite, isPresent } from '../../expr/expr.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import { countDistinct, distinctValues, profileColumn } from '../../plan/profile.ts';
import { isTemporal, type Value } from '../../table/types.ts';
import { toCell, toJsonValue } from '../../table/values.ts';
import { paddedAxis } from '../axes.ts';
import { axisField, reachableRows } from '../axis-rows.ts';
import { freeBrush } from '../brush.ts';
import { Category } from '../category.ts';
import type { ChartContext } from '../context.ts';
import type { Axis, BrushAxis } from '../model.ts';
import { periodsOf } from '../periods.ts';

export interface Steps {
  field: Field;
  /** The column that holds each row's step, in rows that `prepare` has returned. */
  name: string;
  prepare(rows: Plan): Plan;
  /** The steps that exist whether or not they have rows, in order. Returns `undefined` if there are too many. */
  all(): Value[] | undefined;
  /** The steps whose order is set. The others follow in ascending order. */
  first?: readonly Value[];
  /** The step that holds a value of the column. Categories have none, because their values do not say their order. */
  stepOf?(value: Value): Value;
  axis: Axis;
  /** Says what a step is, if the axis does not. */
  note?: string;
  brush?: BrushAxis;
  positionOf(step: Value): number;
  describe(step: Value): { label: string; clause: Clause };
}

const PERIOD = `${INTERNAL_PREFIX}period`;
/** The share of an axis of numbers that is added at each end. */
const AXIS_PADDING = 0.02;
/** A column with more numbers than this is a measurement, and no list of steps such as years or waves. */
const MAX_NUMBER_STEPS = 200;

export function stepsOf(context: ChartContext, field: Field): Steps {
  const { options } = context;
  const title = options.xLabel ?? '';
  const isCategorical = options.xBreaks || options.xMap || options.xOrder || field.levels || field.valueLabels;
  if (isTemporal(field.type) && !isCategorical) return periodSteps(context, field);
  if (options.period) {
    const reason = isTemporal(field.type) ? 'is cut another way here' : `holds ${field.type}`;
    throw new Error(`period needs dates, and ${field.variable} ${reason}.`);
  }
  if (field.type === 'number' && !isCategorical) return numberSteps(context, field, title);
  return categorySteps(new Category(context, 'x', field), title);
}

/** Each step is the start of a period. */
function periodSteps(context: ChartContext, field: Field): Steps {
  const { period, xLabel } = context.options;
  const { bins, label, endOf, axis, title } = periodsOf(context, field);
  const { edges, edgeValues } = bins;
  const cellOf = (value: Value) => toCell(value, field.type) as number;
  return {
    field,
    name: PERIOD,
    prepare: (input) =>
      filter({ step: 'bin', input, name: PERIOD, of: field.name, edges: edgeValues }, isPresent(PERIOD)),
    all: () => edgeValues.slice(0, -1),
    stepOf(value) {
      const cell = cellOf(value);
      return edgeValues[edges.findLastIndex((edge) => edge <= cell)] ?? value;
    },
    axis: axis(),
    // Whoever wrote `x-label` could not know an automatic period, which changes with the data.
    note: xLabel != null && !period ? title : undefined,
    brush: bins.brush(),
    // A value belongs to its whole period, so it stands in the middle.
    positionOf: (step) => (cellOf(step) + endOf(cellOf(step))) / 2,
    describe: (step) => ({ label: label(cellOf(step)), clause: bins.clause(cellOf(step), endOf(cellOf(step))) }),
  };
}

function numberSteps(context: ChartContext, field: Field, title: string): Steps {
  const { frame, formats } = context;
  const shown = axisField(context, field);
  const { extent } = profileColumn(frame.lookUp, shown.unfiltered, field);
  const axis = paddedAxis(context, shown, title, AXIS_PADDING);
  const prepare = (rows: Plan) => filter(rows, isFinite(field.name));
  return {
    field,
    name: field.name,
    prepare,
    all() {
      const rows = prepare(reachableRows(frame, field));
      if (!extent || countDistinct(frame.lookUp, rows, field.name) > MAX_NUMBER_STEPS) return undefined;
      const numbers = frame.lookUp(distinctValues(rows, field)).values('value') as number[];
      return numbers.filter((number) => number >= extent.min && number <= extent.max);
    },
    stepOf: (value) => value,
    axis: { ...axis, whole: extent?.integers },
    brush: freeBrush(field, axis.domain, formats),
    positionOf: Number,
    describe: (step) => ({ label: formats.value(step, field), clause: { ...field.subject, values: [step] } }),
  };
}

function categorySteps(category: Category, title: string): Steps {
  const all = category.all();
  const middles = new Map(all.map((step, index) => [step, index + 0.5]));
  return {
    field: category.field,
    name: category.name,
    prepare: (rows) => category.prepare(rows),
    all: () => all.map(toJsonValue),
    first: category.sortKey().first,
    axis: { kind: 'band', title, labels: all.map((step) => category.label(step)) },
    positionOf: (step) => middles.get(step) ?? 0,
    describe: (step) => ({ label: category.label(step), clause: category.clause(step) }),
  };
}
