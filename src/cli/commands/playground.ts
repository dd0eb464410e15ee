import type { Command } from "commander";
import { CommandError } from "../exit.ts";

export function define(command: Command): void {
  command.action(() => {
    throw new CommandError("'playground' is not built yet");
  });
}
