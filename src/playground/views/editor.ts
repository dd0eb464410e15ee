import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { button, byId, fill } from "../dom.ts";
import type { Remark, Whereabouts } from "../worker/protocol.ts";
import { MAIN_FILE, type Files } from "../workspace.ts";
import { MARK_FIELDS, markLines, markSites } from "./editor-marks.ts";

/** Edits the program and its modules. Each file has a view of its own, and one is visible. */
export class Editor {
  private readonly views = new Map<string, EditorView>();
  private readonly tabs = new Map<string, HTMLButtonElement>();

  constructor(private readonly onEdit: (files: Files) => void) {}

  open({ program, modules }: Files): void {
    for (const view of this.views.values()) view.destroy();
    this.views.clear();
    this.tabs.clear();
    for (const [file, doc] of [[MAIN_FILE, program], ...Object.entries(modules)]) {
      const state = EditorState.create({ doc, extensions: this.extensions(file) });
      this.views.set(file, new EditorView({ state }));
      this.tabs.set(
        file,
        button({ class: "tab" }, () => this.turnTo(file), file),
      );
    }
    fill(byId("files", HTMLElement), ...(this.tabs.size > 1 ? this.tabs.values() : []));
    this.turnTo(MAIN_FILE);
  }

  showSites(sites: readonly Remark[]): void {
    for (const [file, view] of this.views) {
      const own = sites.filter((site) => site.file === file);
      view.dispatch({ effects: markSites(view.state, own) });
      this.tabs.get(file)?.classList.toggle("has-site", own.length > 0);
    }
  }

  showSyntaxErrors(errors: readonly Remark[]): void {
    for (const [file, view] of this.views) {
      const within = (offset: number): number => Math.min(offset, view.state.doc.length);
      const diagnostics = errors
        .filter((error) => error.file === file)
        .map(({ span, message }) => ({
          from: within(span.start),
          to: within(span.end),
          severity: "error" as const,
          message,
        }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    }
  }

  /** Marks where each side of the diagram has got to. */
  showSteps(sides: readonly (Whereabouts | undefined)[]): void {
    for (const [file, view] of this.views) {
      const lines = sides.map((side) => (side?.file === file ? side.line : undefined));
      view.dispatch({ effects: markLines(view.state, lines) });
    }
  }

  select({ file, span }: Remark): void {
    const view = this.views.get(file);
    if (!view) return;
    this.turnTo(file);
    const [anchor, head] = [span.start, span.end].map((offset) => Math.min(offset, view.state.doc.length));
    view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    view.focus();
  }

  private turnTo(file: string): void {
    fill(byId("editor", HTMLElement), this.views.get(file)?.dom);
    for (const [name, tab] of this.tabs) tab.ariaPressed = `${name === file}`;
  }

  private files(): Files {
    const texts = [...this.views].map(([file, view]) => [file, view.state.doc.toString()]);
    const { [MAIN_FILE]: program, ...modules }: Record<string, string> = Object.fromEntries(texts);
    return { program, modules };
  }

  private extensions(file: string): Extension {
    return [
      MARK_FIELDS,
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      pythonLanguage,
      syntaxHighlighting(classHighlighter),
      indentUnit.of("    "),
      indentOnInput(),
      bracketMatching(),
      placeholder("Type or paste a Python program, or a >>> transcript."),
      keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": file, "aria-describedby": "editor-hint" }),
      EditorView.updateListener.of((update) => update.docChanged && this.onEdit(this.files())),
    ];
  }
}
