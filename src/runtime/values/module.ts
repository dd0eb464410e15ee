import { PyDict } from "./dict.ts";
import { builtinType, PyObject, type PyType } from "./object.ts";

export const moduleType = builtinType("module", { open: true, hasDict: true });

export class PyModule extends PyObject {
  override dict = new PyDict();

  constructor(
    public name: string,
    public type: PyType = moduleType,
  ) {
    super();
    this.dict.setName("__name__", name);
    this.dict.setName("__doc__", null);
  }
}
