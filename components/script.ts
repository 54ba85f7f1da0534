// The entry `crossdeck/script`: workspaces, and the tag that runs one. No other entry can run code.
export { ScriptError, workspace, type Statement, type Workspace } from '../src/script/workspace.ts';
export { DataScript } from './data-script/data-script.ts';
