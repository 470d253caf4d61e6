// The joint tab: keeps the address, the form and the answers in step.

import { get, post, postForFile, turns } from "../shared/api.js";
import { byId, el, fill, guarded, save } from "../shared/dom.js";
import { DutyForm, asTyped } from "./form.js";
import { fullName, noticesView, plural, verdict } from "../shared/format.js";
import { funnelView } from "./funnel.js";
import { checksTable, kitView, selectionView } from "./kits.js";
import { marginsView } from "./margins.js";
import { hasPrices, offerUndo, onSessionChange, recall, remember, session, titleBlock, withdrawUndo } from "../shared/session.js";
import { asYouType } from "../shared/typing.js";
import { WhatIf } from "./what-if.js";

const TYPING_PAUSE = 120;

export class JointTab {
  #form;
  #answerAfter = asYouType(byId("results"), (isNewest) => this.#refresh(isNewest), (faults) => {
    this.#showWaiting(faults);
    this.#form.showReading(null, faults.filter((fault) => fault.field));
  });
  #partTurn = turns();
  #suggestionTurn = turns();
  #whatIf = new WhatIf("");
  // What the answers on show were asked with, or null while the duty is unfinished.
  request = null;

  constructor(presets) {
    this.#form = new DutyForm(session.setup.fields, () => (withdrawUndo(), this.#changed(TYPING_PAUSE)));
    const preset = ([name, duty]) => el("button.chip", { type: "button", onclick: () => this.#loadUndoably("The example replaced your duty.", duty) }, name);
    fill(byId("presets"), Object.entries(presets).map(preset));
    byId("clear").onclick = () => this.#loadUndoably("The duty was cleared.", {});
    onSessionChange(() => this.#load(this.#form.values));
    byId("duty").onsubmit = (event) => event.preventDefault();
    byId("minimize").onchange = byId("allow-unverified").onchange = () => this.#changed(0);
    byId("report").onclick = guarded(async () => save(await postForFile("v1/report", { ...this.request, ...titleBlock() }), "calculation-report.html"));
    byId("why").onsubmit = (event) => (event.preventDefault(), this.#ask(byId("why-part").value.trim()));
    byId("why-part").oninput = guarded(() => this.#suggest());
    this.#fromAddress();
  }

  #fromAddress() {
    const { minimize, allow_unverified: allow, ...duty } = Object.fromEntries(new URLSearchParams(location.search));
    byId("minimize").value = minimize === "cost" && hasPrices() ? "cost" : "mass";
    byId("allow-unverified").checked = allow === "true";
    const unknown = Object.keys(duty).filter((name) => !Object.hasOwn(session.setup.fields, name));
    for (const name of unknown) delete duty[name];
    this.#load(duty);
    byId("ignored").textContent = `The address has ${unknown.join(", ")}, which is no duty field and is left out.`;
    byId("ignored").hidden = !unknown.length;
  }

  // The loads stay, and the old part decides what the new one mates with.
  replace(part) {
    const { kind, bore, thread, gender, hand, ...kept } = this.#form.values;
    this.#loadUndoably("The old part now sets the pin and thread.", { ...kept, ...part });
  }

  // Lends the form to one of the machine's joints. `done` gets the new duty, or nothing.
  edit(name, duty, done) {
    const own = recall("lent", null) ?? this.#form.values;
    const finish = (edited) => {
      remember("lent", null);
      byId("editing").hidden = true;
      this.#load(own);
      done(edited);
    };
    remember("lent", own);
    byId("editing-name").textContent = name;
    byId("editing").hidden = false;
    byId("save-joint").onclick = () => finish(this.request.duty);
    byId("cancel-editing").onclick = () => finish();
    if (duty) this.#load(duty);
  }

  #loadUndoably(what, duty) {
    const before = this.#form.values;
    this.#load(duty);
    if (Object.keys(before).length) offerUndo(what, () => this.#load(before));
  }

  #load(duty) {
    byId("ignored").hidden = true;
    this.#form.load(duty);
    this.#changed(0);
  }

  #changed(pause) {
    this.#partTurn();
    this.#whatIf.clear();
    this.#setRequest(null);
    this.#answerAfter(pause);
  }

  #setRequest(request) {
    this.request = request;
    for (const id of ["report", "add-joint", "add-current", "save-joint"]) byId(id).disabled = !request;
  }

  async #refresh(isNewest) {
    const duty = { ...this.#form.values };
    const { files } = session;
    const request = { duty, files, minimize: byId("minimize").value, allow_unverified: byId("allow-unverified").checked };
    const address = new URLSearchParams(duty);
    if (request.minimize !== "mass") address.set("minimize", request.minimize);
    if (request.allow_unverified) address.set("allow_unverified", "true");
    history.replaceState(null, "", `?${address}${location.hash}`);

    const reading = await post("v1/read", { duty, files });
    if (!isNewest()) return;
    // A load that has not been typed yet is no mistake.
    const faults = reading.faults.filter((fault) => fault.field !== "radial_load" || "radial_load" in duty);
    this.#form.showReading(reading.duty, faults);
    const [options, selection] = await Promise.all([
      reading.duty && post("v1/options", request),
      reading.faults.length === 0 && post("v1/recommend", request),
    ]);
    if (!isNewest()) return;
    if (options) this.#form.showOptions(options);
    if (!selection) return this.#showWaiting(faults, options);
    // A thread as it is typed may also carry the hand and gender, which a later change would lose.
    const { thread, hand, gender } = reading.duty;
    if (thread) request.duty = { ...duty, thread, ...(hand && { hand }), ...(gender && { gender }) };
    this.#showSelection(selection, request);
    const margins = await post("v1/margins", { duty: request.duty, files, minimize: request.minimize });
    if (!isNewest()) return;
    byId("margins-axis").onchange = () => fill(byId("margins-plot"), marginsView(margins, byId("margins-axis").value, selection.recommendations[0], this.#open));
    byId("margins-axis").onchange();
    const explanation = await post("v1/explain", { ...request, graph: false });
    if (isNewest()) fill(byId("funnel"), funnelView(explanation, (part) => this.#ask(part)));
  }

  // Answers to an earlier duty are taken down, so that nobody reads them as this one's.
  #showWaiting(faults, options) {
    byId("answer").hidden = byId("peek").hidden = true;
    byId("welcome").hidden = faults.length > 0;
    byId("title").textContent = faults.length ? "The duty needs a correction" : "Start with a load";
    byId("status").textContent = faults.length ? faults.map((fault) => fault.shown.text).join(" ") : `${plural(options?.count ?? 0, "part")} still open.`;
  }

  #showSelection(selection, request) {
    const [best] = selection.recommendations;
    const apply = ({ changes }) => {
      const texts = Object.entries(changes).map(([name, value]) => [name, asTyped(value)]);
      this.#loadUndoably("The duty was changed.", { ...request.duty, ...Object.fromEntries(texts) });
      byId("results").focus();
    };
    byId("title").textContent = selection.shown.heading;
    byId("status").textContent = selection.shown.tally;
    fill(byId("selection"), selectionView(selection, request, apply));
    for (const id of ["margins-plot", "picked", "why-answer", "funnel"]) fill(byId(id));
    this.#form.showAssumed(selection.assumed);
    this.#whatIf.show(selection.duty, request, apply);
    byId("welcome").hidden = true;
    byId("answer").hidden = byId("peek").hidden = false;
    byId("peek").textContent = `${best ? `Best: ${best.part}` : "Nothing fits"} ↓`;
    this.#setRequest(request);
  }

  // Shows a part that was picked in the plot.
  #open = guarded(async (part) => {
    const [isNewest, request] = [this.#partTurn(), this.request];
    if (!request) return;
    const { kit, message } = (await post("v1/explain", { ...request, part: fullName(part), graph: false })).part;
    if (!isNewest()) return;
    fill(byId("picked"), el("section.panel", {}, el("p.lead", {}, message), kitView(kit, request, kit.notices)));
    byId("picked").scrollIntoView({ block: "nearest" });
  });

  #ask = guarded(async (part) => {
    const [isNewest, request] = [this.#partTurn(), this.request];
    if (!part || !request) return;
    const { faults } = await post("v1/read", { duty: request.duty, files: request.files, part });
    const answer = faults.length ? null : (await post("v1/explain", { ...request, part, graph: false })).part;
    if (!isNewest()) return;
    byId("why-part").value = answer?.part ?? part;
    fill(byId("why-answer"), answer
      ? el("div.inset", {}, el("p.lead", {}, verdict(answer.kit.verdict), " ", answer.message), checksTable(answer.kit.checks), noticesView(answer.kit.notices))
      : el("p.notice.fail", {}, faults[0].message));
    byId("why-answer").focus();
  });

  async #suggest() {
    const isNewest = this.#suggestionTurn();
    const { parts } = await get(`v1/parts?limit=12&search=${encodeURIComponent(byId("why-part").value.slice(0, 200))}`);
    if (isNewest()) fill(byId("why-parts"), parts.map(({ part }) => el("option", { value: part })));
  }
}
