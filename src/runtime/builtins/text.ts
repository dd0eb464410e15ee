import { nativeFunctions } from "../native.ts";
import "../types/str.ts";

export const TEXT_BUILTINS = nativeFunctions({});
