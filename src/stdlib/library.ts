import type { Library, LibraryModule } from "../interp/importer.ts";
import { PyList } from "../runtime/values/sequences.ts";
import { datetime } from "./datetime.ts";
import { itertools } from "./itertools.ts";
import { math } from "./math.ts";
import { operator } from "./operator.ts";
import { random } from "./random.ts";
import { string } from "./string.ts";
import { time } from "./time.ts";
import { uuid } from "./uuid.ts";

const MODULES = new Map<string, LibraryModule>([
  ...Object.entries({ datetime, itertools, math, operator, random, string, time, uuid }),
  [
    "sys",
    {
      native: (rt) => [
        ["argv", new PyList([...rt.host.argv])],
        ["modules", rt.importer.modules],
      ],
    },
  ],
]);

export const LIBRARY: Library = {
  find: (name) => MODULES.get(name),
  isStandard: (name) => MODULES.has(name),
};
