import { addKind, type KindDefinition } from '../../src/extend/dataset-kinds.ts';
import { addReader, type ReaderDefinition } from '../../src/extend/file-formats.ts';
import { boardLookups, findGraph } from '../internal/base/context.ts';

/** A page can define a format or a kind after a source has already failed for the lack of it. */
function reloadFailedSources(): void {
  // The owners that are not elements are the links of extensions, which declare no sources.
  const elements = [...boardLookups.keys()].filter(
    (owner): owner is Element & { board?: string } => 'localName' in owner,
  );
  for (const element of elements) {
    const source = findGraph(element, element.board)?.catalog.sources.get(element);
    if (source?.failure.get()) source.reload();
  }
}

/** Adds a file format, which is tried before the kit's own formats. */
export function defineReader(name: string, definition: ReaderDefinition): void {
  addReader(name, definition);
  reloadFailedSources();
}

/** Adds a `kind` of `<data-source>`. */
export function defineDatasetKind(kind: string, definition: KindDefinition): void {
  addKind(kind, definition);
  reloadFailedSources();
}
