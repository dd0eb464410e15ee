/** The worker's entry point. */
import { compareWorkspace } from "./comparing.ts";
import type { Reply, Request } from "./protocol.ts";
import { TracePair } from "./tracing.ts";

let traces: TracePair | undefined;

const send = (reply: Reply): void => postMessage(reply);

function answer(request: Request): Reply {
  switch (request.kind) {
    case "compare":
      return compareWorkspace(request.workspace, send);
    case "trace":
      traces = new TracePair(request.workspace, request.pair);
      return traces.at(request.workspace.step);
    case "step":
      if (!traces) throw new Error("a step was asked for before a trace");
      return traces.at(request.step);
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    send(answer(data));
  } catch (bug) {
    console.error(bug);
    send({
      kind: "failed",
      message: "This is a bug in bindlab. Please report it, with a link to the program.",
    });
  }
});
