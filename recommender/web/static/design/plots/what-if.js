// "What if?": the best kit or link at each value of one field, as steps.

import { Refusal, post } from "../../shared/api.js";
import { frame, linearAxis, logAxis, objectiveAxis } from "../../shared/axes.js";
import { byId, disclosure, el, fill, retryButton, svg, table } from "../../shared/dom.js";
import { label, withUnit } from "../../shared/format.js";
import { shownUnit, shownValue } from "../../shared/units.js";
import { FIELDS, canVary, sizeOf, unitOf, valuesFor } from "./what-if-values.js";

const PAUSE = 250;

// Load steps are plotted and named by the largest of them.
function byItsSize(point) {
  if (!Array.isArray(point.value)) return point;
  const value = sizeOf(point.value);
  return { ...point, value, shown: { ...point.shown, value: withUnit(value, "N") } };
}

// The runs of neighbouring values that have one answer.
function stepsOf(points) {
  const steps = [];
  for (const point of points) {
    const last = steps.at(-1)?.at(-1);
    if (last?.shown.title === point.shown.title && last.maker === point.maker) steps.at(-1).push(point);
    else steps.push([point]);
  }
  return steps;
}

const extent = (step) => [...new Set([step[0].shown.value, step.at(-1).shown.value])].join(" to ");

function outlook(steps, present) {
  const [step, next] = steps.slice(Math.max(present, 0));
  const now = step[0].part ? [el("b", {}, step[0].shown.title), ` is the answer ${step.length > 1 ? "from" : "at"} ${extent(step)}.`] : `Nothing passes at ${extent(step)}.`;
  const then = next && ` At ${next[0].shown.value}, ${next[0].part ? `it is ${next[0].shown.title}` : next[0].shown.title}.`;
  return [now, then];
}

function stepsView(points, now, objective, choose) {
  const [steps, { field }] = [stepsOf(points), points[0]];
  const present = steps.findIndex((step) => step.some((point) => point.value === now));
  const found = points.filter((point) => point.part);
  const [unit, title] = [unitOf(field), `${label(FIELDS[field])}, ${shownUnit(unitOf(field))}`];
  const along = (point) => shownValue(point.value, unit);
  const across = field === "tilt" ? linearAxis(title, 0, along(points.at(-1)) + 1, along(points.at(-1)) > 30 ? 10 : 5) : logAxis(title, points.map(along));
  const up = objectiveAxis(objective, found, (found[0]?.kit ?? found[0]?.link)?.currency);
  const { x, y, top, bottom, grid, viewBox } = frame(across, up);
  const [left, height] = [(point) => x(along(point)), (point) => y(up.of(point))];
  const shape = (step, i) => {
    const [start, end, next] = [step[0], step.at(-1), steps[i + 1]?.[0]];
    const tip = svg("title", {}, `${extent(step)}: ${start.shown.title}`);
    if (!start.part) return svg("rect.nothing", { x: left(start) - 3, width: left(end) - left(start) + 6, y: top, height: bottom - top }, tip);
    return [
      next?.part && svg("line.riser", { x1: left(end), y1: height(end), x2: left(next), y2: height(next) }),
      svg(i === present ? "line.tread.now" : "line.tread", { x1: left(start), y1: height(start), x2: left(end), y2: height(end), onclick: () => choose(end) }, tip),
    ];
  };
  const here = present >= 0 && x(shownValue(now, unit));
  const row = (step) => [extent(step), step[0].shown.title, step.at(-1).shown[objective], step[0].part && el("button.link", { onclick: () => choose(step.at(-1)), "aria-label": `Try ${step.at(-1).shown.value}` }, "Try")];
  return [
    svg("svg", { viewBox, role: "img", "aria-label": `The best ${objective} at each ${FIELDS[field]}. The table of steps has the same.` },
      grid, steps.map(shape), here && svg("line.now-line", { x1: here, x2: here, y1: top, y2: bottom })),
    steps.some(([point]) => !point.part) && el("p.key", {}, "Where it is shaded, nothing passes."),
    el("p.readout", {}, outlook(steps, present)),
    disclosure("details.more", `Each step, of ${points.length} values tried`, () => table([label(FIELDS[field]), "The answer", `>${label(objective)}`, ""], steps.map(row))),
  ];
}

export class WhatIf {
  #select;
  #box;
  #asked = null;
  #timer;
  #running = Promise.resolve(); // one sweep at a time, so that typing builds up no queue

  constructor(prefix) {
    [this.#select, this.#box] = [byId(`${prefix}what-if-field`), byId(`${prefix}what-if-steps`)];
    this.#select.onchange = () => this.#asked && this.#run({ ...this.#asked }, 0);
  }

  // `duty` is as the server read it. `apply` changes the form.
  show(duty, { duty: typed, files, minimize, allow_unverified: allowsUnverified }, apply) {
    const chosen = this.#select.value;
    const offered = Object.keys(FIELDS).filter((field) => canVary(field, duty));
    fill(this.#select, offered.map((field) => el("option", { value: field }, FIELDS[field])));
    if (offered.includes(chosen)) this.#select.value = chosen;
    this.#run({ duty, typed, files, minimize, allowsUnverified, apply }, PAUSE);
  }

  clear() {
    this.#asked = null;
    fill(this.#box);
  }

  #run(asked, pause) {
    this.#asked = asked;
    this.#box.setAttribute("aria-busy", "true");
    fill(this.#box, el("p.faint", {}, "Trying other values…"));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#running = this.#running.then(() => this.#sweep(asked))), pause);
  }

  async #sweep(asked) {
    if (asked !== this.#asked) return;
    const { duty, typed, files, minimize, apply } = asked;
    const [field, values] = [this.#select.value, valuesFor(this.#select.value, duty)];
    let view;
    try {
      const points = (await post("v1/sweep", { duty: typed, field, values, minimize, files })).map(byItsSize);
      const choose = (point) => {
        this.#select.focus({ preventScroll: true }); // since the steps are about to be replaced
        apply({ changes: { ...point.changes, [field]: values[points.indexOf(point)] } });
      };
      view = [
        stepsView(points, sizeOf(duty[field]), minimize, choose),
        field === "load_steps" && el("p.key", {}, "All the load steps rise and fall together."),
        asked.allowsUnverified && el("p.key", {}, "These steps count only what passes, and nothing that is unverified."),
      ];
    } catch (error) {
      if (error instanceof Refusal) view = el("p.notice.unverified", {}, error.message);
      else view = el("p.notice.fail", {}, error.message, retryButton(() => this.#run({ ...asked }, 0)));
    }
    if (asked !== this.#asked) return;
    fill(this.#box, view);
    this.#box.removeAttribute("aria-busy");
  }
}
