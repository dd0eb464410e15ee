import { builtinType, PyObject, type Int, type PyType, type Value } from "./object.ts";

export const listType = builtinType("list", { open: true, isSequence: true });
export const tupleType = builtinType("tuple", { open: true, isSequence: true });
export const rangeType = builtinType("range");
export const sliceType = builtinType("slice");

export class PyList extends PyObject {
  constructor(
    public items: Value[],
    public type: PyType = listType,
  ) {
    super();
  }
}

export class PyTuple extends PyObject {
  constructor(
    readonly items: readonly Value[],
    public type: PyType = tupleType,
  ) {
    super();
  }
}

export const EMPTY_TUPLE = new PyTuple([]);

export class PyRange extends PyObject {
  type = rangeType;

  constructor(
    readonly start: Int,
    readonly stop: Int,
    readonly step: Int,
  ) {
    super();
  }
}

export class PySlice extends PyObject {
  type = sliceType;

  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {
    super();
  }
}
