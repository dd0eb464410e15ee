export const EXIT = {
  ok: 0,
  /** The program, a case or a `--check` failed. */
  failed: 1,
  usage: 2,
  limit: 3,
  bug: 70,
  /** These two are what a shell reports for SIGINT and SIGPIPE. */
  interrupted: 130,
  closedPipe: 141,
} as const;

/** Ends a command with a short message on standard error. A job may throw it too. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: number = EXIT.usage,
  ) {
    super(message);
  }
}

/** Why the system refused an operation on a file, in its own words, without the code and the path. */
export function systemReason(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  if (code === "EISDIR") return "it is a directory";
  return /^\w+: ([^,]+),/.exec(message)?.[1] ?? message;
}
