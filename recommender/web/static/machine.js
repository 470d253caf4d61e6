// The machine tab: its joints, its limits, and the call to optimise.

import { Refusal, describe, post, turns, upload } from "./api.js";
import { billView } from "./bill.js";
import { byId, el, fill, guarded, table } from "./dom.js";
import { fieldsInWords, plural } from "./format.js";

const SAVED = "rodend-machine";
// Each box by its path in a machine, with its title and example.
const BOXES = {
  builds: ["Builds", "1"],
  time_limit: ["Time limit, s", "30"],
  "limits.budget": ["Budget", "none"],
  "limits.mass": ["Max mass, g", "e.g. 3 kg"],
  "limits.part_numbers": ["Max part numbers", "none"],
  "limits.suppliers": ["Max suppliers", "none"],
  "overheads.per_part_number": ["Cost per part number", "0"],
  "overheads.per_supplier": ["Cost per supplier", "0"],
};

export class MachineTab {
  #setup;
  #joints = [];
  #turn = turns();
  #solving = null; // aborting it drops the connection, which makes the server stop

  constructor(setup) {
    this.#setup = setup;
    fill(byId("order-fields"), Object.entries(BOXES).map(([id, [title, placeholder]]) =>
      el("div.field.half", {},
        el("label", { for: id }, title),
        el("input", { id, type: "text", placeholder, "aria-describedby": `${id}-error` }),
        el("p.error", { id: `${id}-error` }))));
    byId("machine-minimize").value = setup.has_prices ? "cost" : "mass";
    byId("pareto").disabled = !setup.has_prices;
    byId("order-form").oninput = () => this.#changed();
    byId("order-form").onsubmit = (event) => (event.preventDefault(), this.#optimise());
    byId("cancel").onclick = () => this.#changed();
    byId("example-machine").onclick = () => this.#append(structuredClone(setup.example_machine));
    byId("upload").onchange = guarded((event) => this.#upload(event.target));
    this.#append(JSON.parse(sessionStorage.getItem(SAVED)) ?? { joints: [] });
  }

  add(duty) {
    this.#append({ joints: [{ ...duty }] });
  }

  // Joints are added to those already there, so nothing that was entered is lost.
  #append({ joints, ...rest }) {
    const taken = (key) => new Set(this.#joints.map((joint) => joint[key]));
    const before = { link: taken("link"), same_part: taken("same_part") };
    const free = (name, used) => (used.has(name) ? free(`${name}'`, used) : name);
    const names = taken("name");
    for (const joint of joints) {
      joint.name = free(joint.name ?? `joint ${this.#joints.length + 1}`, names);
      names.add(joint.name);
      for (const key in before) if (joint[key]) joint[key] = free(joint[key], before[key]);
      this.#joints.push(joint);
    }
    for (const id in BOXES) {
      const value = id.split(".").reduce((part, key) => part?.[key], rest);
      if (value !== undefined) byId(id).value = value;
    }
    this.#draw();
  }

  #machine() {
    const machine = { limits: {}, overheads: {}, joints: this.#joints };
    for (const id in BOXES) {
      const [text, [first, second]] = [byId(id).value.trim(), id.split(".")];
      if (text && second) machine[first][second] = text;
      else if (text && id === "builds") machine.builds = text;
    }
    return machine;
  }

  #changed() {
    this.#turn();
    this.#solving?.abort();
    sessionStorage.setItem(SAVED, JSON.stringify(this.#machine()));
    fill(byId("bill")); // it belongs to the machine as it was
    this.#show([]);
  }

  #draw() {
    const rows = this.#joints.map((joint, index) => {
      const { name, quantity, link, same_part: samePart, ...duty } = joint;
      const box = (key, title, value) => el(`input.${key}`, {
        type: "text", value, placeholder: title.toLowerCase(), "aria-label": `${title} of joint ${index + 1}`,
        oninput: (event) => ((joint[key] = event.target.value.trim() || undefined), this.#changed()),
      });
      const remove = () => (this.#joints.splice(index, 1), this.#draw(), byId("example-machine").focus());
      return [
        box("name", "Name", name), box("quantity", "Quantity", quantity ?? 1), box("link", "Link", link), box("same_part", "Same part", samePart),
        el("small", {}, fieldsInWords(duty, this.#setup.fields)),
        el("button.link", { onclick: remove, "aria-label": `Remove joint ${index + 1}` }, "Remove"),
      ];
    });
    fill(byId("joints"), rows.length
      ? [table(["Name", "Qty", "Link", "Same part", "Duty", ""], rows), el("p.faint", {}, "Two joints with one link get one thread and opposite hands. Joints with one same-part label get one order code.")]
      : el("p.faint", {}, "No joints yet. Add the duty from the other tab, or upload a table with one joint a row."));
    byId("joint-count").textContent = rows.length;
    byId("joint-count").hidden = !rows.length;
    byId("optimise").disabled = !rows.length;
    this.#changed();
  }

  #show(faults, notices = []) {
    const path = (fault) => fault.field?.replace("machine.", "");
    for (const id in BOXES) {
      const own = faults.filter((fault) => path(fault) === id);
      byId(`${id}-error`).textContent = own.map((fault) => fault.message).join(" ");
      byId(id).setAttribute("aria-invalid", own.length > 0);
    }
    fill(byId("machine-messages"),
      faults.filter((fault) => !(path(fault) in BOXES)).map((fault) => el("p.notice.fail", {}, describe(fault))),
      notices.map((notice) => el("p.notice.unverified", {}, notice)));
  }

  async #refusable(action) {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#show(error.faults);
    }
  }

  #upload(input) {
    const [file] = input.files;
    return file && this.#refusable(async () => {
      const sending = upload(`v1/joints?name=${encodeURIComponent(file.name.slice(-200))}`, file);
      const { machine, warnings } = await sending.finally(() => (input.value = ""));
      this.#append(machine);
      this.#show([], [`Added ${plural(machine.joints.length, "joint")} from ${file.name}.`, ...warnings]);
    });
  }

  #optimise = guarded(async () => {
    this.#changed();
    const [isNewest, button, seconds] = [this.#turn(), byId("optimise"), byId("time_limit").value.trim()];
    const request = { machine: this.#machine(), minimize: byId("machine-minimize").value, pareto: byId("pareto").checked };
    if (seconds) request.time_limit = Number(seconds) || seconds;
    const solving = (this.#solving = new AbortController());
    [button.disabled, button.textContent, byId("cancel").hidden] = [true, "Optimising…", false];
    try {
      await this.#refusable(async () => {
        const view = await billView(await post("v1/optimize", request, solving.signal), (repair) => this.#apply(repair));
        if (!isNewest()) return;
        fill(byId("bill"), view);
        byId("bill").focus();
      });
    } catch (error) {
      if (!solving.signal.aborted) throw error;
      this.#show([], ["The search was stopped. Optimise again when you are ready."]);
    } finally {
      [button.disabled, button.textContent, byId("cancel").hidden] = [!this.#joints.length, "Optimise", true];
    }
  });

  #apply({ joint: name, changes }) {
    const joint = this.#joints.find((one) => one.name === name);
    if (!joint && Object.keys(changes).join() === "mass") byId("pareto").checked = false;
    for (const [key, value] of Object.entries(changes)) {
      const isShared = joint?.link && (key === "thread" || key === "gender");
      const ends = isShared ? this.#joints.filter((one) => one.link?.toLowerCase() === joint.link.toLowerCase()) : [joint];
      if (joint) for (const end of ends) end[key] = value ?? undefined;
      else byId(`limits.${key}`).value = value;
    }
    this.#joints = JSON.parse(JSON.stringify(this.#joints));
    this.#draw();
    this.#optimise();
  }
}
