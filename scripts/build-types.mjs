// Writes the library's type declarations: those of its entry point, and of just the files that they refer to.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

const OUT = "dist/types";
const RELATIVE_IMPORT = /from "(\.[^"]*)\.ts"/g;

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
const files = new Set([join("api", "index.ts")]);
const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] };
const program = ts.createProgram(["src/api/index.ts"], { ...options, ...emitting });

rmSync(OUT, { recursive: true, force: true });
for (const file of files) {
  const { emitSkipped } = program.emit(program.getSourceFile(join("src", file)), (_name, text) => {
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) files.add(join(dirname(file), `${path}.ts`));
    const target = join(OUT, file.replace(/\.ts$/, ".d.ts"));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text.replace(RELATIVE_IMPORT, 'from "$1.js"'));
  });
  if (emitSkipped) throw new Error(`cannot declare the types of src/${file}`);
}
