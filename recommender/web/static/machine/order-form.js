// The form "Order": a machine's limits, its joints' defaults, and the settings of the search.

import { byId, el, fill } from "../shared/dom.js";
import { hasPrices, session } from "../shared/session.js";
import { isBare, shownUnit, withItsUnit } from "../shared/units.js";

// Each box by its id, with its title and example.
const BOXES = {
  builds: ["Builds", "1"],
  time_limit: ["Time limit, s", "30"],
  gap: ["Stop once it is proven within", "e.g. 1%"],
  safety_factor: ["Safety factor, if a joint has none", "none"],
  "limits.budget": ["Budget", "none"],
  "limits.mass": ["Max mass", "e.g. 3 kg"],
  "limits.part_numbers": ["Max part numbers", "none"],
  "limits.suppliers": ["Max suppliers", "none"],
  "limits.tube_sizes": ["Max kinds of tube and rod", "none"],
  "limits.lead_time": ["Max lead time, days", "none"],
  revision: ["Revision", "e.g. B"],
  "overheads.per_part_number": ["Cost per part number", "0"],
  "overheads.per_supplier": ["Cost per supplier", "0"],
};
const IDS = [...Object.keys(BOXES), "application"];
// Where a box stands in a machine file, if its id does not say.
const PATHS = { time_limit: "settings.time_limit", gap: "settings.gap", safety_factor: "defaults.safety_factor", application: "defaults.application" };

const box = (id) => byId(`machine-${id}`);
const pathOf = (id) => (PATHS[id] ?? id).split(".");

export class OrderForm {
  #massUnit = shownUnit("g");

  constructor() {
    fill(byId("order-fields"), Object.entries(BOXES).map(([id, [title, placeholder]]) =>
      el(["gap", "safety_factor", "limits.tube_sizes"].includes(id) ? "div.field" : "div.field.half", {},
        el("label", { for: `machine-${id}` }, title, id === "limits.mass" && el("small", { id: "mass-unit" }, this.#massUnit)),
        el("input", { id: `machine-${id}`, type: "text", placeholder, "aria-describedby": `machine-${id}-error` }),
        el("p.error", { id: `machine-${id}-error` }))));
    const applications = Object.entries(session.setup.applications).map(([value, { title }]) => el("option", { value }, title));
    fill(box("application"), el("option", { value: "" }, "Not said: the smallest that pass"), applications);
  }

  // What the boxes hold, to keep or to undo with.
  get boxes() {
    return { ...Object.fromEntries(IDS.map((id) => [id, box(id).value])), minimize: box("minimize").value, pareto: byId("pareto").checked };
  }

  set boxes({ minimize = box("minimize").value, pareto = byId("pareto").checked, ...texts }) {
    for (const id of IDS) box(id).value = texts[id] ?? "";
    box("minimize").value = hasPrices() ? minimize : "mass";
    byId("pareto").checked = pareto && hasPrices();
  }

  // Sets each box that a machine file fills, and leaves the others.
  take(machine) {
    const boxes = this.boxes;
    for (const id of IDS) {
      const value = pathOf(id).reduce((part, key) => part?.[key], machine);
      if (value === undefined || value === null) continue;
      if (id === "limits.mass") boxes[id] = withItsUnit(String(value), "g", "g");
      else if (id === "gap") boxes[id] = `${Number((value * 100).toPrecision(10))}%`;
      else boxes[id] = value;
    }
    const { minimize = boxes.minimize, pareto = boxes.pareto } = machine.settings ?? {};
    this.boxes = { ...boxes, minimize, pareto };
  }

  // All of a machine file but its joints.
  fields() {
    const fields = { limits: {}, overheads: {}, defaults: {}, settings: { minimize: box("minimize").value, pareto: byId("pareto").checked } };
    for (const id of IDS) {
      let value = box(id).value.trim();
      if (!value) continue;
      if (id === "limits.mass") value = withItsUnit(value, "g");
      if (id === "time_limit") value = Number(value) || value;
      const [first, second] = pathOf(id);
      if (second) fields[first][second] = value;
      else fields[first] = value;
    }
    return fields;
  }

  setLimit(name, value) {
    box(`limits.${name}`).value = name === "mass" ? `${value} g` : value;
  }

  // A bare mass keeps the unit that it was typed in.
  showUnits() {
    const mass = box("limits.mass");
    if (isBare(mass.value) && this.#massUnit !== shownUnit("g")) mass.value = `${mass.value.trim()} ${this.#massUnit}`;
    byId("mass-unit").textContent = this.#massUnit = shownUnit("g");
  }

  // Each fault stands at its box, or else above the joints. On a phone, either may be far from the button.
  showFaults(faults, notices = []) {
    const idOf = (fault) => fault.field?.replace("machine.", "");
    for (const id in BOXES) {
      const own = faults.filter((fault) => idOf(fault) === id);
      byId(`machine-${id}-error`).textContent = own.map((fault) => fault.message).join(" ");
      box(id).setAttribute("aria-invalid", own.length > 0);
    }
    fill(byId("machine-messages"),
      faults.filter((fault) => !(idOf(fault) in BOXES)).map((fault) => el("p.notice.fail", {}, fault.shown.text)),
      notices.map((notice) => el("p.notice.unverified", {}, notice)));
    if (faults.length) byId("machine").querySelector(".error:not(:empty), #machine-messages p").scrollIntoView({ block: "center" });
  }
}
