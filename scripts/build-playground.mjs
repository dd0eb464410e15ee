/** Writes the playground's page into a folder. */
import { mkdir } from "node:fs/promises";

export async function buildPlayground(folder) {
  await mkdir(folder, { recursive: true });
}
