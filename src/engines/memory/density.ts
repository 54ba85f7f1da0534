import { column, isFinite } from '../../expr/expr.ts';
import type { Density } from '../../plan/plan.ts';
import { hasBit } from '../../table/bitset.ts';
import { gather } from '../../table/vector.ts';
import { keepWeightedRows } from './aggregate.ts';
import type { Cache } from './cache.ts';
import { rowsWhere } from './conditions.ts';
import { findGroups } from './groups.ts';
import { checkCurveCount, CURVE_POINTS, layOutCurve, normalizer, sumKernels, type Curve } from './kernel-density.ts';
import { relationFromVectors, type NamedVector, type Relation } from './relation.ts';
import { Sample, samplesByGroup } from './sample.ts';

/** A curve of `CURVE_POINTS` rows for each group that has at least two finite values. */
export function density(cache: Cache, { by, of, weight, part }: Density, input: Relation): Relation {
  // Collect the values of each group.
  const groups = findGroups(cache, by.map(input.column), input.length);
  const weightVector = weight === undefined ? undefined : input.column(weight);
  let mask = input.mask.and(cache, rowsWhere(cache, isFinite(of), input));
  if (weightVector) mask = keepWeightedRows(cache, mask, weightVector);
  const samples = samplesByGroup(groups, mask.bits(cache), input.column(of), weightVector);

  const allGroups = Array.from({ length: groups.count }, (_, group) => group);
  const curveGroups = allGroups.filter((group) => samples.rows(group).length > 1);
  checkCurveCount(curveGroups.length);

  // Write the curves one after another.
  const partBits = part === undefined ? undefined : rowsWhere(cache, column(part), input);
  const length = curveGroups.length * CURVE_POINTS;
  const positions = new Float64Array(length);
  const heights = new Float64Array(length);
  const partHeights = new Float64Array(length);
  for (const [curveIndex, group] of curveGroups.entries()) {
    const offset = curveIndex * CURVE_POINTS;
    const { values, weights, size } = samples.sample(group);
    const curve = curveForValues(values);
    const divisor = normalizer(curve, size);
    const weightAt = (index: number) => (weights ? weights[index] : 1) / divisor;

    for (let point = 0; point < CURVE_POINTS; point++) positions[offset + point] = curve.start + point * curve.step;
    heights.set(sumKernels(curve, values, weightAt), offset);
    if (partBits) {
      const rows = samples.rows(group);
      const partWeightAt = (index: number) => hasBit(partBits, rows[index]) * weightAt(index);
      partHeights.set(sumKernels(curve, values, partWeightAt), offset);
    }
  }

  const groupOfRow = new Int32Array(length).map((_, row) => curveGroups[Math.floor(row / CURVE_POINTS)]);
  const columns = by.map((name, index): NamedVector => [name, gather(groups.keys[index], groupOfRow)]);
  columns.push(['at', { type: 'number', numbers: positions }]);
  columns.push(['density', { type: 'number', numbers: heights }]);
  if (partBits) columns.push(['part', { type: 'number', numbers: partHeights }]);
  return relationFromVectors(length, columns);
}

function curveForValues(values: Float64Array): Curve {
  const unweighted = new Sample(values);
  const { sd, min, max } = unweighted;
  const iqr = unweighted.quantile(0.75) - unweighted.quantile(0.25);
  return layOutCurve({ count: values.length, sd, iqr, min, max });
}
