import { fill, html } from "../dom.ts";
import type { Side } from "../worker/protocol.ts";
import { describeBinding, rowsByKind } from "./chooser.ts";

/** One side of the diagram. */
export class Pane {
  readonly element: HTMLElement;
  private readonly menu: HTMLSelectElement;
  private readonly joins = html("optgroup", { label: "Joins" });
  private readonly statement = html("span", { class: "statement" });
  private readonly events = html("ul", { class: "events" });
  readonly picture = html("div", { class: "picture" });
  private readonly printed = html("pre");

  constructor(name: "First" | "Second", onPick: () => void) {
    const groups = [...rowsByKind()].map(([label, rows]) =>
      html("optgroup", { label }, ...rows.map((row) => new Option(row.name))),
    );
    this.menu = html("select", { "aria-label": `${name} binding` }, ...groups, this.joins);
    this.menu.addEventListener("change", onPick);
    this.element = html(
      "article",
      { class: "pane sheet" },
      html("header", {}, this.menu, this.statement),
      this.events,
      this.picture,
      html("footer", {}, "Output", this.printed),
    );
  }

  get binding(): string {
    return this.menu.value;
  }

  /** The menu has every single binding, and the joins among `offered`. */
  showBinding(binding: string, offered: readonly string[]): void {
    const joins = [...new Set([...offered, binding])].filter((name) => name.includes(","));
    fill(this.joins, ...joins.map((name) => new Option(name)));
    this.joins.hidden = joins.length === 0;
    this.menu.value = binding;
    this.menu.title = describeBinding(binding);
  }

  show(side: Side): void {
    fill(this.statement, side.activity, " ", html("code", {}, side.statement));
    fill(this.events, ...side.events.map((text) => html("li", {}, text)));
    const ending = side.ending !== "" && html("div", { class: "ending" }, side.ending);
    fill(this.printed, side.printed, ending);
  }
}
