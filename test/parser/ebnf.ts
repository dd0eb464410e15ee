/** How the tokens that are told apart by their place are written. */
const SPELLINGS = {
  FOR_IN: "'in'",
  ITEMS_OPEN: "'('",
  MATCH: '"match"',
  CASE: '"case"',
  TYPE: '"type"',
  PRINT: '"print"',
  LOCAL: '"local"',
  STATIC: '"static"',
  ANGLE_OPEN: "'<'",
  ANGLE_CLOSE: "'>'",
  LATE_ARROW: "'>'",
};

const token = (name) => SPELLINGS[name] ?? name;
const isChoice = (parts) => parts.length === 1 && parts[0].type === "Alternation";
const choices = ({ definition }) => definition.map((choice) => sequence(choice.definition)).join(" | ");
const body = (parts) => (isChoice(parts) ? choices(parts[0]) : sequence(parts));
const sequence = (parts) => parts.map(render).join(" ");

function render(part) {
  switch (part.type) {
    case "Terminal":
      return token(part.name);
    case "NonTerminal":
      return part.name;
    case "Alternation":
      return `( ${choices(part)} )`;
    case "Option":
      return `[ ${body(part.definition)} ]`;
    case "Repetition":
      return `{ ${body(part.definition)} }`;
    case "RepetitionMandatory":
      return `{ ${body(part.definition)} }+`;
    case "RepetitionMandatoryWithSeparator":
      return `${sequence(part.definition)} { ${token(part.separator.name)} ${sequence(part.definition)} }`;
    default:
      throw new Error(`no EBNF for ${part.type}`);
  }
}

/** The rules that Chevrotain recorded, by name, in the notation of grammar.md. */
export function rulesOf(grammar) {
  return Object.fromEntries(
    grammar.getSerializedGastProductions().map((rule) => [rule.name, body(rule.definition)]),
  );
}
