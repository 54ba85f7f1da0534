/** Makes column names unique. `['a', '', 'a']` becomes `['a', 'column 2', 'a 2']`. */
export function distinctNames(header: readonly string[]): string[] {
  const inHeader = new Set(header);
  const lastNumbers = new Map<string, number>();

  return header.map((written, index) => {
    const name = written || `column ${index + 1}`;

    // A name that is made up here never takes one that the header has, even further to the right.
    const isTaken = !written && inHeader.has(name);
    let number = (lastNumbers.get(name) ?? (isTaken ? 1 : 0)) + 1;
    while (number > 1 && inHeader.has(`${name} ${number}`)) number++;

    lastNumbers.set(name, number);
    return number > 1 ? `${name} ${number}` : name;
  });
}
