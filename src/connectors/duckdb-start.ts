// DuckDB's worker fetches its WebAssembly file itself. If that goes wrong it reports nothing, and never replies.
import { STALL_SECONDS } from '../util/load-code.ts';

/** A worker that has been silent this long has failed, or is compiling. A look at its file tells which. */
const SUSPICIOUS_SILENCE_MS = 3000;
const CHECK_INTERVAL_MS = 250;

/** Why a response is not the WebAssembly file, as far as its headers tell. */
export function wrongResponse(response: Response): string | undefined {
  if (!response.ok) return `the server answered ${response.status}`;
  const type = response.headers.get('content-type');
  return type === 'application/wasm' ? undefined : `it is served as ${type ?? 'no type'}, not as application/wasm`;
}

async function findDamage(wasmUrl: string, signal: AbortSignal): Promise<string | undefined> {
  try {
    const response = await fetch(wasmUrl, { signal });
    const wrong = wrongResponse(response);
    if (wrong) return wrong;
    return WebAssembly.validate(await response.arrayBuffer()) ? undefined : 'it is damaged or incomplete';
  } catch {
    return 'its download was cut off';
  }
}

/** Resolves to the reason once the worker's start has failed. It stays pending otherwise, and stops with `signal`. */
export function watchStart(worker: Worker, wasmUrl: string, signal: AbortSignal): Promise<string> {
  // The worker reports its progress for as long as bytes arrive.
  let lastMessageTime = Date.now();
  const onMessage = () => {
    lastMessageTime = Date.now();
  };
  worker.addEventListener('message', onMessage, { signal });

  return new Promise((resolve) => {
    let hasLooked = false;
    const check = async () => {
      const silence = Date.now() - lastMessageTime;
      if (silence > STALL_SECONDS * 1000) resolve(`nothing has arrived for ${STALL_SECONDS} seconds`);
      if (silence < SUSPICIOUS_SILENCE_MS || hasLooked) return;
      hasLooked = true;
      const damage = await findDamage(wasmUrl, signal);
      if (damage) resolve(damage);
    };
    const timer = setInterval(check, CHECK_INTERVAL_MS);
    signal.addEventListener('abort', () => clearInterval(timer));
  });
}
