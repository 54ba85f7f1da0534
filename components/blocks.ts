// The entry `crossdeck/blocks`: what adds a type of block, or a kind of field.
import '../src/blocks/built-in.ts';
import './internal/blocks/outputs.ts';

export {
  blockDefinition,
  defineBlock,
  defineField,
  type BlockDefinition,
  type BlockSpec,
  type FieldDefinition,
  type FieldSpec,
  type StackSpec,
} from '../src/blocks/definitions.ts';
export type { Query } from '../src/derive/query.ts';
