// The machine tab: its joints, where they come from, and what can be undone.

import { HingeForm } from "../geometry/hinge-form.js";
import { ForcesPanel } from "../geometry/panel.js";
import { turns } from "../shared/api.js";
import { byId, el, fill, guarded, save } from "../shared/dom.js";
import { plural } from "../shared/format.js";
import { offerUndo, onSessionChange, recall, remember, session, withdrawUndo } from "../shared/session.js";
import { readTable, roomForFiles, sentFile, tableView } from "../shared/tables.js";
import { LOADS, withEdits } from "./edits.js";
import { jointsTable } from "./joints.js";
import { editedRows, keysOf, withEarlierEdits } from "./opened-file.js";
import { OrderForm } from "./order-form.js";
import { OrderSearch } from "./search.js";

const withoutNotices = (notices, others) => notices.filter(({ text }) => !others.some((other) => other.text === text));
const isAMachineFile = (file) => /\.(json|toml)$/i.test(file.name);

export class MachineTab {
  // Beside its fields, a joint has the page's own `id`, since its name can be changed or left out.
  #joints = [];
  #notices = [];
  #opened = null; // see opened-file.js
  #geometry = null; // that of the last geometry file, with the ids of its joints
  #forces = new ForcesPanel();
  #editor;
  #form = new OrderForm();
  #search = new OrderSearch(this.#form, (repair) => this.#apply(repair));
  #readingTurn = turns();
  #files = JSON.stringify(session.files);

  constructor(editor) {
    this.#editor = editor;
    editor.onSave = (id, edits) => this.#saveEdits(id, edits);
    byId("order-form").oninput = () => this.#changed();
    byId("order-form").onsubmit = (event) => (event.preventDefault(), this.#optimise());
    byId("example-machine").onclick = () => this.#undoably("The example was added.", () => {
      this.#form.take(session.setup.example_machine);
      this.#joints.push(...this.#named(structuredClone(session.setup.example_machine.joints)));
    });
    byId("clear-machine").onclick = () => this.#undoably("The machine was cleared.", () => (this.#restore({}), this.#search.kept.forget()));
    byId("save-machine").onclick = () => this.#saveToAFile();
    byId("upload").onchange = guarded(async ({ target }) => this.#read({ file: await sentFile(target), replaces: true }));
    byId("upload-more").onchange = guarded(async ({ target }) => this.#read({ file: await sentFile(target), replaces: false }));
    onSessionChange(() => this.#sessionChanged());
    const { bill } = this.#search;
    this.#restore(recall("machine", {}));
    this.#draw();
    this.#showIfStillSound(bill);
    new HingeForm((file) => this.#searchFor(file));
  }

  // The form's joints take the place of those that it gave before.
  async #searchFor(file) {
    await this.#read({ file, replaces: false, isFromTheForm: true });
    if (this.#opened?.file !== file) return;
    if (this.#opened.reading.faults.length) byId("joints-file").scrollIntoView({ block: "center" });
    else await this.#optimise();
  }

  #geometryInUse() {
    return this.#joints.some((joint) => this.#geometry?.ids.includes(joint.id)) ? this.#geometry.fields : undefined;
  }

  add(duty) {
    this.#joints.push(...this.#named([{ ...duty }]));
    this.#draw();
  }

  #state() {
    return structuredClone({ joints: this.#joints, notices: this.#notices, opened: this.#opened, geometry: this.#geometry, boxes: this.#form.boxes });
  }

  #restore({ joints = [], notices = [], opened = null, geometry = null, boxes = {} }) {
    [this.#joints, this.#notices, this.#opened, this.#geometry, this.#form.boxes] = [joints, notices, opened, geometry, boxes];
  }

  #undoably(what, change) {
    const before = this.#state();
    change();
    this.#draw();
    offerUndo(what, () => (this.#restore(before), this.#draw()));
  }

  #sessionChanged() {
    const [{ bill }, files] = [this.#search, JSON.stringify(session.files)];
    this.#form.showUnits();
    // A change of units alone leaves a search running.
    if (files === this.#files) this.#drawJoints();
    else this.#draw();
    this.#files = files;
    remember("machine", this.#state());
    this.#showIfStillSound(bill);
  }

  #showIfStillSound(bill) {
    if (bill && JSON.stringify(bill.files) === this.#files) this.#search.show(bill);
  }

  // New joints, with ids, and with names and labels that none of the machine's has.
  #named(joints) {
    const taken = (key) => new Set(this.#joints.map((joint) => joint[key]));
    const [names, labels] = [taken("name"), { link: taken("link"), same_part: taken("same_part") }];
    const free = (name, used) => (used.has(name) ? free(`${name}'`, used) : name);
    joints.forEach((joint, place) => {
      joint.id = Math.random().toString(36).slice(2);
      joint.name = free(joint.name ?? `joint ${this.#joints.length + place + 1}`, names);
      names.add(joint.name);
      for (const key in labels) if (joint[key]) joint[key] = free(joint[key], labels[key]);
    });
    return joints;
  }

  // As a machine file holds it.
  #machine() {
    const fields = this.#form.fields();
    const joints = this.#joints.map(({ id, inputs, isInInches, ...joint }) => ({
      // A table's figures come converted, so its units are told beside them.
      ...(isInInches && (fields.defaults.application || joint.application) && { preferred_system: "inch" }),
      ...joint,
    }));
    // The files that its joints came from. A joint that was edited no longer comes from one.
    const inputs = [...new Map(this.#joints.flatMap((joint) => joint.inputs ?? []).map((file) => [file.sha256, file])).values()];
    return { ...fields, joints, notices: this.#notices, inputs, geometry: this.#geometryInUse() };
  }

  #saveToAFile() {
    const machine = { format: 1, ...this.#machine() };
    const indented = new Blob([JSON.stringify(machine, null, 2)]);
    // Indenting must not make it too large to open again.
    save(indented.size > roomForFiles() ? new Blob([JSON.stringify(machine)]) : indented, "machine.json");
  }

  #optimise = guarded(() => (withdrawUndo(), this.#search.run(this.#machine())));

  #changed() {
    withdrawUndo();
    remember("machine", this.#state());
    this.#search.clear(); // its bill belongs to the machine as it was
  }

  #draw() {
    this.#editor.endUnlessAmong(this.#joints);
    this.#drawJoints();
    for (const id of ["optimise", "save-machine", "clear-machine"]) byId(id).disabled = !this.#joints.length;
    this.#changed();
  }

  #drawJoints() {
    const remove = (index) => {
      this.#undoably(`${this.#joints[index].name ?? "The joint"} was removed.`, () => this.#joints.splice(index, 1));
      byId("example-machine").focus();
    };
    const [count, opened] = [this.#joints.length, this.#opened];
    fill(byId("joints"), jointsTable(this.#joints, { changed: () => this.#changed(), edit: (joint) => this.#editor.start(joint), remove }));
    fill(byId("joints-file"), opened && tableView(opened.file, opened.reading, () => this.#opened?.file === opened.file && this.#read(this.#opened),
      el("button.link", { onclick: () => ((this.#opened = null), this.#draw()) }, "Hide")));
    this.#forces.show(this.#geometryInUse());
    byId("joint-count").textContent = count;
    byId("joint-count").hidden = !count;
  }

  #saveEdits(id, edits) {
    const index = this.#joints.findIndex((joint) => joint.id === id);
    this.#undoably(`${this.#joints[index].name ?? "The joint"} was changed.`, () => {
      this.#joints[index] = withEdits(this.#joints[index], edits);
    });
  }

  // A file that `replaces` the machine does so once it can be read, so that a fault in it loses nothing.
  #read = guarded(async ({ file, replaces, isFromTheForm }) => {
    const isNewest = this.#readingTurn();
    const reading = await readTable(file, "joint list");
    if (!isNewest()) return;
    const count = plural(reading.machine?.joints.length ?? 0, "joint");
    const isReplacing = replaces && Boolean(reading.machine);
    const inPlace = isReplacing && this.#joints.length ? `, in place of the ${this.#joints.length} that were here` : "";
    let withOwnLoads;
    this.#undoably(`${count} came from ${file.name}${inPlace}.`, () => {
      if (isReplacing) this.#makeWayFor(file, reading.machine);
      if (isFromTheForm) this.#joints = this.#joints.filter((joint) => !joint.inputs?.some(({ name }) => name === file.name));
      withOwnLoads = this.#takeJoints(file, reading, { keepsDefaults: !isReplacing });
      this.#opened.replaces = replaces && !isReplacing;
    });
    if (withOwnLoads.length) this.#form.showFaults([], [`The loads that you typed stay in place of the table's, for ${withOwnLoads.join(", ")}.`]);
  });

  // A table says nothing of the order, so that form stays as it is.
  #makeWayFor(file, machine) {
    [this.#joints, this.#notices] = [[], []];
    if (!isAMachineFile(file)) return;
    this.#form.boxes = {};
    this.#form.take(machine);
  }

  // The file's joints, in place of those that it gave before. With `keepsDefaults`, the file's
  // defaults go into its own joints, as the form belongs to the machine that is here.
  #takeJoints(file, reading, { keepsDefaults }) {
    const earlier = this.#opened?.file === file ? this.#opened : { rows: [], notices: [] };
    const earlierRows = editedRows(earlier.rows, this.#joints);
    const earlierIds = new Set(earlierRows.map((row) => row.id));
    this.#joints = this.#joints.filter((joint) => !earlierIds.has(joint.id));

    const { joints: read = [], notices = [], inputs, defaults, geometry } = structuredClone(reading.machine ?? {});
    const inInches = new Set(reading.in_inches);
    const joints = read.map((joint, place) => ({ ...(keepsDefaults && defaults), ...joint, inputs, isInInches: inInches.has(place) }));
    const found = withEarlierEdits(this.#named(joints), keysOf(read), earlierRows);
    this.#joints.push(...found.joints);
    if (geometry) this.#geometry = { fields: geometry, ids: found.joints.map((joint) => joint.id) };
    this.#notices = [...withoutNotices(this.#notices, [...earlier.notices, ...notices]), ...notices];
    // Its card needs only the count of the joints, and the browser's room is small.
    this.#opened = { file, reading: { ...reading, count: read.length, machine: reading.machine && {} }, notices, rows: found.rows };
    return found.withOwnLoads;
  }

  #apply({ joint: name, changes }) {
    const joint = this.#joints.find((one) => one.name === name);
    if (!joint && Object.keys(changes).join() === "mass") byId("pareto").checked = false;
    for (const [key, value] of Object.entries(changes)) {
      const isShared = joint?.link && (key === "thread" || key === "gender");
      const ends = isShared ? this.#joints.filter((one) => one.link?.toLowerCase() === joint.link.toLowerCase()) : [joint];
      if (joint) for (const end of ends) end[key] = value ?? (key.includes(".") ? null : undefined);
      else this.#form.setLimit(key, value);
      if (joint && LOADS.includes(key)) delete joint.envelope;
    }
    this.#joints = JSON.parse(JSON.stringify(this.#joints));
    this.#draw();
    this.#optimise();
  }
}
