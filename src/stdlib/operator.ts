import type { LibraryModule } from "../interp/importer.ts";

export const operator: LibraryModule = {};
