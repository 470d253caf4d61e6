// Figures and verdicts as the page shows them.

import { el } from "./dom.js";
import { session } from "./session.js";
import { rounded, shownUnit, shownValue } from "./wording.js";

const SIGNS = { exact: "", at_least: "≥ ", at_most: "≤ ", estimate: "≈ " };
const MARKS = { pass: "✓", fail: "✗", unverified: "?" };

export const count = (number) => number.toLocaleString("en");
export const plural = (number, thing) => `${count(number)} ${thing}${number === 1 ? "" : "s"}`;
export const label = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

export function withUnit(value, metric) {
  const [figure, unit] = [rounded(shownValue(value, metric)), shownUnit(metric)];
  return unit === "" || unit === "°" ? `${figure}${unit}` : `${figure} ${unit}`;
}

export function bounded({ value, unit, bound, low, high }) {
  // A life of decades is not known to the hour.
  const rough = (figure) => (unit === "h" && figure > 1e5 ? Number(figure.toPrecision(2)) : figure);
  if (low === null) return SIGNS[bound] + withUnit(rough(value), unit);
  return `${bound === "estimate" ? SIGNS.estimate : ""}${rounded(shownValue(rough(low), unit))} to ${withUnit(rough(high), unit)}`;
}

export const mass = (grams, isMinimum) =>
  grams === null ? "–" : `${isMinimum ? "≥ " : ""}${withUnit(Number(grams.toFixed(1)), "g")}`;

export function money(amount, currency) {
  if (amount === null) return "–";
  const digits = { minimumFractionDigits: 2, maximumFractionDigits: 6, useGrouping: false };
  return `${amount.toLocaleString("en", digits)} ${currency ?? ""}`.trim();
}

export const line = ({ part, quantity }) => (quantity > 1 ? `${quantity} × ${part}` : part);

export function fieldsInWords(values) {
  const words = ([name, value]) => {
    const said = name === "bore" ? "pin" : label(name).toLowerCase();
    if (value === true || value === "true") return said;
    if (Array.isArray(value)) return `${said} ${value.map((v) => (v.share ? `${withUnit(v.load, "N")} @ ${v.share}` : v)).join(" / ")}`;
    const { type, unit = "" } = session.setup.fields[name] ?? {};
    const isBare = typeof value === "number" || (type === "number" && /^-?\d+(\.\d{1,2})?$/.test(value));
    return `${said} ${isBare ? withUnit(Number(value), unit) : value}`;
  };
  return Object.entries(values).filter(([, value]) => value !== undefined).map(words).join(", ");
}

export const verdict = (word) => el(`span.verdict.${word}`, {}, `${MARKS[word]} ${word}`);

export function bar(share, kind) {
  const filled = el("i");
  filled.style.width = `${Math.min(share, 1) * 100}%`;
  return el(`span.bar.${kind}`, { "aria-hidden": "true" }, filled);
}

export function used(check) {
  if (!check || check.utilisation === null) return null;
  const percent = Math.max(Math.round(check.utilisation * 100), check.verdict === "fail" ? 101 : 0);
  return el("span.used", {}, bar(check.utilisation, check.verdict), el("b", {}, `${percent}%`));
}

// Two makers may use one order code, so a part is asked for with its maker.
export const fullName = ({ maker, part }) => `${maker} ${part}`.trim();

export function greasing({ relubrication: hours }) {
  if (hours === null) return "";
  return hours === "never" ? "greased once" : `greased every ${withUnit(hours > 10 ? Math.floor(hours) : hours, "h")}`;
}
