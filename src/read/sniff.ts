// Tells what kind of file some bytes are. A file's name and its content type are never used.
import { byteString, startsWithBytes } from './decode.ts';

const SNIFFED_BYTES = 512;
const GZIP_SIGNATURE = [0x1f, 0x8b];

/** Parquet, an Arrow file and an Arrow stream. Their first bytes have so many zeros that they can pass for UTF-16. */
const COLUMNAR_SIGNATURE = /^(PAR1|ARROW1|\xff{4})/;
/** The other binary formats that start with printable text: SPSS, two of SAS, Stata, PDF, bzip2 and RData. */
const PRINTABLE_SIGNATURE = /^(\$FL[23]|HEADER RECORD\*|\*\*COMPRESSED|<stata_dta>|%PDF|BZh\d|RD[XA]\d\n)/;

const WEB_PAGE = /^\s*<(!doctype|html|head|body|\?xml|!--)/i;
const JSON_ARRAY = /^\s*\[\s*([{[\]"\d]|$)/;
const JSON_OBJECT = /^\s*\{\s*("|\}|$)/;
/** A CSV header such as `[1],[2]`. */
const BRACKETED_HEADER = /^\[\w+\][,;\t]/;

/** The start of a file, with one character for each byte. */
export const fileStart = (bytes: Uint8Array) => byteString(bytes.subarray(0, SNIFFED_BYTES));

export const isGzip = (bytes: Uint8Array) => startsWithBytes(bytes, GZIP_SIGNATURE);
export const isColumnar = (start: string) => COLUMNAR_SIGNATURE.test(start);
export const isWebPage = (start: string) => WEB_PAGE.test(start);

export function isJson(start: string): boolean {
  return (JSON_ARRAY.test(start) || JSON_OBJECT.test(start)) && !BRACKETED_HEADER.test(start);
}

export function isBinary(start: string): boolean {
  return isColumnar(start) || PRINTABLE_SIGNATURE.test(start) || [...start].some(isNeverInText);
}

/** The control characters, except tab to carriage return, and 0x1a to 0x1e: DOS's end of file, escape and separators. */
function isNeverInText(char: string): boolean {
  return char < '\t' || (char > '\r' && char < '\x1a') || char === '\x1f';
}
