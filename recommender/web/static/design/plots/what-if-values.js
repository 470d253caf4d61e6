// Which fields "What if?" can vary, and the values that it tries.

import { session } from "../../shared/session.js";
import { shownUnit, shownValue } from "../../shared/units.js";
import { asTyped } from "../form.js";

export const FIELDS = { radial_load: "load", cylinder_pressure: "pressure", load_steps: "largest load step", life: "life", tilt: "tilt", length: "length" };
const OF_THE_LOAD = ["radial_load", "cylinder_pressure", "load_steps"];
const COUNT = 25;
const LONGEST_LINK = 20_000;
const BAR_PER_MPA = 10;

export const unitOf = (field) => (session.setup.fields[field] ?? session.setup.link_fields[field]).unit;

// A field's value as one number. For load steps, that is the largest load.
export const sizeOf = (value) => (Array.isArray(value) ? Math.max(...value.map((step) => step.load)) : value);

// A push or a pull that must be the whole load would contradict any other load.
const greatestForce = (duty) => Math.max(duty.compression ?? 0, duty.tension ?? 0);
const isAllPush = (duty) => greatestForce(duty) > 0 && ((duty.load_type && duty.load_type !== "alternating") || ("compression" in duty && "tension" in duty));

export function canVary(field, duty) {
  if (field === "tilt") return true;
  if (OF_THE_LOAD.includes(field) && isAllPush(duty) && !duty.peak_load) return false;
  return field in duty;
}

// The least and the most that the rest of the duty allows. Either may be undefined.
function boundsOf(field, duty) {
  if (field === "length") return [0, LONGEST_LINK];
  if (!OF_THE_LOAD.includes(field)) return [];
  const newtonsEach = field === "cylinder_pressure" ? (Math.PI / 4) * duty.cylinder_bore ** 2 / BAR_PER_MPA : 1;
  return [greatestForce(duty) / newtonsEach, duty.peak_load && duty.peak_load / newtonsEach];
}

function textFor(field, duty, size) {
  const unit = unitOf(field);
  const figure = (value) => `${Number(shownValue(value, unit).toPrecision(3))} ${shownUnit(unit)}`;
  if (field !== "load_steps") return figure(size);
  const scale = size / sizeOf(duty.load_steps);
  return duty.load_steps.map(({ load, share }) => `${figure(load * scale)}@${share}`).join("; ");
}

// From a quarter of the present value to four times it, or for a tilt, whole degrees.
export function valuesFor(field, duty) {
  const now = sizeOf(duty[field]);
  const places = [...Array(COUNT).keys()];
  const tried = field === "tilt" ? places.map((i) => (i + 1) * Math.min(Math.ceil((now + 5 || 1) / COUNT), 3)) : places.map((i) => now * 4 ** (i / 12 - 1));
  const [least, most] = boundsOf(field, duty);
  const isAllowed = (size) => !(size < least * 1.01 || size > most / 1.01) && !(Math.abs(size - now) <= now / 100);
  const texts = tried.filter(isAllowed).map((size) => [size, textFor(field, duty, size)]);
  if (now !== undefined) texts.push([now, field === "load_steps" ? asTyped(duty.load_steps) : now]);
  return texts.sort(([a], [b]) => a - b).map(([, text]) => text);
}
