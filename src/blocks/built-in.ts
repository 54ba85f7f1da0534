// Registers the data and transform blocks that come with the kit, in the order in which the menu lists them. They use
// nothing that an extension's block could not.
import { computeBlock, renameBlock, selectBlock } from './built-in/columns.ts';
import { bindBlock, joinBlock } from './built-in/combine.ts';
import { datasetBlock, stackBlock, uploadBlock } from './built-in/data.ts';
import { filterBlock } from './built-in/filter.ts';
import { longerBlock, summariseBlock, widerBlock } from './built-in/reshape.ts';
import { distinctBlock, headBlock, sortBlock, tailBlock } from './built-in/rows.ts';
import { defineBlock } from './definitions.ts';
import './fields.ts';

defineBlock('dataset', datasetBlock);
defineBlock('stack', stackBlock);
defineBlock('upload', uploadBlock);
defineBlock('filter', filterBlock);
defineBlock('select', selectBlock);
defineBlock('rename', renameBlock);
defineBlock('compute', computeBlock);
defineBlock('sort', sortBlock);
defineBlock('head', headBlock);
defineBlock('tail', tailBlock);
defineBlock('distinct', distinctBlock);
defineBlock('summarise', summariseBlock);
defineBlock('join', joinBlock);
defineBlock('bind', bindBlock);
defineBlock('longer', longerBlock);
defineBlock('wider', widerBlock);
