import type { Command } from "commander";
import { CommandError } from "../exit.ts";

export function define(command: Command): void {
  command.action(() => {
    throw new CommandError("'compare' is not built yet");
  });
}
