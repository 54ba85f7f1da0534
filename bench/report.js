// Prints the benchmark's results as rows of a Markdown table.

export const formatNumber = (value) => value.toFixed(value < 20 ? 1 : 0);

export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** Such as "2.7× faster" or "10% slower". Smaller values are better. */
function comparison(ours, peer, unit) {
  const words = unit === 'MB' ? { better: 'smaller', worse: 'larger' } : { better: 'faster', worse: 'slower' };
  if (ours <= peer) return `${(peer / ours).toFixed(1)}× ${words.better}`;
  return `${Math.round((ours / peer - 1) * 100)}% ${words.worse}`;
}

/** A row that compares our value with the best of some peers, given by name. */
export function compareWithPeers(measure, ours, peers, unit = 'ms') {
  const peerValues = Object.entries(peers).map(([name, value]) => `${name} ${formatNumber(value)} ${unit}`);
  const best = Math.min(...Object.values(peers));
  printRow(measure, `${formatNumber(ours)} ${unit}`, peerValues.join(', '), comparison(ours, best, unit));
}

/** A row that compares our value for a large input with our value for a small one. */
export function showGrowth(measure, small, large, unit = 'ms') {
  printRow(
    measure,
    `${formatNumber(large)} ${unit}`,
    `${formatNumber(small)} ${unit} at the smaller size`,
    `${(large / small).toFixed(1)}× as much`,
  );
}
