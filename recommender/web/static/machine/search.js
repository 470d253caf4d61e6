// The search for a machine's order, and the bill that is on show.

import { Outage, Refusal, postForLines, turns } from "../shared/api.js";
import { byId, fill } from "../shared/dom.js";
import { recall, remember, session } from "../shared/session.js";
import { billView, interimView, soFar } from "./bill.js";
import { KeptOrder } from "./kept-order.js";

export class OrderSearch {
  #form;
  #apply;
  #turn = turns();
  #solving = null; // aborting it drops the connection, which makes the server stop
  bill = recall("bill", null);
  kept = new KeptOrder();

  // `apply` is given a repair that the user picks.
  constructor(form, apply) {
    this.#form = form;
    this.#apply = apply;
    byId("cancel").onclick = () => this.clear();
  }

  // Stops any search, and takes down the bill.
  clear() {
    this.#turn();
    this.#solving?.abort();
    this.show(null);
    this.#form.showFaults([]);
  }

  show(bill) {
    this.bill = bill;
    // A large one is kept only until a reload, since it can be found again.
    remember("bill", bill, { isSpare: true });
    fill(byId("bill"), bill && billView(bill, this.#apply, () => this.kept.keep(bill)));
    this.kept.sawOrder(bill);
  }

  async run({ settings, ...machine }) {
    const earlier = this.bill;
    this.clear();
    const [isNewest, button] = [this.#turn(), byId("optimise")];
    const request = { machine, ...settings, keep: this.kept.bill, files: session.files };
    const solving = (this.#solving = new AbortController());
    let [isTaken, best] = [false, null];
    const take = () => {
      isTaken = true;
      this.show(best);
      byId("bill").focus();
    };
    [button.disabled, button.textContent, byId("cancel").hidden] = [true, "Optimising…", false];
    if ([button, document.body].includes(document.activeElement)) byId("cancel").focus();
    try {
      for await (const { bill, is_final: isFinal } of postForLines("v1/optimize/stream", request, solving.signal)) {
        if (!isNewest()) return;
        best = { ...bill, files: request.files };
        if (isFinal) take();
        else if (!isTaken) fill(byId("bill"), interimView(bill));
        byId("so-far").textContent = soFar(bill);
        byId("take-order").onclick = () => (take(), solving.abort());
        byId("take-order").hidden = isTaken;
      }
      if (!isTaken) throw new Outage("The server's reply broke off.");
    } catch (error) {
      if (error instanceof Refusal) {
        this.#form.showFaults(error.faults);
      } else if (!solving.signal.aborted) {
        this.show(earlier ?? best); // either is a sound order for this very machine
        throw error;
      } else if (!isTaken) {
        this.#form.showFaults([], ["The search was stopped. Optimise again when you are ready."]);
      }
    } finally {
      [button.disabled, button.textContent] = [byId("save-machine").disabled, "Optimise"];
      if (document.activeElement === byId("cancel")) button.focus({ preventScroll: true });
      byId("so-far").textContent = "";
      byId("cancel").hidden = byId("take-order").hidden = true;
    }
  }
}
