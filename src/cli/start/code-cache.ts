import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { threadId } from "node:worker_threads";

interface Bundle<Exports> {
  readonly exports: Exports;
  /** Keeps what V8 has compiled so far, unless a good cache exists. Call it after some real work. */
  readonly saveCache: () => void;
}

/** Loads a bundle beside this one with V8's code cache. A cache that is stale or cannot be kept is ignored. */
export function loadBundle<Exports>(name: string): Bundle<Exports> {
  const filename = join(__dirname, name);
  // V8 checks its own version and flags, but of the source only the length.
  const { size, mtimeMs } = statSync(filename);
  const cacheFile = join(__dirname, "cache", `${name}-${size}-${mtimeMs}-${process.version}-${process.arch}`);
  const cachedData = readCache(cacheFile);
  const code = `(function (module, require, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(code, { filename, cachedData });
  const loaded = { exports: {} as Exports };
  script.runInThisContext()(loaded, require, __dirname);

  let isSaved = cachedData !== undefined && !script.cachedDataRejected;
  const saveCache = (): void => {
    if (!isSaved) writeCache(cacheFile, script);
    isSaved = true;
  };
  return { exports: loaded.exports, saveCache };
}

/** A cache file starts with the length of its data, because V8 trusts what it is given. */
const HEADER_BYTES = 8;

function readCache(file: string): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    return bytes.readDoubleLE() === bytes.length - HEADER_BYTES ? bytes.subarray(HEADER_BYTES) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, script: Script): void {
  try {
    const draft = `${file}.${process.pid}.${threadId}`;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, "");
    const data = script.createCachedData();
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeDoubleLE(data.length);
    writeFileSync(draft, Buffer.concat([header, data]));
    renameSync(draft, file);
  } catch {
    // A read-only installation only starts a little slower.
  }
}
