import type { LibraryModule } from "../interp/importer.ts";
import { defineDate, defineDateTime, defineTime } from "./calendar/dates.ts";
import { defineMoment } from "./calendar/moments.ts";
import { defineTimeDelta } from "./calendar/timedelta.ts";
import {
  datetimeType,
  dateType,
  MAX_YEAR,
  MIN_YEAR,
  timedeltaType,
  timeType,
  timezoneType,
  tzinfoType,
  UTC,
} from "./calendar/values.ts";
import { defineZones } from "./calendar/zones.ts";
import { once } from "./once.ts";

const types = once(() => {
  const moments = [dateType, timeType, datetimeType];
  moments.forEach(defineMoment);
  for (const define of [defineDate, defineTime, defineDateTime, defineTimeDelta, defineZones]) define();
  return [...moments, timedeltaType, tzinfoType, timezoneType];
});

export const datetime: LibraryModule = {
  native: () => [
    ...types().map((type) => [type.qualname, type] as const),
    ["MINYEAR", MIN_YEAR],
    ["MAXYEAR", MAX_YEAR],
    ["UTC", UTC],
  ],
};
