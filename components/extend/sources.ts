import { addKind, type KindDefinition } from '../../src/extend/kinds.ts';
import { addReader, type ReaderDefinition } from '../../src/extend/readers.ts';
import { graphOf, seekers } from '../internal/base/context.ts';

/** A page can define a format after a source has failed for the lack of it. */
function retry(): void {
  const elements = [...seekers.keys()].filter((each): each is Element & { board?: string } => 'localName' in each);
  for (const element of elements) {
    const source = graphOf(element, element.board)?.catalog.sources.get(element);
    if (source?.failure.get()) source.reload();
  }
}

/** Adds a file format, which is tried before those of the kit. */
export function defineReader(name: string, definition: ReaderDefinition): void {
  addReader(name, definition);
  retry();
}

/** Adds a `kind` of `<data-source>`. */
export function defineDatasetKind(kind: string, definition: KindDefinition): void {
  addKind(kind, definition);
  retry();
}
