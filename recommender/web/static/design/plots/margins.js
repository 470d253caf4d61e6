// The plot of mass or cost against margin, with a dot for each part that is not ruled out.

import { frame, linearAxis, objectiveAxis } from "../../shared/axes.js";
import { el, svg } from "../../shared/dom.js";
import { fullName, plural } from "../../shared/format.js";

const LEAST_MARGIN = -25; // an unverified part may be over a limit that is in doubt
const REACH = 16; // how far from a dot a finger still picks it
const HOW = "Click a dot to open its part. By keyboard, use the arrows and Enter.";

const marginOf = (part) => Math.max(100 * (1 - part.utilisation), LEAST_MARGIN);

// `best` is the recommended kit, and `open` is given the part that the user picks.
export function marginsView({ parts, left_out: leftOut, currency }, objective, best, open) {
  const plotted = parts.filter((part) => part.utilisation !== null && part[objective] !== null).sort((a, b) => a[objective] - b[objective]);
  if (!plotted.length) return el("p.faint", {}, `No part with a known ${objective} is left.`);
  const up = objectiveAxis(objective, plotted, currency);
  const least = Math.min(0, ...plotted.map(marginOf));
  const across = linearAxis("Margin on the tightest check, %", least - 3, 103, 25);
  across.labels = { [LEAST_MARGIN]: `≤ ${LEAST_MARGIN}` };
  const { x, y, width, grid, viewBox } = frame(across, up);
  const places = plotted.map((part) => ({ cx: x(marginOf(part)), cy: y(up.of(part)) }));
  const dots = plotted.map((part, i) => svg(`circle.dot.${part.shown.strain}`, { ...places[i], r: 3.2, "data-part": part.part }));
  const first = plotted.findIndex((part) => best && fullName(part) === fullName(best));
  const [ring, readout] = [svg("circle.ring", { r: 0 }), el("p.readout", { "aria-live": "polite" }, HOW)];
  let current = -1;

  const point = (index) => {
    if (index < 0 || index === current) return;
    current = index;
    for (const [name, value] of Object.entries({ ...places[index], r: 6 })) ring.setAttribute(name, value);
    readout.textContent = plotted[index].shown.label;
  };
  const under = ({ clientX, clientY, currentTarget }) => {
    const at = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM().inverse());
    const distances = places.map(({ cx, cy }) => Math.hypot(cx - at.x, cy - at.y));
    const nearest = Math.min(...distances);
    return nearest <= REACH ? distances.indexOf(nearest) : -1;
  };
  const onclick = (event) => {
    const index = under(event);
    if (index >= 0) point(index), open(plotted[index]);
  };
  const onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 20, PageDown: -20 }[event.key];
    if (step) point(Math.min(Math.max(current + step, 0), plotted.length - 1));
    else if (event.key === "Enter" && current >= 0) open(plotted[current]);
    else return;
    event.preventDefault();
  };
  const nameOfFirst = ({ cx, cy }) => svg("text.first", cx > width * 0.7 ? { x: cx - 10, y: cy + 4, "text-anchor": "end" } : { x: cx + 10, y: cy + 4 }, best.part);
  const key = (kind, text) => el("span", {}, el(`i.dot.${kind}`), text);
  const unplotted = parts.length - plotted.length + leftOut;
  return [
    svg("svg.dots", { viewBox, tabindex: 0, role: "application", "aria-label": `${plural(plotted.length, "part")} by ${objective} and margin`, onclick, onkeydown, onpointermove: (event) => point(under(event)) },
      grid, dots.toReversed(), first >= 0 && [svg("circle.ring.first", { ...places[first], r: 6.5 }), nameOfFirst(places[first])], ring),
    el("p.key", {}, key("pass", "passes"), key("tight", "passes, with little to spare"), key("unverified", "unverified"), unplotted > 0 && el("span", {}, `${plural(unplotted, "part")} not plotted`)),
    readout,
  ];
}
