import type { NameSite } from "../../binding/sites.ts";
import { code } from "../prose.ts";
import {
  capitalised,
  isMutable,
  lines,
  NEVER_REACHED,
  ownerName,
  valueName,
  values,
  varies,
  type Story,
} from "./phrases.ts";

export const NAME_STORY: Story<NameSite> = {
  inPython({ site, late }, others) {
    const [defined, read, rebound, unbound] = (["left-late", "read", "rebound", "unbound"] as const).map(
      (what) => late.of(site, what),
    );
    const owner = capitalised(ownerName(site.owner));
    const name = code(site.name);
    if (site.owner.startsWith("<default") && defined.count === 0) return `${owner} reads ${name}.`;
    if (defined.count === 0) return NEVER_REACHED;
    if (read.count === 0) {
      return others.some(({ evidence }) => evidence.of(site, "read").count > 0)
        ? `Under \`late\` ${ownerName(site.owner)} never gets to read ${name}.`
        : `${owner} takes no value of ${name} when it is defined, so the code inside it sees the variable itself.`;
    }
    const lookedUp = `${owner} looked ${name} up only when it ran, on`;
    if (unbound.count > 0)
      return `${lookedUp} ${lines(site, unbound.places)}, and then ${name} had no value.`;
    const reading = `${owner} read ${name} on ${lines(site, read.places)}`;
    if (others.every(({ rules }) => rules.name.lookup === "callers"))
      return `${reading} from the code around its definition, and got ${values(site, read)}.`;
    if (rebound.count > 0)
      return `${lookedUp} ${lines(site, rebound.places)}, and by then it was ${values(site, rebound)}.`;
    const [first] = read.first;
    const state =
      varies(read) || first.text === defined.first[0].text ? "" : `, by then ${valueName(site, first)}`;
    return `${reading} and got the very object that the rest of the program uses${state}.`;
  },

  switched({ site }, { rules, evidence }) {
    const [captured, read, supplied, unbound] = (["captured", "read", "supplied", "unbound"] as const).map(
      (what) => evidence.of(site, what),
    );
    const name = code(site.name);
    const rule = rules.name;
    if (rule.lookup !== "captured") {
      const [first] = supplied.first;
      if (first?.supplier === undefined) return `it looks for ${name} among its callers' variables first`;
      return `it looks in its callers first, and finds the ${name} of ${ownerName(first.supplier)}: ${valueName(site, first)}`;
    }
    const hadNoValue = evidence.of(site, "left-late").count > 0;
    if (rule.unbound === "error" && (unbound.count > 0 || (read.count === 0 && hadNoValue)))
      return `${name} had no value yet at the definition, so reading it raises \`NameError\``;

    const isMany = captured.count > 1;
    const copied = rule.deepCopy ? captured.first.find(({ value }) => isMutable(value)) : undefined;
    if (copied) {
      const state = copied.text.startsWith("<") ? "" : `, when ${name} was ${values(site, captured)}`;
      return `${isMany ? "each one" : "it"} has its own deep copy, taken at the definition${state}`;
    }
    // A name that its own statement is still binding is captured later, so reads tell its value best.
    const kept = values(site, read.count > 0 ? read : captured);
    return `${isMany ? "each one" : "it"} keeps what ${name} was at its definition${kept && ": "}${kept}`;
  },
};
