import type { Graph } from '../board/graph.ts';
import { Formats } from '../i18n/format.ts';
import { moduleNamed, needsOf, type ModuleContext } from './modules.ts';
import { checkNeeds } from './needs.ts';
import { BoardReader, questionOf } from './reader.ts';
import { writingOf } from './writing.ts';

export type Given = Partial<Pick<ModuleContext, 'options' | 'saved' | 'received'>>;

/** Asks what a module asks, with no page. */
export async function askModule(graph: Graph, id: string, given: Given) {
  const definition = moduleNamed(id);
  const refuse = () => {
    throw new Error('A module must not save, select or send while it asks or renders.');
  };
  const context: ModuleContext = {
    saved: undefined,
    received: undefined,
    selection: [],
    ...given,
    options: given.options ?? {},
    write: writingOf(new Formats('en', graph.zone())),
    save: refuse,
    select: refuse,
    send: refuse,
  };
  const answer = await graph.runOnce(() => {
    checkNeeds(graph.catalog, definition.title, needsOf(definition, context.options));
    return questionOf(definition.ask?.(new BoardReader(graph), context), graph.filterContext({ scopes: [] }));
  });
  return { answer, render: () => definition.render(answer, context) };
}
