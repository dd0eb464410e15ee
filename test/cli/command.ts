import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BINDLAB = join(ROOT, "dist", "bindlab.cjs");

/** A new folder that holds these files, as text or bytes. It is removed after the tests. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(inject("scratch"), "case-"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Starts the built command. `ended` gives `{ stdout, stderr, status, signal }`. */
export function startBindlab(args, { files, cwd = files ? folderWith(files) : ROOT, env = {} } = {}) {
  const child = spawn(process.execPath, [BINDLAB, ...args], {
    cwd,
    env: { ...process.env, COLUMNS: "80", ...env },
    timeout: 55_000,
    killSignal: "SIGKILL",
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  // The command need not read all of its input.
  child.stdin.on("error", () => {});
  const ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ ...output, status, signal })),
  );
  return { child, ended };
}

/** Runs the built command to its end: in a new folder with `files`, or in `cwd`, or else in the checkout. */
export function bindlab(args, { stdin = "", ...options } = {}) {
  const { child, ended } = startBindlab(args, options);
  child.stdin.end(stdin);
  return ended;
}
