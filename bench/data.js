// Writes the benchmark's files, once.
import fs from 'node:fs';
import path from 'node:path';
import { eachFlight } from '../scripts/example-data/flights.js';
import { random } from '../scripts/example-data/tools.js';

export const folder = path.join(import.meta.dirname, 'data');

function write(name, header, count, lineAt) {
  const file = fs.openSync(path.join(folder, name), 'w');
  fs.writeSync(file, `${header}\n`);
  for (let start = 0; start < count; start += 50_000) {
    fs.writeSync(
      file,
      Array.from({ length: Math.min(50_000, count - start) }, (_, row) => `${lineAt(start + row)}\n`).join(''),
    );
  }
  fs.closeSync(file);
}

export async function makeData() {
  if (fs.existsSync(path.join(folder, '.made'))) return;
  fs.mkdirSync(folder, { recursive: true });
  const lines = [];
  await eachFlight(1, ({ date, delay, distance, origin, destination }) => {
    const held = Math.max(-60, Math.min(179, Number(delay)));
    lines.push([date.toISOString().slice(0, 16), date.getUTCHours(), held, distance, origin, destination].join());
  });
  // Past three million, the flights come round again.
  for (const millions of [1, 3, 10]) {
    write(
      `flights-${millions}m.csv`,
      'date,hour,delay,distance,origin,destination',
      millions * 1e6,
      (row) => lines[row % lines.length],
    );
  }

  const { below, normal } = random(1);
  write('subjects.csv', 'id,arm,sex,site,age', 1e5, (id) =>
    [id, `arm${below(4)}`, 'FM'[below(2)], `site${below(30)}`, 18 + below(70)].join(),
  );
  write('labs.csv', 'id,test,visit,grade,value', 3e6, (row) =>
    [
      Math.floor(row / 30),
      `test${below(20)}`,
      below(12),
      `grade${below(1 + below(8))}`,
      Math.max(0, Math.min(99, normal(50, 12))).toFixed(1),
    ].join(),
  );
  fs.writeFileSync(path.join(folder, '.made'), '');
}
