// Turns a text into a key whose order by code unit is the order in which people read the texts. A sort builds each key
// once, and then only compares strings. Nothing here depends on the locale.
//
// Letters lose their case and accents. A number is written so that a smaller one has a smaller key:
//
//   "Week 2"    ->  week 0 1 2 ␃       `0` says that a number follows, then come its length and its digits
//   "Week 10"   ->  week 0 2 10 ␃      `␃` ends it, and is lower for "<10" and higher for ">10"
//   "2.5"       ->  0 1 2 . 0 1 5 ␃    a fraction claims a length of 1, so it is compared digit by digit

const NON_ASCII = /[^ -~]/;
/** Latin and Greek letters that can have accents, the accents on their own, and the Russian ё. */
const ACCENTED = /[\u0300-\u036f]|[\u00c0-\u024f\u0370-\u03ff\u1e00-\u1fffё]/g;
const ACCENTS = /\p{M}/gu;
/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  þ: 'th',
};

/** A bound at the start of a text, such as the `<` of "<5" or the `under` of "Under $25,000". */
const BOUND = /^([<>]=?|[≤≥]|under|below|less than|up to|over|above|more than) ?(?=[-−]?[$€£¥]?\.?\d)/;

/** What ends a number. All are below any printable character. */
const END = { below: '\x01', atMost: '\x02', exact: '\x03', atLeast: '\x04', above: '\x05' };
const END_OF_BOUND: Readonly<Record<string, string>> = {
  '<': END.below,
  under: END.below,
  below: END.below,
  'less than': END.below,
  '<=': END.atMost,
  '≤': END.atMost,
  'up to': END.atMost,
  '>=': END.atLeast,
  '≥': END.atLeast,
  '>': END.above,
  over: END.above,
  above: END.above,
  'more than': END.above,
};

/** An interval as R's `cut` writes it. The comma in "[100,200)" is no thousands separator. */
const INTERVAL = /^[[(](-?(?:[\d.]+|inf)), ?(-?(?:[\d.]+|inf))[\])]$/;

/** A hyphen is a minus only at the start of a word, so "Day -7" is negative, and "10-19" and "A-1" are not. */
const SIGN = /(?<![^\s([<>=:$€£¥])[-−]([$€£¥]?)/;
/** Digits in groups of three, plain digits, or none before the point of ".5". */
const WHOLE = /[1-9]\d{0,2}(?:,\d{3})+(?!\d)|\d+|(?<![\w.])(?=\.\d)/;
const NUMBER = new RegExp(`(?:${SIGN.source})?(${WHOLE.source})((?:\\.\\d+)*)`, 'g');

const DIGIT_ZERO = 0x30;
const MAX_CODE_UNIT = 0xffff;

function withoutAccents(letter: string): string {
  const bare = letter.normalize('NFD').replace(ACCENTS, '');
  return PLAIN_LETTERS[bare] ?? bare;
}

function wholeKey(digits: string): string {
  const significant = digits[0] === '0' || digits.includes(',') ? digits.replace(/^0+|,/g, '') : digits;
  return `0${String.fromCharCode(DIGIT_ZERO + significant.length)}${significant}`;
}

/** One point starts a fraction. Several, as in "1.10.2", separate whole numbers. */
function afterPointKey(afterPoint: string): string {
  const parts = afterPoint.split('.').slice(1);
  if (parts.length > 1) return parts.map((part) => `.${wholeKey(part)}`).join('');
  const fraction = parts[0].replace(/0+$/, '');
  return fraction && `.01${fraction}`;
}

/** Sorts before any positive number. Each code unit is inverted, so that a larger magnitude comes first. */
function negativeKey(magnitude: string): string {
  const inverted = Array.from(`${magnitude}\0`, (unit) => String.fromCharCode(MAX_CODE_UNIT - unit.charCodeAt(0)));
  return `0-${inverted.join('')}`;
}

/** @param firstEnd what ends the first number */
function withNumberKeys(text: string, firstEnd: string): string {
  const pieces: string[] = [];
  let position = 0;
  NUMBER.lastIndex = 0;
  for (let match = NUMBER.exec(text); match; match = NUMBER.exec(text)) {
    // The currency is `undefined` unless there is a minus.
    const [, currency, whole, afterPoint] = match;
    const magnitude = afterPoint ? wholeKey(whole) + afterPointKey(afterPoint) : wholeKey(whole);
    const key = currency === undefined ? magnitude : currency + negativeKey(magnitude);
    pieces.push(text.slice(position, match.index), key, position === 0 ? firstEnd : END.exact);
    position = NUMBER.lastIndex;
  }
  pieces.push(text.slice(position));
  return pieces.join('');
}

export function naturalKey(text: string): string {
  const lower = text.toLowerCase();
  const plain = NON_ASCII.test(lower) ? lower.replace(ACCENTED, withoutAccents) : lower;

  const bound = BOUND.exec(plain);
  if (bound) return withNumberKeys(plain.slice(bound[0].length), END_OF_BOUND[bound[1]]);
  const interval = INTERVAL.exec(plain);
  return withNumberKeys(interval ? `${interval[1]} ${interval[2]}` : plain, END.exact);
}
