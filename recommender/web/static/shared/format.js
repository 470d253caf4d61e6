// What the user has typed, verdicts and notices, as the page shows them. Results come worded.

import { el } from "./dom.js";
import { undotted, withDottedEnds } from "./ends.js";
import { session } from "./session.js";
import { rounded, shownUnit, shownValue } from "./units.js";

const MARKS = { pass: "✓", fail: "✗", unverified: "?", "passed-over": "→" };

export const count = (number) => number.toLocaleString("en");
export const plural = (number, thing) => `${count(number)} ${thing}${number === 1 ? "" : "s"}`;
export const label = (name) => name[0].toUpperCase() + name.slice(1).replaceAll(/[_.]/g, " ");

export function withUnit(value, metric) {
  const [figure, unit] = [rounded(shownValue(value, metric)), shownUnit(metric)];
  return unit === "" || unit === "°" ? `${figure}${unit}` : `${figure} ${unit}`;
}

// A joint as it stands in the form, where a value may be text with its own unit.
export function fieldsInWords(values) {
  const words = ([name, value]) => {
    const said = name === "bore" ? "pin" : label(name).toLowerCase();
    if (value === true || value === "true") return said;
    if (Array.isArray(value)) return `${said} ${value.map((v) => (v.share ? `${withUnit(v.load, "N")} @ ${v.share}` : v)).join(" / ")}`;
    const { type, unit = "" } = session.setup.fields[undotted(name)] ?? session.setup.link_fields[name] ?? {};
    const isBare = typeof value === "number" || (type === "number" && /^-?\d+(\.\d{1,2})?$/.test(value));
    return `${said} ${isBare ? withUnit(Number(value), unit) : value}`;
  };
  return Object.entries(withDottedEnds(values)).filter(([, value]) => value !== undefined).map(words).join(", ");
}

export const verdict = (word) => el(`span.verdict.${word}`, {}, `${MARKS[word]} ${word.replace("-", " ")}`);

export function bar(share, kind) {
  const filled = el("i");
  filled.style.width = `${Math.min(share, 1) * 100}%`;
  return el(`span.bar.${kind}`, { "aria-hidden": "true" }, filled);
}

export function used(check) {
  if (!check || check.utilisation === null) return null;
  return el("span.used", {}, bar(check.utilisation, check.shown.strain), el("b", {}, check.shown.used));
}

// Two makers may use one order code, so a part is asked for with its maker.
export const fullName = ({ maker, part }) => `${maker} ${part}`.trim();

export const isWarning = (notice) => notice.level === "warning";

// Warnings stand out, and are never folded away.
export function noticesView(notices) {
  return [
    notices.filter(isWarning).map((notice) => el("p.notice.unverified", {}, el("b", {}, "Warning: "), notice.text)),
    notices.filter((notice) => !isWarning(notice)).map((notice) => el("p.notice.faint", {}, notice.text)),
  ];
}

// For a kit or a link, whose small print would crowd its card.
export function foldedNoticesView(notices) {
  const details = notices.filter((notice) => notice.level === "detail");
  return [
    noticesView(notices.filter((notice) => !details.includes(notice))),
    details.length > 0 && el("details.more", {}, el("summary", {}, plural(details.length, "note")), noticesView(details)),
  ];
}
