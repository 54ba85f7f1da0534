import type { FileStore } from '../../../src/blocks/uploads.ts';

const KEPT_FOR = 30 * 86_400_000;

interface Entry {
  file: Blob;
  used: number;
}

const answer = <T>(request: IDBRequest<T>) =>
  new Promise<T>((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: () => reject(request.error) }),
  );

/** Does something with the files, and drops those that have not been used for 30 days. */
async function withFiles<T>(use: (files: IDBObjectStore) => Promise<T>): Promise<T> {
  const opening = indexedDB.open('crossdeck files', 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore('files').createIndex('used', 'used');
  const database = await answer(opening);
  try {
    const transaction = database.transaction('files', 'readwrite');
    const done = new Promise((resolve, reject) =>
      Object.assign(transaction, { oncomplete: resolve, onabort: () => reject(transaction.error) }),
    );
    const files = transaction.objectStore('files');
    const work = async () => {
      const found = await use(files);
      for (const key of await answer(files.index('used').getAllKeys(IDBKeyRange.upperBound(Date.now() - KEPT_FOR)))) {
        files.delete(key);
      }
      return found;
    };
    return (await Promise.all([work(), done]))[0];
  } finally {
    database.close();
  }
}

/** Uploads in the browser's own database, for a board that keeps its state. */
export function browserFiles(isWanted: () => boolean): FileStore {
  const put = (files: IDBObjectStore, sha256: string, file: Blob) =>
    answer(files.put({ file, used: Date.now() } satisfies Entry, sha256));
  return {
    get: async (sha256) =>
      isWanted()
        ? withFiles(async (files) => {
            const entry = (await answer(files.get(sha256))) as Entry | undefined;
            if (entry) await put(files, sha256, entry.file);
            return entry?.file;
          })
        : undefined,
    put: async (sha256, file) => void (isWanted() && (await withFiles((files) => put(files, sha256, file)))),
  };
}
