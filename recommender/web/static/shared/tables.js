// One of the user's tables: how each column was read, and the means to correct it.

import { post } from "./api.js";
import { el, table } from "./dom.js";
import { label, noticesView, plural } from "./format.js";
import { session } from "./session.js";

const BASE64_GROWTH = 4 / 3;
const ROOM_FOR_THE_DUTY = 0.9;
const TYPING_PAUSE = 500;

export const roomForFiles = () => Math.floor((session.setup.caps.max_body_bytes * ROOM_FOR_THE_DUTY) / BASE64_GROWTH);
export const sizeOf = (file) => file.content.length / BASE64_GROWTH;

export async function sentFile(input, room = roomForFiles()) {
  const [file] = input.files;
  const reader = new FileReader();
  try {
    if (file.size > room) throw Object.assign(new Error(`${file.name} is over the ${Math.floor(room / 1000)} kB that are left for your files. Remove rows or sheets that you don't need.`), { faults: [] });
    await new Promise((done, failed) => Object.assign(reader, { onload: done, onerror: failed }).readAsDataURL(file));
  } finally {
    input.value = "";
  }
  return { name: file.name.slice(-200), content: reader.result.split(",")[1] ?? "", columns: {} };
}

export const readTable = (file, kind, files) => post("v1/table", { file, kind, files });

const LOAD_CHOICES = {
  cases: ["Its forces are", { "": "as their names say", separate: "separate", components: "components", added: "added" }],
  signs: ["Signs", { "": "not stated", "tension-positive": "tension-positive", "compression-positive": "compression-positive" }],
};

// How each row and column of a table of load cases was taken, and the choices that settle it.
function loadCasesView(file, grid, changed) {
  const choice = ([name, [title, options]]) => el("label", {}, `${title} `,
    el("select", { "aria-label": title, onchange: ({ target }) => ((file[name] = target.value || undefined), changed()) },
      Object.entries(options).map(([value, words]) => el("option", { value, selected: value === (file[name] ?? "") && "" }, words))));
  const taken = (words) => el("span.tag", {}, words.replaceAll("_", " "));
  const nameForces = ({ target }) => ((file.load_columns = target.value.trim() ? [target.value.trim()] : undefined), changed());
  const forces = el("input", { type: "text", value: file.load_columns?.[0] ?? "", placeholder: "e.g. Bump, Brake", maxlength: 2000, "aria-label": "Columns of forces", onchange: nameForces });
  return [
    el("div.actions", {}, Object.entries(LOAD_CHOICES).map(choice), el("label", {}, "Columns of forces ", forces)),
    grid && table(["Row", ...grid.headers.map((header) => ` ${header}`), "Taken as"], [
      ["", ...grid.taken_as.map(taken), ""],
      ...grid.rows.map((row) => [row.number, ...grid.headers.map((_, i) => row.cells[i]), taken(row.taken_as)]),
    ]),
    grid?.rows_left_out > 0 && el("p.faint", {}, `It has ${plural(grid.rows_left_out, "more row")}.`),
  ];
}

// A catalogue that names no maker's method is judged by its ratings over a safety factor.
function safetyFactorView(file, changed) {
  const onchange = ({ target }) => {
    if (!target.reportValidity()) return;
    file.default_safety_factor = Number(target.value) || undefined;
    changed();
  };
  const box = el("input.unit", { type: "number", min: 1, max: 100, step: "any", value: file.default_safety_factor, placeholder: "e.g. 3", "aria-label": `Safety factor for ${file.name}`, onchange });
  const factor = file.default_safety_factor;
  return el(factor ? "div.notice.faint" : "div.notice.unverified", {},
    el("p", {}, factor
      ? `Its static ratings must be ${factor} times the peak load, unless the duty has its own safety factor.`
      : "This table gives no safety factor, so its parts are only offered for a duty that has one. How many times the peak load must their static rating be?"),
    el("label", {}, "Safety factor ", box));
}

const mayHoldLoadCases = (file, { choices, columns, faults }) =>
  "member" in choices && columns.length > 0 && (faults.length > 0 || file.load_columns || columns.some(({ read_as: name }) => name === "member" || name === "case"));

// `changed` is called once a correction is in `file.columns`.
export function tableView(file, reading, changed, ...actions) {
  const row = ({ header, read_as: name, unit, example }) => {
    const options = Object.keys(reading.choices).concat(name && !(name in reading.choices) ? [name] : []);
    const [, chosen = name, chosenUnit = unit] = file.columns[header]?.match(/^(\w+)(?: \((.*)\))?$/) ?? [];
    // Each keystroke is kept at once, since an earlier correction's reply may redraw the table meanwhile.
    let typing;
    const correct = (pause) => {
      const said = select.value === "note" ? "" : unitBox.value.trim();
      if (select.value) file.columns[header] = said ? `${select.value} (${said})` : select.value;
      clearTimeout(typing);
      typing = setTimeout(changed, pause);
    };
    const select = el("select", { "aria-label": `Read ${header} as`, onchange: () => correct(0) },
      !chosen && el("option", { value: "" }, "not understood"),
      options.map((one) => el("option", { value: one, selected: one === chosen && "" }, one === "note" ? "A note, not used" : label(one))));
    const unitBox = el("input.unit", { type: "text", value: chosenUnit.replace(", halved", " total"), "aria-label": `Unit of ${header}`, oninput: () => correct(TYPING_PAUSE) });
    return [el("b", {}, header), select, unitBox, example];
  };
  return el("section.own-table", {},
    el("div.heading.wrap", {},
      el("h3", {}, file.name, " ", el(`span.verdict.${reading.faults.length ? "fail" : "pass"}`, {}, reading.faults.length ? "not used until it is corrected" : `${plural(reading.count, reading.machine ? "joint" : "row")} read`)),
      el("div.actions", {}, actions)),
    reading.faults.map((fault) => el("p.notice.fail", {}, fault.shown.text)),
    reading.needs_safety_factor && safetyFactorView(file, changed),
    noticesView(reading.notices),
    reading.columns.length > 0 && table(["Your column", "Read as", "Unit", "First value"], reading.columns.map(row)),
    mayHoldLoadCases(file, reading) && loadCasesView(file, reading.grid, changed));
}
