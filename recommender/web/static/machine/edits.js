// What the user changed in a joint, kept apart so that it can be laid over a newer reading of that joint.

import { asTyped } from "../design/form.js";
import { undotted, withDottedEnds } from "../shared/ends.js";
import { session } from "../shared/session.js";

// What a joint takes from its load cases. These only make sense together.
export const LOADS = ["radial_load", "load_type", "compression", "tension"];
const LABELS = ["name", "quantity", "link", "same_part", "fixed_part"];

const isOfTheDuty = (name) => undotted(name) in session.setup.fields || name in session.setup.link_fields;

// A joint's duty, as the form holds it. At an end, "false" overrules the link's own flag.
export function dutyOf(joint) {
  const isStated = ([name, value]) => value !== undefined && value !== null && (value !== false || name.includes("."));
  const stated = Object.entries(withDottedEnds(joint)).filter(isStated).filter(([name]) => isOfTheDuty(name));
  return Object.fromEntries(stated.map(([name, value]) => [name, asTyped(value)]));
}

// All that the user can change, as text.
export function textsOf(joint) {
  const labels = LABELS.filter((name) => joint[name] !== undefined).map((name) => [name, String(joint[name])]);
  return { ...Object.fromEntries(labels), ...dutyOf(joint) };
}

// Each text that differs, or null where it was removed. A change to one load holds them all.
export function editsBetween(before, after) {
  const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  if (changed.some((name) => LOADS.includes(name))) changed.push(...LOADS);
  return Object.fromEntries(changed.map((name) => [name, after[name] ?? null]));
}

export const changesLoads = (edits) => LOADS.some((name) => name in edits);

export function withEdits(joint, edits) {
  const edited = withDottedEnds(joint);
  for (const [name, text] of Object.entries(edits)) {
    if (text === null) delete edited[name];
    else edited[name] = text;
  }
  // The report must not say that these came from a file.
  if (changesLoads(edits)) delete edited.envelope;
  if (Object.keys(edits).some(isOfTheDuty)) delete edited.inputs;
  return edited;
}
