// The duty form. It holds every value as typed, and leaves reading them to the server.

import { byId, el, fill, isNarrow } from "../shared/dom.js";
import { undotted } from "../shared/ends.js";
import { count, label, withUnit } from "../shared/format.js";
import { session } from "../shared/session.js";
import { shownUnit, withItsUnit } from "../shared/units.js";

const SECTIONS = {
  "More loads": ["safety_factor", "axial_load", "peak_load", "load_steps"],
  "Load from a cylinder": ["cylinder_bore", "cylinder_pressure", "cylinder_rod"],
  "Side load on the shank": ["side_load", "exposed_thread"],
  "Pin and rod": ["pin_grade", "rod_grade", "pin_support", "clevis_width", "load_cycles"],
  "Motion and life": ["swing_angle", "frequency", "speed", "life", "relubrication"],
  "Temperature and tilt": ["temperature", "tilt", "temperature_min", "temperature_max", "mounting"],
  "Type and accessories": [
    "kind", "system", "gender", "hand", "lock_nut", "sealed", "maintenance_free", "stainless", "stud", "cetop",
    "clearance", "inner_ring", "makers", "families", "preferred_system",
  ],
  "Size limits": ["max_width", "max_head_diameter", "max_length", "max_mass", "bore_min", "bore_max", "max_clearance"],
  "Drop-in for the old part": ["drop_in", "old_bore", "old_width", "old_height", "old_outer_diameter", "old_outer_width"],
};
// An end's fields that have a box. Any other is in the address or a file, and is kept as it came.
const AT_AN_END = ["speed", "tilt", "swing_angle", "frequency", "mounting", "pin_support", "bore", "clevis_width", "max_head_diameter", "max_width", "sealed", "maintenance_free", "makers", "families"];
const atEnd = (end) => AT_AN_END.map((name) => `${end}.${name}`);
// On a phone, only the `first` fields show until the rest is opened.
export const JOINT_FORM = { prefix: "", first: ["radial_load", "load_type"], main: ["application", "thread", "bore", "replaces"], sections: SECTIONS, hasOptions: true };
export const LINK_FORM = {
  prefix: "link-",
  first: ["radial_load", "length"],
  main: ["application", "load_type", "adjustment", "system"],
  sections: {
    "Body": ["body", "tubes", "materials", "rod_grade"],
    "Push, peak and cycles": ["safety_factor", "compression", "tension", "peak_load", "load_cycles", "load_steps", "cylinder_bore", "cylinder_pressure"],
    "Ends and pins": ["thread", "bore", "hand", "gender", "pin_grade", "pin_support", "clevis_width", "sealed", "maintenance_free", "stainless", "makers", "families", "preferred_system"],
    "Motion and life": SECTIONS["Motion and life"],
    "Temperature and tilt": SECTIONS["Temperature and tilt"],
    "Only at end a": atEnd("end_a"),
    "Only at end b": atEnd("end_b"),
  },
  leftOut: ["side_load", "axial_load", "exposed_thread", "kind", "lock_nut", "cylinder_rod"],
};
const WIDE = ["axial_load", "side_load", "peak_load", "tubes", "materials", "makers", "radial_load", "replaces", "thread", "bore", "load_steps", "families", "pin_grade", "rod_grade"];
const LISTED = { thread: "threads", bore: "pins", pin_grade: "grades", rod_grade: "grades" };
const LOAD_TYPES = {
  constant: "Constant: it never changes, like a hanging weight.",
  pulsating: "Pulsating: it rises and falls, but only pulls or only pushes.",
  alternating: "Alternating: it pulls and pushes by turns, as in a link or a cylinder.",
};
// A newcomer's words, with the field's own name beside them, since messages use that.
const PLAIN = { application: "What it is for", radial_load: "Force along the rod", load_type: "How the force varies", axial_load: "Force along the pin", side_load: "Force across the shank", peak_load: "Highest force" };
const TITLES = { length: "Centre to centre", adjustment: "Adjusts, each way", compression: "Greatest push", tension: "Greatest pull", cylinder_rod: "Piston rod", bore: "Pin diameter", bore_min: "Smallest pin", bore_max: "Largest pin", cylinder_bore: "Piston diameter", cylinder_pressure: "Pressure", replaces: "Replaces the part", cetop: "CETOP", maintenance_free: "Maintenance-free", tilt: "Tilt, each side", relubrication: "Regreased every", safety_factor: "Static safety factor", max_head_diameter: "Max head Ø" };

// An end's box says which end, so that no label stands twice.
const titleOf = (name) => `${TITLES[undotted(name)] ?? label(undotted(name))}${name.includes(".") ? ` at ${name[4]}` : ""}`;

export class DutyForm {
  #fields;
  #changed;
  #layout;
  #controls = new Map();
  #assumedLoadType = "alternating";
  values = {};

  constructor(fields, changed, layout) {
    this.#layout = layout;
    this.#fields = fields;
    this.#changed = changed;
    fill(byId(`${layout.prefix}first-fields`), layout.first.map((name) => this.#control(name)));
    const foldOnAPhone = () => (byId(`${layout.prefix}rest`).open = !isNarrow.matches);
    isNarrow.addEventListener("change", foldOnAPhone);
    foldOnAPhone();
    fill(byId(`${layout.prefix}main-fields`), layout.main.map((name) => this.#control(name)));
    const section = ([title, names]) =>
      el("details.section", {},
        el("summary", {}, title, el("span.count", { hidden: "" })),
        el("div.fields", {}, names.map((name) => this.#control(name))));
    const placed = [layout.first, layout.main, layout.leftOut ?? [], ...Object.values(layout.sections)].flat();
    const sections = { ...layout.sections, Other: Object.keys(fields).filter((name) => !placed.includes(name) && undotted(name) === name) };
    fill(byId(`${layout.prefix}more-fields`), Object.entries(sections).filter(([, names]) => names.length).map(section));
  }

  // `texts` maps fields to what their boxes should hold. An empty one is dropped.
  // A bare number there is metric, so among inches it is given its unit.
  load(texts) {
    this.values = Object.fromEntries(Object.entries(texts).filter(([, text]) => text));
    for (const [name, { input, unitLabel, chips }] of this.#controls) {
      const { unit } = this.#fields[name];
      if (input?.type === "text") input.value = withItsUnit(this.values[name] ?? "", unit, unit);
      if (unitLabel) unitLabel.textContent = shownUnit(unit);
      if (name === "bore" && chips) fill(chips);
    }
    this.#paint();
  }

  // Changes these boxes alone, so that typing in another goes on undisturbed.
  fillIn(texts) {
    for (const [name, text] of Object.entries(texts)) {
      this.#controls.get(name).input.value = text;
      if (text) this.values[name] = text;
      else delete this.values[name];
    }
    this.#paint();
  }

  showReading(duty, faults) {
    for (const [name, { root, input, hint, error }] of this.#controls) {
      const own = faults.filter((fault) => `${fault.field}.`.startsWith(`${name}.`));
      error.textContent = own.map((fault) => `${titleOf(name)}: ${fault.message}`).join(" ");
      input?.setAttribute("aria-invalid", own.length > 0);
      if (own.length) for (const fold of [root.closest(".section"), root.closest(".rest")]) fold?.setAttribute("open", "");
      const [read, typed] = [duty?.[name], this.values[name]];
      // A link may spell a choice its own way, as in lock_nut=yes.
      if (duty && typed && input?.type !== "text" && !Array.isArray(read)) {
        if (read) this.values[name] = String(read);
        else delete this.values[name];
      }
      const differs = input?.type === "text" && typed && ["number", "string"].includes(typeof read) && String(read) !== typed && typed !== withUnit(Number(read), this.#fields[name].unit);
      hint.textContent = differs ? `= ${typeof read === "number" ? withUnit(read, this.#fields[name].unit) : read}` : "";
    }
  }

  showAssumed({ load_type: assumed }) {
    this.#assumedLoadType = assumed ?? this.#assumedLoadType;
    this.#paint();
  }

  showOptions({ fields }) {
    for (const [name, options] of Object.entries(fields)) {
      const control = this.#controls.get(name);
      control.options = new Map(options.map((option) => [String(option.value), option]));
      if (control.chips && !control.chips.childNodes.length) {
        const values = [...control.options.keys()];
        fill(control.chips, (name in LISTED ? values : ["", ...values]).map((value) => this.#chip(name, value)));
      }
    }
    this.#paint();
  }

  set(name, value) {
    if (value) this.values[name] = value;
    else delete this.values[name];
    this.#paint();
    this.#changed();
  }

  #control(name) {
    const field = this.#fields[name];
    const title = name in PLAIN ? [PLAIN[name], " ", el("span.field-name", {}, `(${label(name).toLowerCase()})`)] : titleOf(name);
    const id = this.#layout.prefix + name;
    const control = {
      hint: el("span.hint"),
      reason: el("p.reason", { id: `${id}-reason` }),
      error: el("p.error", { id: `${id}-error`, "aria-live": "polite" }),
      options: new Map(),
    };
    const notes = [control.reason, control.error];
    const described = { id, name, "aria-describedby": `${id}-reason ${id}-error` };
    this.#controls.set(name, control);
    if (field.type === "flag") {
      control.input = el("input", { ...described, type: "checkbox", onchange: (e) => this.set(name, e.target.checked ? "true" : "") });
      control.root = el("div.field.half", {}, el("label.tick", { title: field.help }, control.input, title), notes);
    } else if (field.choices.length || (name === "makers" && this.#layout.hasOptions)) {
      const values = name === "load_type" ? field.choices : field.choices.length ? ["", ...field.choices] : [];
      control.chips = el("div.chips", {}, values.map((value) => this.#chip(name, value)));
      control.root = el("fieldset.field", described, el("legend", { title: field.help }, title), control.chips, notes);
    } else {
      const example = /^-?\d+$/.test(field.example) && ["mm", "°C", "N"].includes(field.unit) ? `${field.example} ${field.unit}` : field.example;
      const placeholder = example && `e.g. ${example}`;
      control.input = el("input", { ...described, type: "text", placeholder, spellcheck: "false", oninput: (e) => this.set(name, withItsUnit(e.target.value.trim(), field.unit)) });
      control.chips = name in LISTED && this.#layout.hasOptions ? el("div.chips") : undefined;
      control.root = el(WIDE.includes(undotted(name)) ? "div.field" : "div.field.half", {},
        el("label", { for: id, title: field.help }, title, (control.unitLabel = el("small")), control.hint),
        control.input,
        control.chips && el("details.listed", {}, el("summary", {}, `Pick from the ${LISTED[name]}`), control.chips),
        notes);
    }
    return control.root;
  }

  #chip(name, value) {
    const control = () => this.#controls.get(name);
    const explain = () => {
      const option = control().options.get(value);
      if (name in LISTED) control().reason.textContent = option.open ? "" : `${value}: ${option.reason}.`;
    };
    const onclick = (event) => {
      explain();
      if (event.currentTarget.getAttribute("aria-disabled") === "true") return;
      const next = this.values[name] === value ? "" : value;
      if (control().input) control().input.value = withItsUnit(next, this.#fields[name].unit, this.#fields[name].unit);
      this.set(name, next);
    };
    const unset = ["gender", "makers", "inner_ring", "system", "body"].includes(name) ? "any" : name === "application" ? "not said" : "default";
    return el("button.chip", { type: "button", "data-value": value, onclick, onfocus: explain, onmouseenter: explain, title: name === "application" ? session.setup.applications[value]?.text : name === "load_type" && LOAD_TYPES[value] }, name === "bore" ? withUnit(Number(value), "mm").replace(" mm", "") : value || unset);
  }

  #paint() {
    for (const [name, { input, chips, options, reason }] of this.#controls) {
      const chosen = this.values[name] ?? "";
      // A life depends too much on the load type for one to be assumed.
      const assumed = chosen || this.values.life ? "" : this.#assumedLoadType;
      const dead = [...options].filter(([value, { open }]) => !open && value !== chosen && value !== "false");
      if (input?.type === "checkbox") {
        input.checked = chosen === "true";
        input.disabled = dead.length > 0;
      }
      for (const chip of chips?.children ?? []) {
        const option = options.get(chip.dataset.value);
        chip.setAttribute("aria-pressed", chip.dataset.value === chosen);
        if (name === "load_type") chip.classList.toggle("assumed-choice", chip.dataset.value === assumed);
        chip.setAttribute("aria-disabled", dead.some(([value]) => value === chip.dataset.value));
        if (option && name !== "application") chip.title = option.open ? `${count(option.count)} parts pass` : option.reason;
      }
      const said = [...new Set(dead.map(([, option]) => option.reason))].map((why) => {
        const values = dead.filter(([, option]) => option.reason === why).map(([value]) => value);
        return input ? `${why}.` : `${values.join(", ")}: ${why}.`;
      });
      reason.textContent = name in LISTED ? "" : said.join(" ");
      if (name === "load_type") reason.textContent = LOAD_TYPES[chosen || assumed] ?? "Constant never changes. Pulsating varies one way. Alternating pulls and pushes.";
    }
    const rest = byId(`${this.#layout.prefix}rest`);
    for (const fold of [rest, ...rest.querySelectorAll("details.section")]) {
      const badge = fold.querySelector(".count");
      const set = Object.keys(this.values).filter((name) => fold.contains(this.#controls.get(name)?.root ?? null)).length;
      badge.textContent = `${set} set`;
      badge.hidden = !set;
    }
  }
}

// A value from the server, as the text of its box.
export function asTyped(value) {
  if (!Array.isArray(value)) return value === null ? "" : String(value);
  return value.map((item) => (item.share ? `${item.load}@${item.share}` : item)).join("; ");
}
