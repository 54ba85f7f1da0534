// Makes an exported script sort text as the screen does.
import type { Graph } from '../board/graph.ts';
import { sortsBeforeLimits, trunkSource } from '../plan/plan-parts.ts';
import { sortSteps, withListedOrder } from '../plan/listed-order.ts';
import { MAX_LISTED_VALUES, type Plan } from '../plan/plan.ts';
import { createSchemaInference } from '../plan/schema.ts';
import { loadScanSchemas } from './scan-schemas.ts';

const PLAIN_ORDER_NOTE = `Text with more than ${MAX_LISTED_VALUES.toLocaleString('en')} values is sorted letter by letter here: "A10" comes before "A2".`;

function isInDatabase({ catalog }: Graph, rows: Plan): boolean {
  const spec = catalog.source(trunkSource(rows))?.spec.get();
  return !!(spec?.connection || spec?.database);
}

/** The plans with their order written out, and any notes for the script's heading. */
export async function withScriptOrder(graph: Graph, plans: Plan[]): Promise<{ plans: Plan[]; notes: string[] }> {
  // A page of a database's rows is in its plain order on the screen too.
  const inDatabaseOrder = sortsBeforeLimits(plans).plain.filter((step) => isInDatabase(graph, step));
  const sorts = sortSteps(plans).filter((step) => !inDatabaseOrder.includes(step));

  const schemaOf = createSchemaInference(await loadScanSchemas(graph, plans));
  const listed = await withListedOrder(plans, sorts, schemaOf, (plan) => graph.engine.run(plan));
  return { plans: listed.plans, notes: listed.isComplete ? [] : [PLAIN_ORDER_NOTE] };
}
