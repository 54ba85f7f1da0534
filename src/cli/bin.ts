#!/usr/bin/env node
/// <reference types="node" />
import { run } from './run.ts';

try {
  await run(process.argv.slice(2));
} catch (cause) {
  console.error((cause as Error).message);
  process.exitCode = 1;
}
