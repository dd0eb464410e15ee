import { nativeFunctions } from "../native.ts";
import "../types/float.ts";
import "../types/int.ts";

export const NUMBER_BUILTINS = nativeFunctions({});
