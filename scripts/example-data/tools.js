import fs from 'node:fs';
import path from 'node:path';
import { root } from '../run.js';

export const vegaFile = (name) => path.join(root, 'node_modules/vega-datasets/data', name);
export const vegaText = (name) => fs.readFileSync(vegaFile(name), 'utf8');

export function csv(rows) {
  const cell = (value) => (value == null ? '' : /[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const names = Object.keys(rows[0]);
  return `${[names, ...rows.map((row) => names.map((name) => cell(row[name])))].map((cells) => cells.join(',')).join('\n')}\n`;
}

/** Random numbers that are the same for a seed. */
export function random(seed) {
  // The Park-Miller generator.
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  // The Box-Muller transform.
  const normal = (mean = 0, sd = 1) => mean + sd * Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
  /** One key of an object whose values are weights. */
  const weighted = (weights) => {
    let left = next() * Object.values(weights).reduce((a, b) => a + b);
    return Object.keys(weights).find((key) => {
      left -= weights[key];
      return left <= 0;
    });
  };
  return { next, normal, weighted, below: (count) => Math.floor(next() * count) };
}

export const round = (x, digits = 0) => Number(x.toFixed(digits));
export const dayAfter = (start, days) => new Date(Date.parse(start) + days * 86_400_000).toISOString().slice(0, 10);
