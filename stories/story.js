import manifest from '../custom-elements.json';

export const PENGUINS = '<data-source name="penguins" src="data/penguins.json"></data-source>';
export const STRIKES = '<data-source name="strikes" src="data/birdstrikes.csv"></data-source>';
export const WORLD = '<data-source name="world" src="data/gapminder.json"></data-source>';
export const NOT_YET = '<data-source name="penguins"></data-source>';
export const TRIAL = `<data-source name="adsl" label="Subjects" src="data/a-adsl.csv" primary-key="USUBJID"></data-source>
  <data-source name="adae" label="Events" src="data/a-adae.csv"></data-source>
  <data-link parent="adsl" child="adae" by="USUBJID"></data-link>`;

const quoted = (value) => `"${String(value).replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;

function controlFor(type = '') {
  const options = [...type.matchAll(/'([^']+)'/g)].map(([, option]) => option);
  if (options.length) return { control: 'select', options };
  return { control: type.startsWith('boolean') ? 'boolean' : type.startsWith('number') ? 'number' : 'text' };
}

/**
 * What the stories of one element share. Its attributes are the controls, and its markup is what the docs offer to copy.
 * A story's parameters `before`, `inside` and `after` are the tags around it.
 */
export function describeElement(tag, parameters = {}) {
  const { attributes = [], members } = manifest.modules
    .flatMap(({ declarations }) => declarations)
    .find(({ tagName }) => tagName === tag);
  const render = (args, { parameters: { before = PENGUINS, inside = '', after = '' } }) => {
    const given = attributes
      .filter(({ name }) => args[name] !== undefined)
      .map(({ name }) => (args[name] === true ? ` ${name}` : ` ${name}=${quoted(args[name])}`));
    const own = `<${tag}${given.join('')}>${inside && `\n  ${inside}\n`}</${tag}>`;
    return tag === 'data-board'
      ? own
      : `<data-board>\n  ${[before, own, after].filter(Boolean).join('\n  ')}\n</data-board>`;
  };
  const properties = members
    .filter(({ name, attribute }) => name !== attribute)
    .map(({ name, attribute }) => [name, attribute ? { table: { disable: true } } : { control: false }]);
  return {
    component: tag,
    render,
    argTypes: Object.fromEntries([
      ...properties,
      ...attributes.map(({ name, type }) => [name, controlFor(type?.text)]),
    ]),
    parameters: {
      ...parameters,
      docs: { source: { language: 'html', transform: (_, context) => render(context.args, context) } },
    },
  };
}

export const STUDY = ['adsl', 'adae', 'adex']
  .map((name) => `<data-source name="${name}" src="data/t-${name}.csv"></data-source>`)
  .concat(['adae', 'adex'].map((name) => `<data-link parent="adsl" child="${name}" by="USUBJID"></data-link>`))
  .join('\n  ');
