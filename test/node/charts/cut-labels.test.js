import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fitDistinctly } from '../../../components/viz-card/distinct-labels.ts';
import { wrapText } from '../../../components/viz-card/text-layout.ts';

function fitted(labels, width, maxLines = 1) {
  const linesAt = fitDistinctly(labels, (label) => wrapText(label, width, maxLines, (text) => text.length));
  return labels.map((_, index) => linesAt(index).join('|'));
}

test('cut labels keep what tells them apart', () => {
  const events = ['APPLICATION SITE ERYTHEMA', 'APPLICATION SITE PRURITUS', 'UPPER RESPIRATORY INFECTION', 'RASH'];
  assert.deepEqual(fitted(events, 14), ['APPLI…ERYTHEMA', 'APPLI…PRURITUS', 'UPPER RESPIRA…', 'RASH']);
  assert.deepEqual(fitted(events.slice(0, 2), 7), ['…ERYTH…', '…PRURI…']);
  assert.deepEqual(fitted(['Unscheduled 1.1', 'Unscheduled 1.2'], 9), ['Unsch…1.1', 'Unsch…1.2']);
  assert.deepEqual(fitted(['SUBJECT00000017', 'SUBJECT00000025'], 8), ['SUBJE…17', 'SUBJE…25']);
});

test('labels that differ before the cut are cut at the end', () => {
  assert.deepEqual(fitted(['Week 1 of the study', 'Week 2 of the study'], 10), ['Week 1 of…', 'Week 2 of…']);
});

test('wrapped labels are told apart too', () => {
  const labels = ['How satisfied are you with the food', 'How satisfied are you with the room'];
  assert.deepEqual(fitted(labels, 14, 2), ['How satisfied|ar…food', 'How satisfied|ar…room']);
});
