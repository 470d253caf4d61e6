// The frame of a plot: its scales, grid and labels.

import { isNarrow, svg } from "./dom.js";
import { shownUnit, shownValue } from "./units.js";

const HEIGHT = 260;
const MARGINS = { left: 52, right: 14, top: 10, bottom: 38 };

// An axis gives its title, its ticks, and for a value the share of the way along it.
export function linearAxis(title, low, high, step) {
  const ticks = [];
  for (let tick = Math.ceil(low / step) * step; tick <= high; tick += step) ticks.push(tick);
  return { title, ticks, share: (value) => (value - low) / (high - low) };
}

export function logAxis(title, values) {
  const positive = values.filter((value) => value > 0);
  const [low, high] = positive.length ? [Math.min(...positive) / 1.15, Math.max(...positive) * 1.15] : [1, 10];
  const decades = Math.log10(high / low);
  const multiples = decades > 3 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) ticks.push(...multiples.map((one) => Number(`${one}e${power}`)));
  return { title, ticks: ticks.filter((tick) => tick >= low && tick <= high), share: (value) => Math.log10(Math.max(value, low) / low) / decades };
}

// What a plot's height stands for: how to get it from a result, and its axis.
export function objectiveAxis(objective, results, currency) {
  const of = (result) => (objective === "mass" ? shownValue(result.mass, "g") : result.cost);
  const title = objective === "mass" ? `Mass, ${shownUnit("g")}` : `Cost ${currency ?? ""}`;
  return { ...logAxis(title, results.map(of)), of };
}

export function frame(across, up) {
  const width = isNarrow.matches ? 340 : 440;
  const [left, right, top, bottom] = [MARGINS.left, width - MARGINS.right, MARGINS.top, HEIGHT - MARGINS.bottom];
  const x = (value) => left + across.share(value) * (right - left);
  const y = (value) => bottom - up.share(value) * (bottom - top);
  const label = (text, at) => svg("text", { "text-anchor": "middle", ...at }, String(text));
  const grid = svg("g", { "aria-hidden": "true" },
    across.ticks.map((tick) => [svg("line.grid", { x1: x(tick), x2: x(tick), y1: top, y2: bottom }), label(across.labels?.[tick] ?? tick, { x: x(tick), y: bottom + 14 })]),
    up.ticks.map((tick) => [svg("line.grid", { x1: left, x2: right, y1: y(tick), y2: y(tick) }), label(tick, { x: left - 5, y: y(tick) + 4, "text-anchor": "end" })]),
    label(across.title, { x: (left + right) / 2, y: HEIGHT - 5 }),
    label(up.title, { transform: `translate(10 ${(top + bottom) / 2}) rotate(-90)` }));
  return { x, y, top, bottom, width, grid, viewBox: `0 0 ${width} ${HEIGHT}` };
}
