// Reads a custom elements manifest.

export const elementsOf = (manifest) => manifest.modules.flatMap(({ declarations }) => declarations);

/** The properties that a page can set. */
export const inputsOf = ({ members }) => members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
