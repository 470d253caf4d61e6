// The machine tab: its joints, its limits, and the call to optimise.

import { Refusal, postForLines, turns } from "../shared/api.js";
import { billView, interimView, soFar } from "./bill.js";
import { byId, el, fill, guarded, save } from "../shared/dom.js";
import { asTyped } from "../design/form.js";
import { undotted, withDottedEnds } from "../shared/ends.js";
import { plural } from "../shared/format.js";
import { jointsTable } from "./joints.js";
import { offerUndo, onSessionChange, recall, remember, session, withdrawUndo } from "../shared/session.js";
import { readTable, sentFile, tableView } from "../shared/tables.js";
import { isBare, shownUnit, withItsUnit } from "../shared/units.js";

// Each box by its path in a machine, with its title and example.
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
  "overheads.per_part_number": ["Cost per part number", "0"],
  "overheads.per_supplier": ["Cost per supplier", "0"],
};
// A joint's `id` is the page's own, since its name can be changed or left out.
const LABELS = ["id", "isInInches", "name", "quantity", "link", "same_part"];

// What a joint takes from its load cases.
const LOADS = ["radial_load", "load_type", "compression", "tension"];

const withoutNotices = (notices, others) => notices.filter(({ text }) => !others.some((other) => other.text === text));

export class MachineTab {
  #joints = [];
  #notices = [];
  #table = null; // the last file that was opened, with its reading and the joints that it added
  #edit;
  #turn = turns();
  #readingTurn = turns();
  #solving = null; // aborting it drops the connection, which makes the server stop
  #massUnit = shownUnit("g");
  #files = JSON.stringify(session.files);

  constructor(edit) {
    this.#edit = edit;
    fill(byId("order-fields"), Object.entries(BOXES).map(([id, [title, placeholder]]) =>
      el(["gap", "safety_factor", "limits.tube_sizes"].includes(id) ? "div.field" : "div.field.half", {},
        el("label", { for: `machine-${id}` }, title, id === "limits.mass" && el("small", { id: "mass-unit" }, this.#massUnit)),
        el("input", { id: `machine-${id}`, type: "text", placeholder, "aria-describedby": `machine-${id}-error` }),
        el("p.error", { id: `machine-${id}-error` }))));
    const applications = Object.entries(session.setup.applications).map(([value, { title }]) => el("option", { value }, title));
    fill(this.#box("application"), el("option", { value: "" }, "Not said: the smallest that pass"), applications);
    byId("order-form").oninput = () => this.#changed();
    byId("order-form").onsubmit = (event) => (event.preventDefault(), this.#optimise());
    byId("cancel").onclick = () => this.#changed();
    byId("example-machine").onclick = () => this.#undoably("The example was added.", () => this.#append(structuredClone(session.setup.example_machine)));
    byId("clear-machine").onclick = () => this.#undoably("The machine was cleared.", () => this.#restore({}));
    byId("save-machine").onclick = () => save(new Blob([JSON.stringify({ format: 1, ...this.#machine() }, null, 2)]), "machine.json");
    byId("upload").onchange = guarded(async ({ target }) => this.#open(await sentFile(target)));
    onSessionChange(() => this.#sessionChanged());
    const bill = recall("bill", null);
    this.#restore(recall("machine", {}));
    if (bill) this.#showBill(bill);
    // The address holds what was typed for a joint that was being edited.
    const edited = this.#joints.find((joint) => joint.id === recall("edited", null));
    if (edited && recall("lent", null)) this.#startEditing(edited, true);
  }

  add(duty) {
    this.#append({ joints: [{ ...duty }] });
  }

  #box = (id) => byId(`machine-${id}`);

  #state() {
    const boxes = Object.fromEntries([...Object.keys(BOXES), "application"].map((id) => [id, this.#box(id).value]));
    return structuredClone({ joints: this.#joints, notices: this.#notices, table: this.#table, boxes });
  }

  #restore({ joints = [], notices = [], table = null, boxes = {} }) {
    [this.#joints, this.#notices, this.#table] = [joints, notices, table];
    for (const id in BOXES) this.#box(id).value = boxes[id] ?? "";
    this.#box("application").value = boxes.application ?? "";
    this.#draw();
  }

  #undoably(what, change) {
    const before = this.#state();
    change();
    offerUndo(what, () => this.#restore(before));
  }

  #sessionChanged() {
    const [box, bill] = [this.#box("limits.mass"), recall("bill", null)];
    if (isBare(box.value) && this.#massUnit !== shownUnit("g")) box.value = `${box.value.trim()} ${this.#massUnit}`;
    byId("mass-unit").textContent = this.#massUnit = shownUnit("g");
    const files = JSON.stringify(session.files);
    // A change of units alone leaves a search running.
    if (files === this.#files) this.#drawJoints();
    else this.#draw();
    this.#files = files;
    remember("machine", this.#state());
    if (bill && JSON.stringify(bill.files) === files) this.#showBill(bill);
  }

  // Joints are added to those already there, so nothing that was entered is lost.
  #append({ joints, notices = [], inputs, ...rest }) {
    const taken = (key) => new Set(this.#joints.map((joint) => joint[key]));
    const before = { link: taken("link"), same_part: taken("same_part") };
    const free = (name, used) => (used.has(name) ? free(`${name}'`, used) : name);
    const names = taken("name");
    for (const joint of joints) {
      joint.name = free(joint.name ?? `joint ${this.#joints.length + 1}`, names);
      joint.id = Math.random().toString(36).slice(2);
      joint.inputs = inputs;
      names.add(joint.name);
      for (const key in before) if (joint[key]) joint[key] = free(joint[key], before[key]);
      this.#joints.push(joint);
    }
    this.#notices = [...withoutNotices(this.#notices, notices), ...notices];
    for (const id in BOXES) {
      const value = id.split(".").reduce((part, key) => part?.[key], rest);
      if (value !== undefined) this.#box(id).value = id === "limits.mass" ? withItsUnit(String(value), "g", "g") : value;
    }
    this.#draw();
  }

  #machine() {
    const factor = this.#box("safety_factor").value.trim();
    const application = this.#box("application").value;
    const joints = this.#joints.map(({ id, inputs, isInInches, ...joint }) => ({
      ...(factor && { safety_factor: factor }),
      ...(application && { application }),
      // A table's figures come converted, so its units are told beside them.
      ...(isInInches && (application || joint.application) && { preferred_system: "inch" }),
      ...joint,
    }));
    const machine = { limits: {}, overheads: {}, joints, notices: this.#notices, inputs: this.#inputs() };
    for (const id in BOXES) {
      const [text, [first, second]] = [this.#box(id).value.trim(), id.split(".")];
      if (text && second) machine[first][second] = id === "limits.mass" ? withItsUnit(text, "g") : text;
      else if (text && id === "builds") machine.builds = text;
    }
    return machine;
  }

  // The files that its joints came from. A joint that was edited no longer comes from one.
  #inputs() {
    return [...new Map(this.#joints.flatMap((joint) => joint.inputs ?? []).map((file) => [file.sha256, file])).values()];
  }

  #changed() {
    this.#turn();
    this.#solving?.abort();
    withdrawUndo();
    remember("machine", this.#state());
    remember("bill", null);
    fill(byId("bill")); // it belongs to the machine as it was
    this.#show([]);
  }

  #draw() {
    this.#drawJoints();
    for (const id of ["optimise", "save-machine", "clear-machine"]) byId(id).disabled = !this.#joints.length;
    this.#changed();
  }

  #drawJoints() {
    const remove = (index) => {
      this.#undoably(`${this.#joints[index].name ?? "The joint"} was removed.`, () => (this.#joints.splice(index, 1), this.#draw()));
      byId("example-machine").focus();
    };
    const count = this.#joints.length;
    fill(byId("joints"), jointsTable(this.#joints, { changed: () => this.#changed(), edit: (joint) => this.#startEditing(joint), remove }));
    fill(byId("joints-file"), this.#table && tableView(this.#table.file, this.#table.reading, guarded(() => this.#table && this.#open(this.#table.file)),
      el("button.link", { onclick: () => ((this.#table = null), this.#draw()) }, "Hide")));
    byId("joint-count").textContent = count;
    byId("joint-count").hidden = !count;
  }

  #startEditing(joint, isResumed = false) {
    remember("edited", joint.id);
    const stated = Object.entries(withDottedEnds(joint)).filter(([name, value]) => (undotted(name) in session.setup.fields || name in session.setup.link_fields) && value !== undefined && (value !== false || name.includes(".")));
    const duty = Object.fromEntries(stated.map(([name, value]) => [name, asTyped(value)]));
    this.#edit(joint.name, Boolean(joint.length), isResumed ? null : duty, (edited) => this.#undoably(`${joint.name ?? "The joint"} was changed.`, () => {
      const isSameLoad = LOADS.every((name) => edited[name] === duty[name]);
      const index = this.#joints.findIndex((one) => one.id === joint.id);
      const kept = Object.fromEntries([...LABELS, ...(isSameLoad ? ["envelope"] : [])].map((key) => [key, (this.#joints[index] ?? joint)[key]]));
      this.#joints[index < 0 ? this.#joints.length : index] = { ...kept, ...edited };
      this.#draw();
    }));
  }

  #show(faults, notices = []) {
    const path = (fault) => fault.field?.replace("machine.", "");
    for (const id in BOXES) {
      const own = faults.filter((fault) => path(fault) === id);
      byId(`machine-${id}-error`).textContent = own.map((fault) => fault.message).join(" ");
      this.#box(id).setAttribute("aria-invalid", own.length > 0);
    }
    fill(byId("machine-messages"),
      faults.filter((fault) => !(path(fault) in BOXES)).map((fault) => el("p.notice.fail", {}, fault.shown.text)),
      notices.map((notice) => el("p.notice.unverified", {}, notice)));
  }

  // Reading a file again, after a correction, replaces the joints that it gave before.
  async #open(file) {
    const isNewest = this.#readingTurn();
    const reading = await readTable(file, "joint list");
    if (!isNewest()) return;
    const earlier = this.#table?.file === file ? this.#table : { ids: [], notices: [] };
    const { joints = [], notices = [], ...rest } = structuredClone(reading.machine ?? {});
    for (const place of reading.in_inches ?? []) joints[place].isInInches = true;
    this.#undoably(`${plural(joints.length, "joint")} came from ${file.name}${earlier.ids.length ? ", in place of its earlier ones and any changes to them" : ""}.`, () => {
      this.#joints = this.#joints.filter((joint) => !earlier.ids.includes(joint.id));
      this.#notices = withoutNotices(this.#notices, earlier.notices);
      this.#append({ joints, notices, ...rest });
      this.#table = { file, reading, notices, ids: joints.map((joint) => joint.id) };
      this.#draw();
    });
  }

  #showBill(bill) {
    remember("bill", bill);
    fill(byId("bill"), billView(bill, (repair) => this.#apply(repair)));
  }

  #optimise = guarded(async () => {
    this.#changed();
    const [isNewest, button, seconds] = [this.#turn(), byId("optimise"), this.#box("time_limit").value.trim()];
    const request = { machine: this.#machine(), minimize: byId("machine-minimize").value, pareto: byId("pareto").checked, files: session.files };
    if (seconds) request.time_limit = Number(seconds) || seconds;
    if (this.#box("gap").value.trim()) request.gap = this.#box("gap").value.trim();
    let isTaken = false;
    const solving = (this.#solving = new AbortController());
    [button.disabled, button.textContent, byId("cancel").hidden] = [true, "Optimising…", false];
    if ([button, document.body].includes(document.activeElement)) byId("cancel").focus();
    try {
      for await (const { bill, is_final: isFinal } of postForLines("v1/optimize/stream", request, solving.signal)) {
        if (!isNewest()) return;
        const take = () => {
          isTaken = true;
          this.#showBill({ ...bill, files: request.files });
          byId("bill").focus();
        };
        if (isFinal) take();
        else if (!isTaken) fill(byId("bill"), interimView(bill));
        byId("so-far").textContent = soFar(bill);
        byId("take-order").onclick = () => (take(), solving.abort());
        byId("take-order").hidden = isTaken;
      }
      if (!isTaken) throw new Error("Its reply broke off.");
    } catch (error) {
      if (error instanceof Refusal) this.#show(error.faults);
      else if (!solving.signal.aborted) throw error;
      else if (!isTaken) this.#show([], ["The search was stopped. Optimise again when you are ready."]);
    } finally {
      [button.disabled, button.textContent] = [!this.#joints.length, "Optimise"];
      if (document.activeElement === byId("cancel")) button.focus();
      byId("so-far").textContent = "";
      byId("cancel").hidden = byId("take-order").hidden = true;
    }
  });

  #apply({ joint: name, changes }) {
    const joint = this.#joints.find((one) => one.name === name);
    if (!joint && Object.keys(changes).join() === "mass") byId("pareto").checked = false;
    for (const [key, value] of Object.entries(changes)) {
      const isShared = joint?.link && (key === "thread" || key === "gender");
      const ends = isShared ? this.#joints.filter((one) => one.link?.toLowerCase() === joint.link.toLowerCase()) : [joint];
      if (joint) for (const end of ends) end[key] = value ?? (key.includes(".") ? null : undefined);
      else this.#box(`limits.${key}`).value = key === "mass" ? `${value} g` : value;
      if (joint && LOADS.includes(key)) delete joint.envelope;
    }
    this.#joints = JSON.parse(JSON.stringify(this.#joints));
    this.#draw();
    this.#optimise();
  }
}
