import { enablePatches, Immer } from "immer";
import { EMPTY_STATE, type State, type Trace } from "./trace.ts";

/** Snapshots are never changed, by their types. Freezing each as well would double the cost of a step. */
export function createImmer(): Immer {
  enablePatches();
  return new Immer({ autoFreeze: false });
}

const CHECKPOINT_SPACING = 128;

/** Gives the state at any step of a trace, in any order. States share what did not change between them. */
export class Replay {
  private readonly immer = createImmer();
  /** The state before each step whose index is a multiple of the spacing. */
  private readonly checkpoints: State[] = [EMPTY_STATE];
  private state = EMPTY_STATE;
  private applied = 0;

  constructor(private readonly trace: Pick<Trace, "steps">) {}

  stateAt(step: number): State {
    const { steps } = this.trace;
    const wanted = Math.max(0, Math.min(step + 1, steps.length));
    const nearest = Math.min(Math.floor(wanted / CHECKPOINT_SPACING), this.checkpoints.length - 1);
    if (this.applied > wanted || this.applied < nearest * CHECKPOINT_SPACING) {
      this.state = this.checkpoints[nearest];
      this.applied = nearest * CHECKPOINT_SPACING;
    }
    while (this.applied < wanted) {
      const { patches } = steps[this.applied++];
      if (patches.length > 0) this.state = this.immer.applyPatches(this.state, patches);
      if (this.applied % CHECKPOINT_SPACING === 0)
        this.checkpoints[this.applied / CHECKPOINT_SPACING] ??= this.state;
    }
    return this.state;
  }
}
