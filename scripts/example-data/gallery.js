import { vegaText } from './tools.js';

export function gallery() {
  return Object.fromEntries(
    ['penguins.json', 'birdstrikes.csv', 'gapminder.json'].map((name) => [name, vegaText(name)]),
  );
}
