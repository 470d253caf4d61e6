// While a machine's link is edited, its push and its pull follow its load.

import { post } from "../shared/api.js";
import { withUnit } from "../shared/format.js";

export const FORCES = { compression: "push", tension: "pull" };
const OTHER_LOADS = ["peak_load", "load_steps", "cylinder_bore", "cylinder_pressure"];

// A force in any unit, as the server reads it. It is undefined if it can't be read.
async function inNewtons(text) {
  if (parseFloat(text) === 0 && !/[1-9]/.test(text)) return 0;
  return (await post("v1/read", { duty: { radial_load: text } })).duty?.radial_load;
}

// The texts for the forces in `names`, now that the duty has changed from `before` to `duty`.
// They rise in proportion, and fall only as far as the load makes them, so none is ever too low.
export async function followingForces(names, before, duty) {
  const texts = Object.fromEntries(names.map((name) => [name, before[name]]));
  if (!names.length || ["radial_load", ...OTHER_LOADS].every((name) => duty[name] === before[name])) return texts;
  const isPlainLoad = [before, duty].every((one) => one.radial_load && !OTHER_LOADS.some((name) => one[name]));
  const [oldLoad, load] = isPlainLoad ? await Promise.all([before.radial_load, duty.radial_load].map(inNewtons)) : [];
  for (const name of names) {
    const old = await inNewtons(before[name]);
    if (old === 0) continue; // a tie stays a tie
    const force = Math.max(old, Math.ceil((old * load) / oldLoad));
    // An empty box means the whole load. That also serves where no proportion is known.
    texts[name] = force < load ? `${force} N` : "";
  }
  return texts;
}

export function forcesInWords(texts, before) {
  const moved = Object.keys(texts).filter((name) => texts[name] !== before[name]);
  const said = (name) => `its ${FORCES[name]} is now ${texts[name] ? withUnit(parseFloat(texts[name]), "N") : "the whole load"}`;
  return moved.length ? `To follow the load, ${moved.map(said).join(", and ")}.` : "";
}
