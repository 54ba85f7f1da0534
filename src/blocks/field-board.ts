import type { Graph } from '../board/graph.ts';
import { Query } from '../derive/query.ts';
import { keptRows } from '../derive/rows.ts';
import { loadingElements } from '../reactive/lazy.ts';
import { suggest } from '../util/suggest.ts';
import type { FileSpec } from './definitions.ts';
import type { FormEnvironment } from './read-fields.ts';
import { Uploads } from './uploads.ts';

/** The board as the fields of one stack see it. It refuses any dataset that would make the stack depend on itself. */
export function fieldBoard(graph: Graph, stackName: string): FormEnvironment['board'] {
  const { catalog } = graph;
  const wouldBeCycle = (name: string) => catalog.dependsOn(name, stackName);

  function datasets() {
    const stacks = catalog.stackNames();
    const usable = catalog.names().filter((name) => !wouldBeCycle(name));
    return usable.map((name) => ({ name, label: catalog.title(name), isStack: stacks.includes(name) }));
  }

  function dataset(name: string): Query {
    if (wouldBeCycle(name)) {
      if (name === stackName) throw new Error('A stack cannot use its own result.');
      throw new Error(`${name} is made from ${stackName}, so this would be a cycle.`);
    }
    // An element that is still loading may yet declare the dataset.
    if (!catalog.has(name) && !loadingElements.get()) {
      const names = datasets().map((usable) => usable.name);
      throw new Error(`There is no dataset "${name}". ${suggest(name, names)}`);
    }
    return new Query(keptRows(graph, name));
  }

  function file(spec: FileSpec): Query {
    // The source has no element to report its errors. Reading its dataset here makes them this stack's.
    const { name } = Uploads.of(graph).sourceOf(spec).dataset;
    return new Query(keptRows(graph, name));
  }

  return { dataset, file, datasets };
}
