// The chosen units: which of the server's two wordings to show, and the form's own numbers.
import { session } from "./session.js";

// A reply with each text that comes in both units replaced by one of them.
export function inUnits(reply, units = session.units) {
  if (Array.isArray(reply)) return reply.map((item) => inUnits(item, units));
  if (reply === null || typeof reply !== "object") return reply;
  if (typeof reply.metric === "string" && typeof reply.inch === "string") return reply[units];
  return Object.fromEntries(Object.entries(reply).map(([key, item]) => [key, inUnits(item, units)]));
}

export const shownUnit = (metric) => (session.units === "inch" && session.setup.inch_units[metric]?.unit) || metric;

export function shownValue(value, metric) {
  const scale = session.units === "inch" && session.setup.inch_units[metric];
  return scale ? (value - scale.offset) / scale.factor : value;
}

export const rounded = (value) => (Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

export const isBare = (text) => /[\d¼-¾⅐-⅞][.,]?$/.test(text.trim());

// A number that is typed bare is in the unit that its box shows.
export function withItsUnit(text, metric, unit = shownUnit(metric)) {
  if (shownUnit(metric) === metric) return text;
  if (/[@:]/.test(text)) return text.replace(/([\d.,])\s*(?=[@:])/g, `$1 ${unit}`);
  return isBare(text) ? `${text} ${unit}` : text;
}
