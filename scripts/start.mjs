// `npm start -- ARGS` is `bindlab ARGS`, built first if it must be. Without ARGS it compares an example.
import "./install.mjs";
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const inputs = ["src", "examples", "scripts"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((path) => join(folder, path)),
);
const builtAt = changedAt("dist/bindlab.cjs");
if ([...inputs, "package-lock.json"].some((path) => changedAt(path) >= builtAt))
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: ["ignore", 2, 2] });

if (process.argv.length === 2) process.argv.push("compare", "examples/defaults/shared-list.py");
else process.chdir(process.env.INIT_CWD ?? ".");
await import("../dist/bindlab.cjs");
