/** Gives a blank name its position, and numbers the repeats of a name. */
export function distinctNames(header: readonly string[]): string[] {
  const written = new Set(header);
  const repeats = new Map<string, number>();
  return header.map((given, index) => {
    const name = given || `column ${index + 1}`;
    let count = repeats.get(name) ?? (given || !written.has(name) ? 0 : 1);
    do count++;
    while (count > 1 && written.has(`${name} ${count}`));
    repeats.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  });
}
