// Invented single cells: 50,000 cells of 12 donors, 20,000 genes as a sparse matrix, and a small dense assay of tissue.
import { gzipSync } from 'node:zlib';
import { csv, random, round } from './tools.js';

/** Each type's share, its place in the embedding, and its marker genes. */
const TYPES = {
  'CD4 T': [28, -4.2, 2.6, ['CD3E', 'IL7R']],
  'CD8 T': [18, -5.2, -1.8, ['CD3E', 'CD8A']],
  NK: [10, -2.2, -5.6, ['NKG7', 'GNLY']],
  B: [14, 2.6, 6.2, ['MS4A1', 'CD79A']],
  Monocyte: [22, 5.6, -1.6, ['LYZ', 'CD14']],
  Dendritic: [5, 2.2, 0.6, ['LYZ', 'FCER1A']],
  Platelet: [3, 3.2, -6.8, ['PPBP']],
};
const MARKERS = [...new Set(Object.values(TYPES).flatMap(([, , , genes]) => genes))];

export function cells() {
  const cellCount = 50_000;
  const geneCount = 20_000;
  const { next, normal, weighted, below } = random(4242);
  const donors = Array.from({ length: 12 }, (_, at) => ({
    donor: `D${String(at + 1).padStart(2, '0')}`,
    condition: at % 2 ? 'Inflamed' : 'Healthy',
    sex: at % 4 < 2 ? 'F' : 'M',
    age: 25 + below(50),
  }));
  const genes = Array.from({ length: geneCount }, (_, at) => ({
    gene: MARKERS[at] ?? `GENE${String(at + 1).padStart(5, '0')}`,
    biotype: at < MARKERS.length ? 'Protein coding' : weighted({ 'Protein coding': 70, lncRNA: 22, Pseudogene: 8 }),
    chromosome: `chr${1 + Math.floor(22 * next() ** 1.3)}`,
  }));
  const rows = [];
  const lines = [];
  for (let cell = 1; cell <= cellCount; cell++) {
    const { donor, condition } = donors[below(donors.length)];
    const shares = Object.entries(TYPES).map(([name, [share]]) => [
      name,
      name === 'Monocyte' && condition === 'Inflamed' ? share * 2 : share,
    ]);
    const type = weighted(Object.fromEntries(shares));
    const [share, x, y, markers] = TYPES[type];
    const along = normal();
    const spread = 0.35 + Math.sqrt(share) / 7;
    const entries = new Map(
      Array.from({ length: 25 + below(30) }, () => [Math.floor(geneCount * next() ** 1.6), 0.3 + next()]),
    );
    for (const gene of markers) {
      if (next() < 0.82) entries.set(MARKERS.indexOf(gene), Math.max(0.2, normal(2.4 + along * 0.4, 0.6)));
    }
    for (const [gene, value] of entries) lines.push(`${gene + 1} ${cell} ${value.toFixed(1)}`);
    const [UMAP1, UMAP2] = [x + spread * along, y + spread * (0.85 * normal() + 0.14 * along ** 2)].map((at) =>
      round(at, 2),
    );
    rows.push({ cell: `C${cell}`, donor, type, detected: entries.size, UMAP1, UMAP2 });
  }
  const biopsies = donors.flatMap(({ donor }) =>
    ['Skin', 'Gut'].map((tissue) => ({ biopsy: `${donor} ${tissue}`, donor, tissue })),
  );
  const proteins = ['IL6', 'TNF', 'CRP', 'IL10', 'IFNG', 'ALB'].map((protein, at) => ({
    protein,
    role: at < 5 ? 'Immune' : 'Carrier',
  }));
  const level = (at) => round(normal(4 + (Math.floor(at / 2) % 2) * 1.5, 0.8), 2);
  return {
    'donors.csv': csv(donors),
    'cells.csv': csv(rows),
    'genes.csv': csv(genes),
    'rna.mtx.gz': gzipSync(
      `%%MatrixMarket matrix coordinate real general\n${geneCount} ${cellCount} ${lines.length}\n${lines.join('\n')}\n`,
      { level: 2 },
    ),
    'biopsies.csv': csv(biopsies),
    'proteins.csv': csv(proteins),
    'levels.csv': csv(
      proteins.map(({ protein }) => ({
        protein,
        ...Object.fromEntries(biopsies.map(({ biopsy }, at) => [biopsy, level(at)])),
      })),
    ),
  };
}
