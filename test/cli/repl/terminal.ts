import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { BINDLAB, folderWith } from "../command.ts";

export const KEY = {
  up: "\x1b[A",
  down: "\x1b[B",
  left: "\x1b[D",
  backspace: "\x7f",
  ctrl: (letter) => String.fromCharCode(letter.charCodeAt(0) & 0x1f),
};

const PATIENCE = 40_000;
const AT_PROMPT = /(?:^|\n)(?:\([\w,-]+\) )?>>>$/;

/** The built command on a pseudo-terminal, with an emulator's view of the screen. It ends with the test. */
export class Terminal {
  constructor({ onTestFinished }, args = [], { files = {}, env = {}, columns = 80, rows = 40 } = {}) {
    this.folder = folderWith(files);
    this.screen = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.child = spawn(process.execPath, [BINDLAB, ...args], {
      cols: columns,
      rows,
      cwd: this.folder,
      env: { ...process.env, TERM: "xterm-256color", XDG_STATE_HOME: this.folder, ...env },
    });
    this.child.onData((data) => this.screen.write(data, () => this.onChange?.()));
    this.exited = new Promise((resolve) =>
      this.child.onExit(({ exitCode }) => resolve((this.status = exitCode))),
    );
    onTestFinished(() => void (this.status === undefined && this.child.kill("SIGKILL")));
  }

  /** All lines, those that scrolled away too, without their trailing space. */
  get text() {
    const { active } = this.screen.buffer;
    const lines = Array.from({ length: active.length }, (_, row) =>
      active.getLine(row).translateToString().trimEnd(),
    );
    return lines.join("\n").trimEnd();
  }

  send(keys) {
    this.child.write(keys);
  }

  paste(text) {
    this.send(`\x1b[200~${text.replaceAll("\n", "\r")}\x1b[201~`);
  }

  /** Waits until the screen ends in a text, or passes a check. */
  shows(wanted) {
    const isMet = () => (typeof wanted === "string" ? this.text.endsWith(wanted) : wanted(this.text));
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`waited for\n${wanted}\nbut saw\n${this.text}`)),
        PATIENCE,
      );
      this.onChange = () => {
        if (!isMet()) return;
        clearTimeout(timer);
        resolve(this);
      };
      this.onChange();
    });
  }

  ready() {
    return this.shows((text) => AT_PROMPT.test(text));
  }

  /** Sends keys at a prompt, and waits for the next. Gives the lines from the one to the other. */
  async enter(keys) {
    const start = this.text.lastIndexOf("\n") + 1;
    this.send(keys);
    await this.shows((text) => text.includes("\n", start) && AT_PROMPT.test(text));
    return this.text.slice(start, this.text.lastIndexOf("\n"));
  }
}
