import type { LibraryModule } from "../interp/importer.ts";

export const math: LibraryModule = {};
