import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { csv, vegaFile, vegaText } from './tools.js';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** Calls `take` with every so-manyth of the three million flights of vega-datasets. */
export async function eachFlight(every, take) {
  const file = await asyncBufferFromFile(vegaFile('flights-3m.parquet'));
  const metadata = await parquetMetadataAsync(file);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const part = await parquetReadObjects({ file, metadata, compressors, rowStart, rowEnd });
    for (const [index, flight] of part.entries()) if ((rowStart + index) % every === 0) take(flight);
    rowStart = rowEnd;
  }
}

export async function flights() {
  const rows = [];
  await eachFlight(10, ({ date, delay, distance, origin, destination }) => {
    const when = {
      date: date.toISOString().slice(0, 10),
      weekday: WEEKDAYS[date.getUTCDay()],
      hour: date.getUTCHours(),
    };
    rows.push({ ...when, delay: Number(delay), distance: Number(distance), origin, destination });
  });
  const origins = new Set(rows.map(({ origin }) => origin));
  const [header, ...lines] = vegaText('airports.csv').trim().split(/\r?\n/);
  const airports = lines
    .filter((line) => origins.has(line.slice(0, line.indexOf(','))))
    .map((line) => line.replace(',NA,NA,', ',,,'));
  return { 'flights.csv': csv(rows), 'airports.csv': `${[header, ...airports].join('\n')}\n` };
}
