// Installs the dependencies if any is missing, so that each npm script works alone in a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const modules = join(root, "node_modules");
const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

if (!Object.keys(devDependencies).every((name) => existsSync(join(modules, name, "package.json")))) {
  // npm hands its own flags down to scripts, and those of `npm pack` or `npm install -g` must not apply.
  const flags = "--include=dev --ignore-scripts --global=false --location=project --dry-run=false --prefix=.";
  const command = `npm ${existsSync(modules) ? "install" : "ci"} ${flags}`;
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
