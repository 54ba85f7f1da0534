// One file, so that the kit is bundled and the browser started once.
import './docs.js';
import './examples.js';
import './hosts.js';
import './state.js';
import './saved-work.js';
import './export.js';
import './report.js';
import './duckdb.js';
import './command.js';
import './survey.js';
import './blocks.js';
import './extensions.js';
import './markdown-policy.js';
