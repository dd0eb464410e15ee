import type { LibraryModule } from "../interp/importer.ts";

export const datetime: LibraryModule = {};
