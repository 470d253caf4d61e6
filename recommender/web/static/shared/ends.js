// A link's ends. The form names an end's field as "end_a.speed", and the server nests it.

import { session } from "./session.js";

export const ENDS = ["end_a", "end_b"];

export const undotted = (name) => name.split(".").at(-1);

export const dottedFields = () =>
  Object.fromEntries(ENDS.flatMap((end) => session.setup.end_fields.map((name) => [`${end}.${name}`, session.setup.fields[name]])));

export const withDottedEnds = (duty) =>
  Object.fromEntries(Object.entries(duty).flatMap(([name, value]) =>
    (ENDS.includes(name) && value ? Object.entries(value).map(([own, one]) => [`${name}.${own}`, one]) : [[name, value]])));
