import { defineMethods } from "../native.ts";
import { containerRepr, reprItems } from "../protocols/display.ts";
import { hashItems, joinHalves } from "../protocols/hash.ts";
import { tupleType, type PyTuple } from "../values/sequences.ts";

defineMethods<PyTuple>(tupleType, {
  "__hash__()": (rt, self) => joinHalves(rt, hashItems(rt, self.items)),
  "__repr__()": (rt, self) =>
    containerRepr(
      rt,
      self,
      "(...)",
      () => `(${reprItems(rt, self.items)}${self.items.length === 1 ? "," : ""})`,
    ),
});
