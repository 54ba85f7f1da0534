import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderReportPage } from '../../../src/export/report.ts';

const label = 'one\u000btwo\u0001\uFFFE\uD83D 😀\tü';
const readable = 'one two\uFFFD\uFFFD\uFFFD 😀\tü';

function reportOf(figure) {
  const texts = { heading: label, subtitles: [label], footers: [label], warnings: [label], conditions: [label] };
  const entry = { ...texts, figure, code: "g = 'a\u000bb'", note: label, time: 0 };
  return renderReportPage(label, 'en', [entry], { time: () => 'noon', zone: 'UTC' });
}

test('a report has no character that HTML forbids', () => {
  const page = reportOf({ table: { header: [label], rows: [{ cells: [label] }] } });
  assert.deepEqual(page.match(/one.two[^<]*/g), Array(10).fill(readable));
  assert.match(page, /<code>g = 'a&#11;b'<\/code>/);
});

test("a report's picture has no character that XML forbids", () => {
  const [, url] = /src="data:image\/svg\+xml,([^"]*)"/.exec(reportOf({ svg: `<svg>${label}</svg>` }));
  assert.equal(decodeURIComponent(url), `<svg>${readable}</svg>`);
});
