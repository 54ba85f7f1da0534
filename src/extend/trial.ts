import type { Graph } from '../board/graph.ts';
import { Formats } from '../i18n/format.ts';
import { moduleNamed, needsOf, type ModuleContext } from './modules.ts';
import { checkNeeds } from './needs.ts';
import { BoardReader, questionOf } from './reader.ts';
import { writingOf } from './writing.ts';

/** The parts of a module's context that would come from its element and from the board's state. */
export type Given = Partial<Pick<ModuleContext, 'options' | 'saved' | 'received'>>;

/** Runs a module's queries once, with no page, for tests and for checking a dashboard. The caller may then render. */
export async function askModule(graph: Graph, id: string, inputs: Given) {
  const definition = moduleNamed(id);
  const refuse = () => {
    throw new Error('A module must not save, select or send while it asks or renders.');
  };
  const context: ModuleContext = {
    saved: undefined,
    received: undefined,
    selection: [],
    ...inputs,
    options: inputs.options ?? {},
    write: writingOf(new Formats('en', graph.zone())),
    save: refuse,
    select: refuse,
    send: refuse,
  };

  const answer = await graph.runOnce(() => {
    checkNeeds(graph.catalog, definition.title, needsOf(definition, context.options));
    const queries = definition.ask?.(new BoardReader(graph), context);
    return questionOf(queries, graph.filterContext({ scopes: [] }));
  });
  return { answer, render: () => definition.render(answer, context) };
}
