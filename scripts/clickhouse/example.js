// Starts two shards, fills them with generated sales, and serves a dashboard over them. ROWS sets their number.
import { bundle } from '../bundle.js';
import { startCluster } from './cluster.js';
import { fillShop, serveShop } from './shop.js';

const rows = Number(process.env.ROWS ?? 100_000_000);
const cluster = await startCluster();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => cluster.stop().then(() => process.exit()));
try {
  console.log(`Generating ${rows.toLocaleString('en')} sales on two shards…`);
  await Promise.all([fillShop(cluster, rows), bundle()]);
  const { origin } = await serveShop(cluster, { port: Number(process.env.PORT ?? 8000) });
  console.log(`The dashboard is at ${origin}/ (Ctrl+C stops it, and deletes the data)`);
} catch (cause) {
  await cluster.stop();
  throw cause;
}
