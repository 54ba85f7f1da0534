// Bundles the kit and serves the examples.
import { bundle } from './bundle.js';
import { serveExamples } from './examples.js';

await bundle();
const { origin } = await serveExamples({ port: Number(process.env.PORT ?? 8000) });
console.log(`The demo is at ${origin}/ (Ctrl+C stops it)`);
