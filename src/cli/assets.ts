// Collects the data and media files that a spec names, so that they become part of the build.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { allItems, type DashboardSpec } from '../dashboard/spec.ts';
import { dataUrl, decodePath, isLocal, mediaType, readFile, type Files } from './files.ts';
import { MARKDOWN_KINDS, replaceImageUrls } from './markdown-images.ts';

const GZIP_FIRST_BYTE = 0x1f;
/** A value of `geo` that is a built-in map or inline JSON, and so names no file. */
const BUILT_IN_GEO = /^(world|us|\s*\{[^]*)$/;

export class Assets {
  /** The files to copy into the site. A single-file build has none. */
  readonly files: Files = new Map();
  readonly warnings: string[] = [];
  /** The path in the site of each file that was read. */
  readonly #sitePaths = new Map<string, string>();

  /** @param folder what the spec's paths are relative to */
  constructor(
    readonly folder: string,
    readonly isSingleFile = false,
  ) {}

  get inputs(): string[] {
    return [...this.#sitePaths.keys()];
  }

  /** Collects every file of a spec, and changes the spec to point to the copies. */
  collect(spec: DashboardSpec): void {
    for (const source of spec.sources ?? []) {
      const isRemote = source.database || (source.src && !isLocal(source.src));
      if (this.isSingleFile && isRemote) {
        throw new Error(`${source.name} lies elsewhere, so it cannot go into one file. Save it beside the spec.`);
      }
      source.src &&= this.#add(source.src, 'data');
    }

    for (const { item } of allItems(spec)) {
      if ('src' in item) item.src = this.#add(item.src, 'media');
      if (item.kind === 'chart' && typeof item.geo === 'string' && !BUILT_IN_GEO.test(item.geo)) {
        item.geo = this.#add(item.geo, 'media');
      }
      if (MARKDOWN_KINDS.includes(item.kind) && 'text' in item) {
        item.text &&= replaceImageUrls(item.text, (url) => this.#addImage(url));
      }
    }
  }

  /** An image in Markdown has a URL, such as `my%20chart.svg#detail`. A file with that very name comes first. */
  #addImage(url: string): string {
    if (!isLocal(url) || fs.existsSync(path.resolve(this.folder, url))) return this.#add(url, 'media');
    const [fragment = ''] = /#[\w-]+$/.exec(url) ?? [];
    return this.#add(path.resolve(this.folder, decodePath(url)), 'media') + fragment;
  }

  /** Adds one file, and returns its new URL. */
  #add(src: string, subfolder: 'data' | 'media'): string {
    if (!isLocal(src)) {
      if (this.isSingleFile && !src.startsWith('data:')) {
        this.warnings.push(`${src} is not in the file, and needs a network.`);
      }
      return src;
    }

    const file = path.resolve(this.folder, src);
    const bytes = readFile(file);
    const sitePath = this.#sitePaths.get(file) ?? this.#unusedPath(file, subfolder);
    this.#sitePaths.set(file, sitePath);
    if (this.isSingleFile) {
      const shouldCompress = subfolder === 'data' && bytes[0] !== GZIP_FIRST_BYTE;
      return dataUrl(mediaType(file), shouldCompress ? gzipSync(bytes) : bytes);
    }
    this.files.set(sitePath, bytes);
    return sitePath;
  }

  /** Paths must differ by more than letter case, because many file systems ignore it. */
  #unusedPath(file: string, subfolder: string): string {
    const used = new Set([...this.files.keys()].map((name) => name.toLowerCase()));
    let name = path.basename(file).replace(/[^\w.-]/g, '_');
    while (used.has(`${subfolder}/${name}`.toLowerCase())) name = `_${name}`;
    return `${subfolder}/${name}`;
  }
}
