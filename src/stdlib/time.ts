import type { LibraryModule } from "../interp/importer.ts";

export const time: LibraryModule = {};
