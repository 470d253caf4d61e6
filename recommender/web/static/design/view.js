// The view of a joint or of a link: keeps the address, the form and the answers in step.

import { get, post, postForFile, turns } from "../shared/api.js";
import { byId, el, fill, guarded, parked, save } from "../shared/dom.js";
import { dottedFields, withDottedEnds } from "../shared/ends.js";
import { fullName, noticesView, plural, verdict } from "../shared/format.js";
import { hasPrices, offerUndo, onSessionChange, recall, remember, session, titleBlock, withdrawUndo } from "../shared/session.js";
import { asYouType } from "../shared/typing.js";
import { readAddress, writeAddress } from "./address.js";
import { idIn } from "./assemblies.js";
import { DutyForm, asTyped } from "./form.js";
import { funnelView } from "./funnel.js";
import { checksTable, selectionView } from "./kits.js";
import { marginsView } from "./margins.js";
import { applicationCards, usualApplication } from "./practice.js";
import { WhatIf } from "./what-if.js";

const TYPING_PAUSE = 150;
let shown; // the view that was last on show, whose duty is in the address
let lent; // the view whose form is lent to one of the machine's joints, and how to end that

const emptyDuty = () => ({ application: usualApplication() });

export const shownView = () => shown;

// Makes the assembly's copy of the template, under ids of its own.
export function layOut(assembly) {
  const view = byId("design-view").content.cloneNode(true);
  for (const attribute of ["id", "for", "list"]) {
    for (const node of view.querySelectorAll(`[${attribute}]`)) node.setAttribute(attribute, idIn(assembly, node.getAttribute(attribute)));
  }
  view.querySelector(".peek").href = `#${idIn(assembly, "results")}`;
  parked.append(el("div.split.view", { id: `${assembly.name}-view` }, view));
}

// Only one view is in the page at a time, so that no label stands twice.
export function putInPage(name) {
  if (byId(name).childElementCount) return;
  parked.append(...document.querySelectorAll(".view"));
  byId(name).append(byId(`${name}-view`));
}

export class DesignView {
  #assembly;
  #fields;
  #form;
  #answerAfter;
  #whatIf;
  #partTurn = turns();
  #suggestionTurn = turns();
  // What the answers on show were asked with, or null while the duty is unfinished.
  request = null;

  constructor(assembly, presets, addToMachine) {
    this.#assembly = assembly;
    this.#fields = { ...session.setup.fields, ...(assembly.name === "link" && { ...session.setup.link_fields, ...dottedFields() }) };
    this.#form = new DutyForm(this.#fields, () => (withdrawUndo(), this.#changed(TYPING_PAUSE)), assembly.form);
    this.#whatIf = new WhatIf(assembly.form.prefix);
    this.#answerAfter = asYouType(this.#part("results"), (isNewest) => this.#refresh(isNewest), (faults) => {
      this.#showWaiting(faults);
      this.#form.showReading(null, faults.filter((fault) => fault.field));
    });
    const preset = ([name, duty]) => el("button.chip", { type: "button", onclick: () => this.#loadUndoably("The example replaced your duty.", duty) }, name);
    fill(this.#part("presets"), Object.entries(presets).map(preset));
    this.#part("presets-origin").textContent = assembly.presetsOrigin;
    this.#part("invitation").textContent = assembly.invitation;
    this.#part("clear").onclick = () => this.#loadUndoably("The duty was cleared.", emptyDuty());
    this.#part("duty").onsubmit = (event) => event.preventDefault();
    this.#part("minimize").onchange = this.#part("allow-unverified").onchange = () => this.#changed(0);
    this.#part("add-joint").onclick = () => addToMachine(this.request.duty);
    this.#part("report").onclick = guarded(async () => save(await postForFile(`${assembly.routes}/report`, { ...this.request, ...titleBlock() }), "calculation-report.html"));
    this.#part("why").onsubmit = (event) => (event.preventDefault(), this.#ask(this.#part("why-part").value.trim()));
    this.#part("why-part").oninput = guarded(() => this.#suggest());
    onSessionChange(() => this.#load(this.#form.values));
    const address = readAddress();
    if (address.view === assembly.name) shown = this;
    const start = shown === this ? address : recall(`${assembly.name}-view`, { duty: {} });
    this.#restore(Object.keys(start.duty).length ? start : { ...start, duty: emptyDuty() });
  }

  #part = (id) => byId(idIn(this.#assembly, id));

  #typed() {
    return { duty: { ...this.#form.values }, minimize: this.#part("minimize").value, allow_unverified: this.#part("allow-unverified").checked };
  }

  #restore({ duty, minimize, allow_unverified: allowsUnverified }) {
    this.#part("minimize").value = minimize === "cost" && hasPrices() ? "cost" : "mass";
    this.#part("allow-unverified").checked = Boolean(allowsUnverified);
    const unknown = Object.keys(duty).filter((name) => !Object.hasOwn(this.#fields, name));
    this.#load(Object.fromEntries(Object.entries(duty).filter(([name]) => !unknown.includes(name))));
    this.#part("ignored").textContent = `The address has ${unknown.join(", ")}, which is no duty field and is left out.`;
    this.#part("ignored").hidden = !unknown.length;
  }

  // Its tab has been chosen.
  show() {
    shown = this;
    writeAddress(this.#assembly.name, this.#typed());
    this.#setRequest(this.request);
  }

  // The loads stay, and the old part decides what the new one mates with.
  replace(part) {
    const { kind, bore, thread, gender, hand, ...kept } = this.#form.values;
    this.#loadUndoably("The old part now sets the pin and thread.", { ...kept, ...part });
  }

  // Lends the form to one of the machine's joints. `done` gets the new duty, or nothing.
  // With no `duty`, an edit goes on after a reload.
  edit(name, duty, done) {
    lent?.giveBack();
    const own = recall("lent", null) ?? this.#form.values;
    const giveBack = () => {
      lent = undefined;
      remember("lent", null);
      byId("editing").hidden = true;
      this.#load(own);
    };
    const finish = (edited) => (giveBack(), done(edited));
    lent = { view: this, giveBack };
    remember("lent", own);
    byId("editing-name").textContent = name;
    byId("editing").hidden = false;
    byId("save-joint").onclick = () => finish(this.request.duty);
    byId("cancel-editing").onclick = () => finish();
    if (duty) this.#load(duty);
    else this.#setRequest(this.request);
  }

  #loadUndoably(what, duty) {
    const before = this.#form.values;
    this.#load(duty);
    if (Object.keys(before).some((name) => name !== "application")) offerUndo(what, () => this.#load(before));
  }

  #load(duty) {
    this.#part("ignored").hidden = true;
    this.#form.load(duty);
    this.#changed(0);
  }

  #changed(pause) {
    this.#partTurn();
    this.#whatIf.clear();
    this.#setRequest(null);
    remember(`${this.#assembly.name}-view`, this.#typed());
    this.#answerAfter(pause);
  }

  #setRequest(request) {
    this.request = request;
    const buttons = [this.#part("report"), this.#part("add-joint"), shown === this && byId("add-current"), lent?.view === this && byId("save-joint")];
    for (const button of buttons.filter(Boolean)) button.disabled = !request;
  }

  async #refresh(isNewest) {
    const { name, needed, form, search, routes } = this.#assembly;
    const request = { ...this.#typed(), files: session.files };
    const { duty, files } = request;
    if (shown === this) writeAddress(name, request);

    const reading = await this.#read({ duty, files });
    if (!isNewest()) return;
    // What has not been typed yet is no mistake.
    const faults = reading.faults.filter(({ field }) => !needed.includes(field) || field in duty);
    this.#form.showReading(reading.duty && withDottedEnds(reading.duty), faults);
    const [options, selection] = await Promise.all([
      reading.duty && form.hasOptions && post("v1/options", request),
      reading.faults.length === 0 && post(search, request),
    ]);
    if (!isNewest()) return;
    if (options) this.#form.showOptions(options);
    if (!selection) return this.#showWaiting(faults, options);
    this.#showSelection(selection, request);
    const margins = await post(`${routes}/margins`, { duty, files, minimize: request.minimize });
    if (!isNewest()) return;
    const axis = this.#part("margins-axis");
    axis.onchange = () => fill(this.#part("margins-plot"), marginsView(margins, axis.value, selection.recommendations[0], this.#open));
    axis.onchange();
    const explanation = await this.#explain(request);
    if (isNewest()) fill(this.#part("funnel"), funnelView(explanation, (part) => this.#ask(part)));
  }

  #read = (asked) => post("v1/read", { ...asked, is_link: this.#assembly.name === "link" });

  #explain = (request, part) => post(`${this.#assembly.routes}/explain`, { ...request, part, graph: false });

  // Answers to an earlier duty are taken down, so that nobody reads them as this one's.
  #showWaiting(faults, options) {
    this.#part("answer").hidden = this.#part("peek").hidden = true;
    fill(this.#part("selection"));
    this.#showWelcome(faults.length === 0);
    this.#part("title").textContent = faults.length ? "The duty needs a correction" : this.#assembly.start;
    const stillOpen = options ? `${plural(options.count, "part")} still open.` : "";
    this.#part("status").textContent = faults.length ? faults.map((fault) => fault.shown.text).join(" ") : stillOpen;
  }

  // The examples stand in the middle of an empty screen, and otherwise under the form.
  #showWelcome(isShown) {
    this.#part("welcome").hidden = !isShown;
    const [examples, home] = [this.#part("examples"), this.#part(isShown ? "examples-at-first" : "duty")];
    if (examples.parentNode !== home) home.append(examples);
    if (isShown) fill(this.#part("applications"), applicationCards(this.#form.values.application, (name) => this.#form.set("application", name)));
  }

  #showSelection(selection, request) {
    const [best] = selection.recommendations;
    const apply = ({ changes }) => {
      const texts = Object.entries(changes).map(([name, value]) => [name, asTyped(value)]);
      this.#loadUndoably("The duty was changed.", { ...request.duty, ...Object.fromEntries(texts) });
      this.#part("results").focus();
    };
    this.#part("title").textContent = selection.shown.heading;
    this.#part("status").textContent = selection.shown.tally;
    fill(this.#part("selection"), selectionView(this.#assembly, selection, request, apply, this.#part("ruled-out").id));
    for (const id of ["margins-plot", "picked", "why-answer", "funnel"]) fill(this.#part(id));
    this.#form.showAssumed(selection.assumed);
    this.#whatIf.show(selection.duty, request, apply);
    this.#showWelcome(false);
    this.#part("answer").hidden = this.#part("peek").hidden = false;
    this.#part("peek").textContent = `${best ? `Best: ${best.part}` : "Nothing fits"} ↓`;
    this.#setRequest(request);
  }

  // Shows a part that was picked in the plot.
  #open = guarded(async (part) => {
    const [isNewest, request] = [this.#partTurn(), this.request];
    if (!request) return;
    const { kit, link, message } = (await this.#explain(request, fullName(part))).part;
    if (!isNewest()) return;
    const judged = kit ?? link;
    fill(this.#part("picked"), el("section.panel", {}, el("p.lead", {}, message), this.#assembly.card(judged, request, judged.notices)));
    this.#part("picked").scrollIntoView({ block: "nearest" });
  });

  #ask = guarded(async (part) => {
    const [isNewest, request] = [this.#partTurn(), this.request];
    if (!part || !request) return;
    const { faults } = await this.#read({ duty: request.duty, files: request.files, part });
    const answer = faults.length ? null : (await this.#explain(request, part)).part;
    if (!isNewest()) return;
    const judged = answer?.kit ?? answer?.link;
    this.#part("why-part").value = answer?.part ?? part;
    fill(this.#part("why-answer"), answer
      ? el("div.inset", {}, el("p.lead", {}, verdict(judged.verdict), " ", answer.message), checksTable(judged.shown.checks ?? judged.checks), noticesView(judged.notices))
      : el("p.notice.fail", {}, faults[0].message));
    this.#part("why-answer").focus();
  });

  async #suggest() {
    const isNewest = this.#suggestionTurn();
    const { parts } = await get(`v1/parts?limit=12&search=${encodeURIComponent(this.#part("why-part").value.slice(0, 200))}`);
    if (isNewest()) fill(this.#part("why-parts"), parts.map(({ part }) => el("option", { value: part })));
  }
}
