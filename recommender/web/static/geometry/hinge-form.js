// The form for a lid, gate or lever on one hinge, which a strut or cylinder moves.

import { Refusal } from "../shared/api.js";
import { byId, el, fill } from "../shared/dom.js";
import { onSessionChange, recall, remember } from "../shared/session.js";
import { asYouType } from "../shared/typing.js";
import { isBare, shownUnit, withItsUnit } from "../shared/units.js";
import { forcesView, solve } from "./forces.js";

const TYPING_PAUSE = 300;
const POINTS = { hinge: "Hinge", weight: "Load's point", fixed: "Fixed anchor", moving: "Moving anchor" };
const POINT_NAMES = { hinge: "hinge", weight: "centre", fixed: "fixed anchor", moving: "moving anchor" };
// Each box by its id, with its title, its metric unit and an example.
const NEEDED = {
  load: ["Weight or load", "N", "e.g. 40 kg"],
  angle: ["It opens by", "°", "e.g. 75, or -75"],
  ...Object.fromEntries(Object.entries(POINTS).flatMap(([id, title]) => ["x", "y"].map((axis) => [`${id}-${axis}`, [`${title}, ${axis}`, "mm", ""]]))),
};
const OPTIONAL = {
  frequency: ["How often it opens", "", "e.g. 20/day"],
  peak_load: ["The strut's full force", "N", "if it can stall"],
};
const BOXES = { ...NEEDED, ...OPTIONAL };
// Each load acts along an axis, by its number, in a sense.
const DIRECTIONS = { down: [1, "-"], up: [1, ""], left: [0, "-"], right: [0, ""] };

const box = (id) => byId(`hinge-${id}`);
const inBase64 = (text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

export class HingeForm {
  #units = {}; // those in which each box's bare number was typed
  #refresh = asYouType(byId("hinge-result"), {
    refresh: (isNewest) => this.#solve(isNewest),
    showFaults: (faults) => this.#showTrouble(new Refusal(faults)),
    showFailure: (error) => this.#showTrouble(error),
  });

  // `search` is given the geometry as a file.
  constructor(search) {
    const field = ([id, [title, , placeholder]]) => el("label.field.half", {},
      el("span", {}, title, el("small", { id: `hinge-${id}-unit` })), el("input", { id: `hinge-${id}`, type: "text", maxlength: 40, placeholder }));
    const choice = (id, title, options) => el("label.field.half", {}, el("span", {}, title), el("select", { id: `hinge-${id}` }, options.map((one) => el("option", {}, one))));
    fill(byId("hinge-fields"), Object.entries(BOXES).map(field),
      choice("direction", "The load acts", Object.keys(DIRECTIONS)), choice("share", "Struts that share it", ["1", "2"]));
    const kept = recall("hinge", { texts: {}, units: {} });
    for (const [id, text] of Object.entries(kept.texts)) box(id).value = text;
    this.#units = kept.units;
    byId("hinge-form").oninput = () => this.#changed(TYPING_PAUSE);
    byId("hinge-form").onsubmit = (event) => {
      event.preventDefault();
      search({ name: "hinged-body.json", content: inBase64(JSON.stringify(this.#geometry())), columns: {} });
    };
    onSessionChange(() => this.#showUnits());
    this.#showUnits();
  }

  // A bare number keeps the unit that it was typed in.
  #showUnits() {
    for (const [id, [, metric]] of Object.entries(BOXES)) {
      const [before, now] = [this.#units[id], shownUnit(metric)];
      if (before && before !== now && isBare(box(id).value)) box(id).value = `${box(id).value.trim()} ${before}`;
      byId(`hinge-${id}-unit`).textContent = this.#units[id] = now;
    }
    this.#changed(0);
  }

  #changed(pause) {
    const texts = Object.fromEntries([...Object.keys(BOXES), "direction", "share"].map((id) => [id, box(id).value]));
    remember("hinge", { texts, units: this.#units });
    box("search").disabled = true; // until the picture shows what would be sent
    this.#refresh(pause);
  }

  #geometry() {
    const typed = (id) => withItsUnit(box(id).value.trim(), BOXES[id][1]);
    const [axis, sign] = DIRECTIONS[box("direction").value];
    const duty = Object.keys(OPTIONAL).filter((id) => box(id).value.trim()).map((id) => [id, typed(id)]);
    return {
      length_unit: shownUnit("mm"),
      pivot: "hinge",
      points: Object.fromEntries(Object.entries(POINT_NAMES).map(([id, name]) => [name, [typed(`${id}-x`), typed(`${id}-y`)]])),
      links: [{ name: "strut", from: POINT_NAMES.fixed, to: POINT_NAMES.moving, ends_only: true, share: Number(box("share").value), ...Object.fromEntries(duty) }],
      loads: [{ case: "load", at: POINT_NAMES.weight, force: [0, 0].with(axis, sign + typed("load")) }],
      travel: [{ link: "strut", angle: [0, typed("angle")] }],
    };
  }

  async #solve(isNewest) {
    const missing = Object.entries(NEEDED).filter(([id]) => !box(id).value.trim()).map(([, [title]]) => title.toLowerCase());
    if (missing.length) return fill(byId("hinge-result"), el("p.faint", {}, `It is drawn once you give: ${missing.join("; ")}.`));
    if (/^\s*[-+−±]/.test(box("load").value)) return this.#showTrouble(new Error("Give the load's size with no sign, and choose the way that it acts."));
    const found = await solve(this.#geometry());
    if (!isNewest()) return;
    fill(byId("hinge-result"), forcesView(found));
    box("search").disabled = false;
  }

  #showTrouble(error) {
    fill(byId("hinge-result"), el("p.notice.fail", { role: "alert" }, error.message));
  }
}
