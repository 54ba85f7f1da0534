// Previews the survey example, with the command that a user would run.
import { run } from '../src/cli/run.ts';
import { bundle } from './bundle.js';
import { makeExampleData } from './examples.js';

await Promise.all([bundle(), makeExampleData()]);
await run(['dev', 'examples/survey/dashboard.yaml', '--port', process.env.PORT ?? '8000']);
