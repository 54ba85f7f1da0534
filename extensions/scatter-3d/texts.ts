import { defineTexts } from '../../components/extend.ts';

export const text = defineTexts({
  scatter3dHeading: ['3D scatter plot', '3D-Streudiagramm'],
  scatter3dPick: ['Pick x, y and z.', 'Bitte x, y und z auswählen.'],
  scatter3dPoints: ['Points: {count} of {total} rows', 'Punkte: {count} von {total} Zeilen'],
  scatter3dTurn: ['Drag, or use the arrow keys, to turn it', 'Zum Drehen ziehen oder die Pfeiltasten nutzen'],
});
