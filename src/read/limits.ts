export const MAX_BYTES = 2 ** 30;
export const MAX_COLUMNS = 100_000;

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new Error('The file is larger than 1 GB, the most that can be read.');
}

export function checkWidth(columns: number): void {
  if (columns > MAX_COLUMNS) throw new Error('There are more than 100,000 columns, the most that can be read.');
}
