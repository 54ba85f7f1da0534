// Keeps uploaded files in IndexedDB, by their SHA-256, so that a saved stack finds its file again after a reload.
import type { FileStore } from '../../../src/blocks/uploads.ts';

const DATABASE_NAME = 'crossdeck files';
const DATABASE_VERSION = 1;
const MS_PER_DAY = 86_400_000;
const MAX_UNUSED_MS = 30 * MS_PER_DAY;

interface Entry {
  file: Blob;
  /** When the file was last stored or read, in milliseconds since the epoch. */
  used: number;
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function completionOf(transaction: IDBTransaction): Promise<unknown> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}

function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE_NAME, DATABASE_VERSION);
  request.onupgradeneeded = () => request.result.createObjectStore('files').createIndex('used', 'used');
  return resultOf(request);
}

async function deleteExpired(files: IDBObjectStore): Promise<void> {
  const expired = IDBKeyRange.upperBound(Date.now() - MAX_UNUSED_MS);
  const keys = await resultOf(files.index('used').getAllKeys(expired));
  for (const key of keys) files.delete(key);
}

/** Runs `use` in a transaction, which also deletes the files that have expired. */
async function withFiles<T>(use: (files: IDBObjectStore) => Promise<T>): Promise<T> {
  const database = await openDatabase();
  try {
    const transaction = database.transaction('files', 'readwrite');
    const completion = completionOf(transaction);
    const files = transaction.objectStore('files');
    const work = async () => {
      const result = await use(files);
      await deleteExpired(files);
      return result;
    };

    // Both reject if the transaction aborts. Awaiting them together leaves neither rejection unhandled.
    const [result] = await Promise.all([work(), completion]);
    return result;
  } finally {
    database.close();
  }
}

function writeFile(files: IDBObjectStore, sha256: string, file: Blob) {
  const entry: Entry = { file, used: Date.now() };
  return resultOf(files.put(entry, sha256));
}

/** Reading a file writes it back, to renew its expiry. */
async function readFile(files: IDBObjectStore, sha256: string): Promise<Blob | undefined> {
  const entry = (await resultOf(files.get(sha256))) as Entry | undefined;
  if (entry) await writeFile(files, sha256, entry.file);
  return entry?.file;
}

/** The store does nothing while `isEnabled` returns false, as it does for a board that does not persist its state. */
export function browserFileStore(isEnabled: () => boolean): FileStore {
  return {
    async get(sha256) {
      return isEnabled() ? withFiles((files) => readFile(files, sha256)) : undefined;
    },
    async put(sha256, file) {
      if (isEnabled()) await withFiles((files) => writeFile(files, sha256, file));
    },
  };
}
