import type { Graph } from '../board/graph.ts';
import { Formats } from '../i18n/format.ts';
import { BoardReader, toQueryBatch } from './board-reader.ts';
import { getModuleDefinition, resolveNeeds, type ModuleContext } from './modules.ts';
import { checkNeeds } from './needs.ts';
import { createWriting } from './writing.ts';

/** The parts of a module's context that would come from its element and from the board's state. */
export type ModuleInputs = Partial<Pick<ModuleContext, 'options' | 'saved' | 'received'>>;

/** Runs a module's queries once, with no page, for tests and for checking a dashboard. The caller may then render. */
export async function runModuleQueries(graph: Graph, id: string, inputs: ModuleInputs) {
  const definition = getModuleDefinition(id);
  const refuse = () => {
    throw new Error('A module must not save, select or send while it asks or renders.');
  };
  const context: ModuleContext = {
    saved: undefined,
    received: undefined,
    selection: [],
    ...inputs,
    options: inputs.options ?? {},
    write: createWriting(new Formats('en', graph.zone())),
    save: refuse,
    select: refuse,
    send: refuse,
  };

  const answer = await graph.runOnce(() => {
    checkNeeds(graph.catalog, definition.title, resolveNeeds(definition, context.options));
    const queries = definition.ask?.(new BoardReader(graph), context);
    return toQueryBatch(queries, graph.filterContext({ scopes: [] }));
  });
  return { answer, render: () => definition.render(answer, context) };
}
