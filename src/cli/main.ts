import { readFileSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { parseBinding } from "../binding/binding.ts";
import { Policy } from "../binding/policy.ts";
import { Subject } from "../lab/subject.ts";
import { Source } from "../lexer/source.ts";

new Command("bindlab")
  .argument("<file>")
  .option("-b, --binding <name>", "the binding to run under", "late")
  .action((file: string, { binding }: { binding: string }) => {
    const readModule = (path: string): Source | undefined => {
      try {
        return new Source(path, readFileSync(join(dirname(file), path), "utf8"));
      } catch {
        return undefined;
      }
    };
    const subject = new Subject(new Source(file, readFileSync(file, "utf8")), { readModule });
    const bounds = { steps: Infinity, outputLength: Infinity, milliseconds: Infinity };
    const { stdout, stderr, ending } = subject.run(new Policy(parseBinding(binding).rules), bounds);
    writeSync(1, stdout);
    writeSync(2, stderr + ("failure" in ending ? ending.failure.traceback : ""));
    process.exitCode = ending.kind === "finished" ? 0 : ending.kind === "exit" ? ending.status : 1;
  })
  .parse();
