// The server's sentences as the page says them: in the chosen units, and with no flag or command.

import { session } from "./session.js";

const FOR_THE_PAGE = [
  [/try the estimated charts \(--[^)]*\)/g, 'switch on "Estimated charts"'],
  [/ with --catalog/g, ' under "Your files"'],
  [/Give --prices FILE[^]*/, 'Add a quote under "Your files".'],
  [/add --skip-bad-rows/, 'tick "Skip rows with faults"'],
  [/, as in --rate \S+\./, ", as an exchange rate."],
  [/(, or| or|\. Then|\. If so,) add --column (".*?"|'.*?')(( or)? --column (".*?"|'.*?'))*(, with kN.*?be)?/g, ", or choose it in the table"],
  [/\?\sThen add --column (".*?"|'.*?')( or --column (".*?"|'.*?'))*\./g, "? Choose it in the table."],
  [/(add|as in|or) --column (".*?"|'.*?')/g, "say so in the table"],
  [/(?<=^|[.?] )[^.?]*(`rodend |\s--[a-z]).*?([.?](\s|$)|$)/g, ""],
];
const NUMBER = String.raw`-?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?`;
const QUANTITY = new RegExp(String.raw`"[^"]*"|(?<![\w.,/])(?:(${NUMBER}) to )?(${NUMBER}) (N/mm²|mm|kN|N|kg|g|°C)(?![\w/·²³])`, "g");

export const shownUnit = (metric) => (session.units === "inch" && session.setup.inch_units[metric]?.unit) || metric;

export function shownValue(value, metric) {
  const scale = session.units === "inch" && session.setup.inch_units[metric];
  return scale ? (value - scale.offset) / scale.factor : value;
}

export const rounded = (value) => (Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

function converted(whole, low, number, unit) {
  if (!unit) return whole; // quoted, so the user's own words
  const ends = [low, number].filter(Boolean).map((end) => rounded(shownValue(Number(end.replaceAll(",", "")), unit)));
  return `${ends.join(" to ")} ${shownUnit(unit)}`;
}

export const withoutFlags = (text) => FOR_THE_PAGE.reduce((said, [flag, words]) => said.replace(flag, words), text).trim();

export function say(text) {
  const inWords = (whole) => (Object.hasOwn(session.setup.fields, whole) ? whole.replaceAll("_", " ") : whole);
  const plain = withoutFlags(text).replace(/"[^"]*"|\b[a-z]+(_[a-z]+)+\b/g, inWords);
  return session.units === "inch" ? plain.replace(QUANTITY, converted) : plain;
}

export const isBare = (text) => /[\d¼-¾⅐-⅞][.,]?$/.test(text.trim());

// A number that is typed bare is in the unit that its box shows.
export function withItsUnit(text, metric, unit = shownUnit(metric)) {
  if (shownUnit(metric) === metric) return text;
  if (/[@:]/.test(text)) return text.replace(/([\d.,])\s*(?=[@:])/g, `$1 ${unit}`);
  return isBare(text) ? `${text} ${unit}` : text;
}
