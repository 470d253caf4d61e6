// The earlier order whose parts the next search is to keep.

import { byId, el, fill, guarded, save } from "../shared/dom.js";
import { plural } from "../shared/format.js";
import { recall, remember } from "../shared/session.js";
import { inUnits } from "../shared/units.js";

// Keeping needs only each joint's parts and duty, and a whole bill would not fit in a request.
const LEFT_OUT = ["checks", "notices", "notes", "advice", "second_opinions", "load_cases", "alternatives", "frontier", "changes", "hardware", "greasing"];
const withoutThePagesOwn = (key, value) => (key === "shown" || key === "files" ? undefined : value);
const slimmed = (key, value) => (LEFT_OUT.includes(key) ? [] : key === "values" ? {} : withoutThePagesOwn(key, value));
const slim = (bill) => JSON.parse(JSON.stringify(inUnits(bill, "metric"), slimmed));

export const saveOrder = (bill) => save(new Blob([JSON.stringify(inUnits(bill, "metric"), withoutThePagesOwn, 2)]), "order.json");

export class KeptOrder {
  bill = recall("kept-order", null);
  #last = recall("last-order", null); // it outlasts a change to the machine, so that it can still be kept

  constructor() {
    byId("keep-file").onchange = guarded(async ({ target }) => {
      const [file] = target.files;
      const bill = await file.text().then(JSON.parse).catch(() => null);
      target.value = "";
      if (!bill?.joints?.[0]?.lines) throw Object.assign(new Error(`${file.name} is no saved order. Use one that "Save the order" or rodend optimize wrote.`), { faults: [] });
      this.keep(bill);
    });
    this.#draw();
  }

  keep(bill) {
    remember("kept-order", (this.bill = bill && slim(bill)));
    this.#draw();
  }

  // The bill that is on show, or null once the machine has changed.
  sawOrder(bill) {
    if (bill?.joints.length) remember("last-order", (this.#last = slim(bill)), { isSpare: true });
    this.#draw(!bill);
  }

  #draw(isStale = false) {
    const [kept, last] = [this.bill, this.#last];
    const whose = kept?.revision ? `revision ${kept.revision}` : "an earlier order";
    fill(byId("keeping"),
      kept && el("p.notice.faint", {}, `The parts of ${whose} are kept where they can be (${plural(kept.joints.length, "joint")}). `,
        el("button.link", { type: "button", onclick: () => this.keep(null) }, "Choose afresh")),
      !kept && last && isStale && el("p.notice.faint", {}, "The machine has changed since its last order. ",
        el("button.link", { type: "button", onclick: () => this.keep(last) }, "Keep these parts")));
  }

  forget() {
    remember("last-order", (this.#last = null));
    this.keep(null);
  }
}
