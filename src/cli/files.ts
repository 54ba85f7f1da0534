import fs from 'node:fs';
import path from 'node:path';
import querystring from 'node:querystring';
import { fileURLToPath } from 'node:url';

/** A site's files, by their paths in it. */
export type Files = Map<string, Uint8Array | string>;

function packageRoot(folder = path.dirname(fileURLToPath(import.meta.url))): string {
  return fs.existsSync(path.join(folder, 'package.json')) ? folder : packageRoot(path.dirname(folder));
}

export const inPackage = (...parts: string[]) => path.join(packageRoot(), ...parts);

/** The files of the bundle for a script tag: its entries, chunks and licences. */
export function bundleFiles(dist: string): Map<string, Uint8Array> {
  if (!fs.existsSync(path.join(dist, 'crossdeck.js'))) {
    throw new Error('The kit is not built. Run "npm run build" in its folder.');
  }
  const names = [
    ...fs.readdirSync(dist).filter((name) => /\.(js|txt)$/.test(name)),
    ...fs.readdirSync(path.join(dist, 'chunks')).map((name) => `chunks/${name}`),
  ].filter((name) => !name.endsWith('.map'));

  // A built site has no source maps, so its scripts must not point to any.
  const read = (name: string) =>
    Buffer.from(fs.readFileSync(path.join(dist, name), 'utf8').replace(/\n\/\/# sourceMappingURL=.*\s*$/, '\n'));
  return new Map(names.map((name) => [name, read(name)]));
}

const MEDIA_TYPES: Record<string, string> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript',
  mjs: 'text/javascript',
  json: 'application/json',
  svg: 'image/svg+xml',
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
  mp4: 'video/mp4',
  webm: 'video/webm',
};

export const mediaType = (name: string) =>
  MEDIA_TYPES[path.extname(name).slice(1).toLowerCase()] ?? 'application/octet-stream';

export function readFile(file: string): Buffer {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no file ${file}.`);
  if (!stats.isFile()) throw new Error(`${file} is not a file.`);
  return fs.readFileSync(file);
}

export const isFolder = (name: string) => !!fs.statSync(name, { throwIfNoEntry: false })?.isDirectory();

/** Whether a `src` is a path, and not a URL. A single letter before a colon is a Windows drive. */
export const isLocal = (src: string) => !/^([a-z][a-z\d+.-]+:|\/\/)/i.test(src);

/** A path as a URL. It escapes little more than a browser does, so a script has one URL however it is reached. */
export const encodePath = (name: string) => encodeURI(name).replace(/[#?]/g, encodeURIComponent);

/** The path that a relative URL stands for, without its query and fragment. A `%` that starts no escape stays. */
export const decodePath = (url: string) => querystring.unescape(url.replace(/[?#][^]*/, ''));

export const dataUrl = (type: string, bytes: Uint8Array | string) =>
  `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
