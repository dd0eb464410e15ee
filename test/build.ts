import { execFileSync } from "node:child_process";

/** Builds the command once, before any test file starts. */
export function setup() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
}
