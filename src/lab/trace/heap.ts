/** Describes the objects that one step reaches, without running any code. */
import { underlying } from "../../interp/environment/cells.ts";
import { Deferred } from "../../interp/functions/default-source.ts";
import { PyFunction } from "../../interp/functions/function.ts";
import { PyGenerator } from "../../interp/functions/generator.ts";
import { defaultsOf, freeNamesOf, staticsOf, variablesOf } from "../../interp/functions/inspect.ts";
import type { Cell } from "../../runtime/values/cell.ts";
import { BoundMethod, MethodWrapper, PyProperty } from "../../runtime/values/descriptors.ts";
import { PyException } from "../../runtime/values/exception.ts";
import { PyType, type PyObject, type Value } from "../../runtime/values/object.ts";
import { PySet } from "../../runtime/values/set.ts";
import { atomText, cut, isDunder, itemsOf, nameOf, publicAttributes, type Contents } from "../preview.ts";
import { isSteadyBuiltin, type Labels } from "./labels.ts";
import type { Datum, Entry, Label, TraceObject } from "./trace.ts";

const MAX_ENTRIES = 100;
const MAX_OBJECTS = 200;

/** An object as it was last described. While its contents stay the same, so does the description. */
interface Described {
  readonly contents: Contents;
  readonly view: TraceObject;
  readonly children: readonly PyObject[];
}

export class Heap {
  private readonly described = new WeakMap<PyObject, Described>();
  private readonly variables = new WeakMap<Cell, number>();
  private variableCount = 0;
  /** The objects that `datum` has referred to. */
  private found: PyObject[] = [];

  constructor(private readonly labels: Labels) {}

  datum(value: Value): Datum {
    const ref = this.labels.of(value);
    if (ref === undefined) return atomText(value) as string;
    this.found.push(value as PyObject);
    return { ref };
  }

  /** The number of the variable that a cell stands for. */
  variable(cell: Cell): number {
    const own = underlying(cell);
    if (!this.variables.has(own)) this.variables.set(own, ++this.variableCount);
    return this.variables.get(own) as number;
  }

  /** Describes what `datum` has referred to since the last time, and what that reaches, nearest first. */
  collect(): Map<Label, TraceObject> {
    const reached = new Set(this.found);
    const objects = new Map<Label, TraceObject>();
    for (const object of reached) {
      if (objects.size === MAX_OBJECTS) break;
      const { view, children } = this.describe(object);
      objects.set(this.labels.of(object) as Label, view);
      for (const child of children) if (reached.size < MAX_OBJECTS) reached.add(child);
    }
    this.found = [];
    return objects;
  }

  private describe(object: PyObject): Omit<Described, "contents"> {
    if (object instanceof PyFunction) return { children: (this.found = []), view: this.functionView(object) };
    const items = itemsOf(object, MAX_ENTRIES);
    const contents = items ?? fieldsOf(object);
    const known = this.described.get(object);
    if (known && isUnchanged(known.contents, contents)) return known;

    const { parts, isKeyed, size } = contents;
    const children = (this.found = []);
    const entries: Entry[] = [];
    for (let index = 0; index < parts.length; index++) {
      if (!isKeyed) entries.push({ value: this.datum(parts[index]) });
      else {
        const key = parts[index++];
        entries.push({
          key: !items && typeof key === "string" ? key : this.datum(key),
          value: this.datum(parts[index]),
        });
      }
    }
    const view = { ...headOf(object, items), entries, omitted: size - entries.length };
    this.described.set(object, { contents, view, children });
    return { view, children };
  }

  private functionView(fn: PyFunction): TraceObject {
    const title = `${nameOf(fn)}(${fn.code.parameters.names.join(", ")})`;
    if (fn.code.unit.isLibrary) return { kind: "function", title, entries: [], omitted: 0 };
    const datum = (value: Value | undefined): Datum | null =>
      value === undefined ? null : this.datum(value);
    const entries: Entry[] = [];
    for (const { name, status, value } of defaultsOf(fn))
      entries.push({ key: name, value: value instanceof Deferred ? cut(value.text) : datum(value), status });
    for (const { site, status, value, cell } of freeNamesOf(fn)) {
      if (!isSteadyBuiltin(fn, site.name, value))
        entries.push({ key: site.name, value: datum(value), status, variable: this.variable(cell) });
    }
    for (const [key, value] of staticsOf(fn)) entries.push({ key, value: datum(value), status: "local" });
    for (const [key, value] of publicAttributes(fn))
      entries.push({ key: typeof key === "string" ? key : this.datum(key), value: datum(value) });
    const omitted = entries.splice(MAX_ENTRIES).length;
    return { kind: "function", title, entries, omitted };
  }
}

function isUnchanged(before: Contents, now: Contents): boolean {
  if (before.size !== now.size) return false;
  for (let index = 0; index < now.parts.length; index++)
    if (before.parts[index] !== now.parts[index]) return false;
  return true;
}

function headOf(object: PyObject, items: Contents | undefined): Pick<TraceObject, "kind" | "title"> {
  const title = cut(object.type.name);
  if (items) return { kind: items.isKeyed ? "dict" : object instanceof PySet ? "set" : "sequence", title };
  if (object instanceof PyType) return { kind: "class", title: `class ${cut(object.name)}` };
  if (object instanceof PyGenerator)
    return { kind: "generator", title: `generator ${nameOf(object.frame.fn)}` };
  return { kind: object.type.isBuiltin ? "other" : "instance", title };
}

function fieldsOf(object: PyObject): Contents {
  const fields = namedParts(object);
  const parts: Value[] = [];
  for (const [name, value] of fields.slice(0, MAX_ENTRIES)) parts.push(name, value);
  return { parts, isKeyed: true, size: fields.length };
}

function namedParts(object: PyObject): [Value, Value][] {
  if (object instanceof PyType)
    return [...object.attributes].filter(([name, value]) => !isDunder(name) || value instanceof PyFunction);
  if (object instanceof PyGenerator) return object.state === "done" ? [] : variablesOf(object.frame);
  if (object instanceof BoundMethod)
    return [
      ["__func__", object.func],
      ["__self__", object.self],
    ];
  if (object instanceof MethodWrapper) return [["__func__", object.func]];
  if (object instanceof PyProperty) return [["fget", object.getter]];
  const fields = publicAttributes(object);
  if (object instanceof PyException) fields.unshift(["args", object.args]);
  if (!object.type.isBuiltin) fields.push(["__class__", object.type]);
  return fields;
}
