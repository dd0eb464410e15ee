/** What a program sees of running code. The library's own frames are left out. */
import { localsOf } from "../../interp/builtins/namespaces.ts";
import type { Frame } from "../../interp/frame.ts";
import { Unsupported } from "../../runtime/halt.ts";
import { defineProperties } from "../../runtime/native.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { valueError } from "../../runtime/values/exception.ts";
import { builtinType, PyObject, type Value } from "../../runtime/values/object.ts";
import { userFrame } from "../helpers.ts";
import { once } from "../once.ts";

class FrameView extends PyObject {
  type = frameType();

  constructor(readonly frame: Frame) {
    super();
  }
}

const views = new WeakMap<Frame, FrameView>();

function viewOf(frame: Frame | undefined): FrameView | null {
  if (!frame) return null;
  // A class body has no frame here, so every count of frames beyond it would be wrong.
  if (frame.at?.outer) throw new Unsupported("looking at the frame of a class body");
  const view = views.get(frame) ?? new FrameView(frame);
  views.set(frame, view);
  return view;
}

export const frameType = once(() => {
  const type = builtinType("frame");
  defineProperties<FrameView>(type, {
    f_back: (_rt, { frame }) => viewOf(userFrame(frame.caller)),
    f_code: (_rt, { frame }) => frame.fn.code,
    f_globals: (_rt, { frame }) => frame.fn.code.unit.globals,
    f_builtins: (rt) => rt.builtins.dict,
    f_locals: (_rt, { frame }) => localsOf(frame),
    f_lineno: (_rt, { frame }) => frame.fn.code.unit.program.source.line(frame.at?.span.start ?? 0),
  });
  return type;
});

/** `sys._getframe`. */
export function frameAt(rt: Runtime, depth: number): Value {
  let view = viewOf(userFrame(rt.frame));
  for (let left = depth; view && left > 0; left--) view = viewOf(userFrame(view.frame.caller));
  if (!view) throw valueError("call stack is not deep enough");
  return view;
}
