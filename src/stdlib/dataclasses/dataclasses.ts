import { callShort } from "../../runtime/protocols/call.ts";
import { toText } from "../../runtime/protocols/convert.ts";
import { containerRepr } from "../../runtime/protocols/display.ts";
import type { PyObject } from "../../runtime/values/object.ts";
import { pythonModule } from "../helpers.ts";
import type { StandardModule } from "../standard-module.ts";
import conversions from "./conversions.py?raw";
import main from "./dataclasses.py?raw";

export const dataclasses: StandardModule = {
  ...pythonModule(main, {
    "_repr_once(instance, build)": (rt, instance, build) =>
      containerRepr(rt, instance as PyObject, "...", () => toText(callShort(rt, build, instance))),
  }),
  parts: { "asdict astuple replace make_dataclass": pythonModule(conversions) },
};
