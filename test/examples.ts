import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../examples/", import.meta.url);

/** The text of each example, by its path under examples/, in order. */
export const EXAMPLE_FILES = Object.fromEntries(
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".py"))
    .map((path) => path.replaceAll("\\", "/"))
    .sort()
    .map((path) => [path, readFileSync(new URL(path, folder), "utf8")]),
);
