import { LLkLookaheadStrategy, type ILookaheadStrategy } from "chevrotain";

type Options<Method extends keyof ILookaheadStrategy> = Parameters<Required<ILookaheadStrategy>[Method]>[0];

/** Works out each choice's lookahead when a program first comes to it. Most programs come to few of them. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Options<"buildLookaheadForAlternation">) {
    return onFirstUse(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Options<"buildLookaheadForOptional">) {
    return onFirstUse(() => super.buildLookaheadForOptional(options));
  }
}

function onFirstUse<Alternatives, Choice>(build: () => (alternatives?: Alternatives) => Choice) {
  let decide: ReturnType<typeof build> | undefined;
  return function (this: unknown, alternatives?: Alternatives): Choice {
    return (decide ??= build()).call(this, alternatives);
  };
}
