import { LATE } from "../binding/binding.ts";
import { byId } from "./dom.ts";
import type { Example } from "./examples.ts";
import { Address } from "./sharing/address.ts";
import { Chooser } from "./views/chooser.ts";
import { Editor } from "./views/editor.ts";
import { Gallery } from "./views/gallery.ts";
import { clearWarning, copy, toast, warn } from "./views/notices.ts";
import { Outcomes } from "./views/outcomes.ts";
import { Stepper } from "./views/stepper.ts";
import { Background } from "./worker/background.ts";
import { watchForCrashes } from "./worker/crash-guard.ts";
import type { Card, Compared, Reply } from "./worker/protocol.ts";
import { BLANK, type Pair, type Workspace } from "./workspace.ts";

const TYPING_PAUSE_MS = 250;

/** Holds the workspace, and connects the views to it and to the worker. */
export class Page {
  private workspace = BLANK;
  /** Undefined until the present workspace has outcomes. */
  private compared: Compared | undefined;
  private timer: number | undefined;
  /** An example was just opened. It gets one more binding if the chosen ones miss its point. */
  private isNewExample = false;

  private readonly address = new Address(warn);
  private readonly background = new Background((reply) => this.receive(reply));
  private readonly stdin = byId("stdin", HTMLTextAreaElement);
  private readonly gallery = new Gallery((example) => void this.openExample(example));
  private readonly editor = new Editor((files) => this.edit(files));
  private readonly chooser = new Chooser((bindings) => this.choose(bindings));
  private readonly outcomes = new Outcomes({
    reveal: (remark) => this.editor.select(remark),
    add: (binding) => this.choose([...this.workspace.bindings, binding]),
    stop: () => this.stop("Stopped."),
    run: () => this.run(),
  });
  private readonly stepper = new Stepper({
    pick: (pair) => {
      this.change({ pair, step: null });
      if (this.compared) this.stepper.trace(this.workspace, pair);
    },
    moved: (step) => this.change({ step }),
    drawn: (stepped) => this.editor.showSteps(stepped?.sides.map((side) => side.at) ?? []),
  });

  async start(): Promise<void> {
    const [{ program, modules }] = this.gallery.examples;
    this.open((await this.address.restore()) ?? { ...BLANK, program, modules });
    if (watchForCrashes()) this.stop("The tab closed during the last run, perhaps for lack of memory.");
    else this.run();
    this.stdin.addEventListener("input", () => this.edit({ stdin: this.stdin.value }));
    byId("copy-link", HTMLButtonElement).addEventListener("click", () => void this.copyLink());
    byId("copy-markdown", HTMLButtonElement).addEventListener("click", () => void this.copyMarkdown());
    // Unlike "hashchange", this comes before a pending save can overwrite the new address.
    addEventListener("popstate", () => void this.followLink());
  }

  private open(workspace: Workspace): void {
    this.workspace = workspace;
    this.editor.open(workspace);
    this.gallery.show(workspace.program);
    this.chooser.show(workspace.bindings);
    this.stdin.value = workspace.stdin;
    if (workspace.stdin) byId("input", HTMLDetailsElement).open = true;
  }

  private async openExample({ program, modules }: Example): Promise<void> {
    const example = { ...BLANK, program, modules, bindings: this.workspace.bindings };
    await this.address.move(this.workspace, example);
    clearWarning();
    this.open(example);
    this.run();
    this.isNewExample = true;
  }

  private async followLink(): Promise<void> {
    clearWarning();
    const workspace = await this.address.follow();
    if (!workspace) return;
    this.open(workspace);
    this.run();
  }

  private change(changes: Partial<Workspace>): void {
    this.workspace = { ...this.workspace, ...changes };
    this.address.save(this.workspace);
  }

  private edit(changes: Partial<Workspace>): void {
    this.change({ ...changes, step: null });
    this.address.saveForNextVisit(this.workspace);
    this.gallery.show(this.workspace.program);
    this.run(TYPING_PAUSE_MS);
  }

  private choose(bindings: readonly string[]): void {
    this.change({ bindings, ...(!this.workspace.pair && { step: null }) });
    this.chooser.show(bindings);
    this.run();
  }

  private run(delay = 0): void {
    clearTimeout(this.timer);
    this.background.cancel();
    this.compared = undefined;
    this.isNewExample = false;
    if (this.workspace.bindings.length === 0) {
      this.editor.showSites([]);
      this.outcomes.showNothing("Choose a binding to run the program.");
      this.stepper.showNothing("Nothing has run.");
      return;
    }
    this.outcomes.showRunning();
    this.stepper.outdate();
    this.timer = window.setTimeout(
      () => this.background.send({ kind: "compare", workspace: this.workspace }),
      delay,
    );
  }

  private stop(reason: string): void {
    clearTimeout(this.timer);
    this.background.cancel();
    this.outcomes.showStopped(reason);
    this.stepper.stop();
    if (this.compared) return;
    this.editor.showSites([]);
    this.editor.showSyntaxErrors([]);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "failed") this.stop(reply.message);
    else if (reply.kind === "compared") this.showComparison(reply);
    else if (reply.kind === "rejected") {
      this.outcomes.showRejection(reply);
      this.editor.showSites([]);
      this.editor.showSyntaxErrors([reply.error]);
      this.stepper.showNothing("There are no steps until the syntax error is mended.");
    }
  }

  private showComparison(reply: Compared): void {
    const { workspace } = this;
    if (this.isNewExample && reply.cards.length === 1 && reply.others.length > 0) {
      this.choose([...workspace.bindings, reply.others[0]]);
      return;
    }
    if (!this.compared) this.stepper.trace(workspace, workspace.pair ?? contrastingPair(reply.cards));
    this.compared = reply;
    this.outcomes.show(reply);
    this.editor.showSites(reply.cards.flatMap((card) => card.notes.map((note) => note.site)));
    this.editor.showSyntaxErrors(reply.syntaxErrors);
  }

  private async copyLink(): Promise<void> {
    const link = await this.address.write(this.workspace);
    if (link) await copy(link, "Link");
  }

  private async copyMarkdown(): Promise<void> {
    if (this.compared) await copy(this.compared.markdown, "Markdown");
    else toast("There is no comparison to copy yet");
  }
}

function contrastingPair([first, second]: readonly Card[]): Pair {
  const [left, sibling = LATE.name] = first.bindings;
  return [left, second ? second.bindings[0] : sibling];
}
