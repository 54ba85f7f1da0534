import { database } from './duckdb.js';
import { paritySuite } from './parity.js';

paritySuite('DuckDB', database);
