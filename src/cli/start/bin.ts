/** The executable. It starts the thread that runs Python first, so that both threads load at once. */
import { startThread } from "../engine/thread.ts";
import type * as Main from "../main.ts";
import { loadBundle } from "./code-cache.ts";

const thread = startThread(__dirname);
const bundle = loadBundle<typeof Main>("main.cjs");
void bundle.exports.main(process.argv.slice(2), thread, bundle.saveCache);
