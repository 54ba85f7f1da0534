// The files of components/generated. A bundler needs each import written out, so they cannot loop over the list.
import { ELEMENTS } from '../../components/elements.ts';

const HEADER = '// Generated from components/elements.ts by `npm run manifest`.';

const className = ({ tag }) => tag.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());

/** The file with an element's class, from the project's root. */
export function componentFile({ tag, entry, isExtension }) {
  const folder = isExtension ? `extensions/${entry}` : `components/${tag}`;
  return `${folder}/${tag}.component.ts`;
}

const specifier = (element) => `../../${componentFile(element)}`.replace('../../components/', '../');
const file = (...lines) => `${[HEADER, ...lines].join('\n')}\n`;

/** A module that imports some elements, and exports their classes by tag. */
function classesByTag(name, elements) {
  return [
    ...elements.map((element) => `import { ${className(element)} } from '${specifier(element)}';`),
    '',
    `export const ${name} = {`,
    ...elements.map((element) => `  '${element.tag}': ${className(element)},`),
    '};',
  ];
}

/** The contents of the files, by their paths. */
export function elementImports() {
  const main = ELEMENTS.filter(({ entry }) => !entry);
  const core = ELEMENTS.filter(({ isCore }) => isCore);
  const onDemand = ELEMENTS.filter(({ isCore, isOptIn }) => !isCore && !isOptIn);
  const loader = (element) =>
    `  '${element.tag}': async () => (await import('${specifier(element)}')).${className(element)},`;

  return {
    'components/generated/core.ts': file(...classesByTag('CORE_ELEMENTS', core)),
    'components/generated/all.ts': file(...classesByTag('ALL_ELEMENTS', main)),
    'components/generated/classes.ts': file(
      ...main.map((element) => `export { ${className(element)} } from '${specifier(element)}';`),
    ),
    'components/generated/define-all.ts': file(...main.map(({ tag }) => `import '../${tag}/${tag}.ts';`)),
    'components/generated/on-demand.ts': file(
      'export const ON_DEMAND: Record<string, () => Promise<CustomElementConstructor>> = {',
      ...onDemand.map(loader),
      '};',
    ),
  };
}
