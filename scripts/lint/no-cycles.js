import fs from 'node:fs';
import path from 'node:path';

function importsOf(file) {
  if (!fs.existsSync(file)) return [];
  const found = fs.readFileSync(file, 'utf8').matchAll(/(?:from |import |import\()'(\.[^']+)'/g);
  return [...found].map(([, target]) => path.resolve(path.dirname(file), target));
}

function reaches(file, goal, seen) {
  if (file === goal) return true;
  if (seen.has(file)) return false;
  seen.add(file);
  return importsOf(file).some((next) => reaches(next, goal, seen));
}

/** An ESLint rule: no import, of types either, may lead back to the file that makes it. */
export const noCycles = {
  create(context) {
    const seen = new Set();
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const target = path.resolve(path.dirname(context.filename), source.value);
      if (reaches(target, context.filename, seen)) context.report({ node: source, message: 'This import is a cycle.' });
    };
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check };
  },
};
