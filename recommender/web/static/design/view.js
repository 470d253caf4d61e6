// The view of a joint or of a link: keeps the address, the form and the answers in step.

import { post, postForFile } from "../shared/api.js";
import { byId, el, fill, followWithin, guarded, retryButton, save } from "../shared/dom.js";
import { dottedFields, withDottedEnds } from "../shared/ends.js";
import { plural } from "../shared/format.js";
import { hasPrices, offerUndo, onSessionChange, recall, remember, session, titleBlock, withdrawUndo } from "../shared/session.js";
import { asYouType } from "../shared/typing.js";
import { hasOwnFiles, readAddress, writeAddress } from "./address.js";
import { idIn } from "./assemblies.js";
import { DutyForm, asTyped } from "./form.js";
import { selectionView } from "./kits.js";
import { PartQuestions, explain, namedPartView, readDuty } from "./named-parts.js";
import { funnelView } from "./plots/funnel.js";
import { marginsView } from "./plots/margins.js";
import { WhatIf } from "./plots/what-if.js";
import { applicationCards, usualApplication } from "./practice.js";

const TYPING_PAUSE = 150;
let shown; // the view that was last on show, whose duty is in the address

const emptyDuty = () => ({ application: usualApplication() });

export const shownView = () => shown;

export class DesignView {
  #assembly;
  #fields;
  #form;
  #answerAfter;
  #whatIf;
  #questions;
  #borrower = null; // while the form holds one of the machine's joints: see `lend`
  // What the answers on show were asked with, or null while the duty is unfinished.
  request = null;

  constructor(assembly, presets, addToMachine) {
    this.#assembly = assembly;
    this.#fields = { ...session.setup.fields, ...(assembly.name === "link" && { ...session.setup.link_fields, ...dottedFields() }) };
    const typed = () => (withdrawUndo(), this.#changed(TYPING_PAUSE));
    this.#form = new DutyForm(this.#fields, typed, assembly.form);
    this.#whatIf = new WhatIf(assembly.form.prefix);
    this.#questions = new PartQuestions(assembly, () => this.request);
    this.#answerAfter = asYouType(this.#part("results"), {
      refresh: (isNewest) => this.#refresh(isNewest),
      showFaults: (faults) => (this.#form.showReading(null, faults.filter((fault) => fault.field)), this.#showWaiting(faults)),
      showFailure: (error) => this.#showFailure(error),
    });
    const preset = ([name, duty]) => el("button.chip", { type: "button", onclick: () => this.#loadUndoably("The example replaced your duty.", duty, "") }, name);
    fill(this.#part("presets"), Object.entries(presets).map(preset));
    this.#part("presets-origin").textContent = assembly.presetsOrigin;
    this.#part("invitation").textContent = assembly.invitation;
    this.#part("own-part-title").textContent = assembly.ownPart.title;
    Object.assign(this.#part("own-part"), { placeholder: assembly.ownPart.example, oninput: typed });
    this.#part("clear").onclick = () => this.#loadUndoably("The duty was cleared.", emptyDuty(), "");
    this.#part("duty").onsubmit = (event) => event.preventDefault();
    this.#part("peek").onclick = followWithin;
    this.#part("minimize").onchange = this.#part("allow-unverified").onchange = () => this.#changed(0);
    this.#part("add-joint").onclick = () => addToMachine(this.request.duty);
    this.#part("report").onclick = guarded(() => this.#saveReport());
    onSessionChange(() => this.load(this.#form.values));
    const address = readAddress();
    if (address.view === assembly.name) shown = this;
    const start = shown === this ? address : recall(`${assembly.name}-view`, { duty: {} });
    this.#restore(Object.keys(start.duty).length ? start : { ...start, duty: emptyDuty() });
  }

  #part = (id) => byId(idIn(this.#assembly, id));

  // All that the user has put into this view.
  typed() {
    const [minimize, part] = [this.#part("minimize").value, this.#part("own-part").value.trim()];
    return { duty: { ...this.#form.values }, part, minimize, allow_unverified: this.#part("allow-unverified").checked };
  }

  #restore({ duty, part = "", minimize, allow_unverified: allowsUnverified, needsOwnFiles }) {
    this.#part("minimize").value = minimize === "cost" && hasPrices() ? "cost" : "mass";
    this.#part("allow-unverified").checked = Boolean(allowsUnverified);
    const unknown = Object.keys(duty).filter((name) => !Object.hasOwn(this.#fields, name));
    this.load(Object.fromEntries(Object.entries(duty).filter(([name]) => !unknown.includes(name))), part);
    const remarks = [];
    if (unknown.length) remarks.push(`The address has ${unknown.join(", ")}, which is no duty field and is left out.`);
    if (needsOwnFiles && !hasOwnFiles()) remarks.push('The address was made with a quote or a catalogue that is not here, so this answer may differ. Add it under "Your files".');
    this.#part("ignored").textContent = remarks.join(" ");
    this.#part("ignored").hidden = !remarks.length;
  }

  // Its tab has been chosen.
  show() {
    shown = this;
    writeAddress(this.#assembly.name, this.typed());
    this.#setRequest(this.request);
  }

  // The loads stay, and the old part decides what the new one mates with.
  replace(part) {
    const { kind, bore, thread, gender, hand, ...kept } = this.#form.values;
    this.#loadUndoably("The old part now sets the pin and thread.", { ...kept, ...part }, "");
  }

  // Lends the form, or with null takes it back. Before each answer, the borrower's `adjust` gets the
  // duty, and a function that fills in boxes, which gives false if typing has gone on meanwhile.
  // Its `answered` is told whether the duty is sound.
  lend(borrower) {
    this.#borrower = borrower;
    this.#part("add-joint").hidden = Boolean(borrower);
    this.#setRequest(this.request);
  }

  load(duty, ownPart = this.#part("own-part").value) {
    this.#part("ignored").hidden = true;
    this.#part("own-part").value = ownPart;
    this.#form.load(duty);
    this.#changed(0);
  }

  #loadUndoably(what, duty, ownPart) {
    const before = this.typed();
    this.load(duty, ownPart);
    if (Object.keys(before.duty).some((name) => name !== "application")) offerUndo(what, () => this.load(before.duty, before.part));
  }

  #changed(pause) {
    this.#questions.dropPending();
    this.#whatIf.clear();
    this.#setRequest(null);
    remember(`${this.#assembly.name}-view`, this.typed());
    this.#answerAfter(pause);
  }

  #setRequest(request) {
    this.request = request;
    this.#part("report").disabled = this.#part("add-joint").disabled = !request;
    // A joint that is being edited is in the machine already.
    if (shown === this) byId("add-current").disabled = !request || Boolean(this.#borrower);
    this.#borrower?.answered(Boolean(request));
  }

  async #saveReport() {
    const part = this.#part("own-answer").childElementCount ? this.typed().part : undefined;
    save(await postForFile(`${this.#assembly.routes}/report`, { ...this.request, part, ...titleBlock() }), "calculation-report.html");
  }

  async #refresh(isNewest) {
    const { name, needed, form, search } = this.#assembly;
    if (this.#borrower) {
      await this.#borrower.adjust(this.typed().duty, (texts) => {
        if (isNewest()) this.#form.fillIn(texts);
        return isNewest();
      });
      if (!isNewest()) return;
      remember(`${name}-view`, this.typed());
    }
    const { part, ...asked } = this.typed();
    const request = { ...asked, files: session.files };
    const { duty, files } = request;
    if (shown === this) writeAddress(name, this.typed());

    const reading = await readDuty(this.#assembly, { duty, files });
    if (!isNewest()) return;
    // What has not been typed yet is no mistake.
    const faults = reading.faults.filter(({ field }) => !needed.includes(field) || field in duty);
    this.#form.showReading(reading.duty && withDottedEnds(reading.duty), faults);
    const isSound = reading.faults.length === 0;
    const [options, selection, own] = await Promise.all([
      reading.duty && form.hasOptions && post("v1/options", request),
      isSound && post(search, request),
      isSound && part && this.#judge(part, request),
    ]);
    if (!isNewest()) return;
    if (options) this.#form.showOptions(options);
    if (!selection) return this.#showWaiting(faults, options);
    this.#showSelection(selection, request);
    this.#showOwnPart(own, request);
    await this.#showPlots(selection, request, isNewest);
  }

  // The user's own part as `answer`, or the `fault` in its code.
  async #judge(part, request) {
    const { faults } = await readDuty(this.#assembly, { duty: request.duty, files: request.files, part });
    return faults.length ? { fault: faults[0] } : { answer: (await explain(this.#assembly, request, part)).part };
  }

  async #showPlots(selection, request, isNewest) {
    const { duty, files, minimize } = request;
    const margins = await post(`${this.#assembly.routes}/margins`, { duty, files, minimize });
    if (!isNewest()) return;
    const axis = this.#part("margins-axis");
    axis.onchange = () => fill(this.#part("margins-plot"), marginsView(margins, axis.value, selection.recommendations[0], this.#questions.open));
    axis.onchange();
    const explanation = await explain(this.#assembly, request);
    if (isNewest()) fill(this.#part("funnel"), funnelView(explanation, this.#questions.ask));
  }

  // The duty is not at fault, so the last answer stays, and says whether it is still this duty's.
  #showFailure(error) {
    const hasAnswer = !this.#part("answer").hidden;
    let kept = "";
    if (this.request) kept = " The answer holds, but some of its plots are missing.";
    else if (hasAnswer) kept = " The answer below is from before your last change.";
    if (!hasAnswer) [this.#part("title").textContent, this.#part("status").textContent] = ["No answer yet", ""];
    fill(this.#part("failure"), error.message, kept, retryButton(() => this.#changed(0)));
    this.#part("failure").hidden = false;
    if (!this.request) this.#peek(`${error.message} ↓`, this.#part("results").id, true);
  }

  // On a phone, a bar at the foot of the open form tells of what is out of sight, and leads there.
  #peek(text, targetId, isFault = false) {
    Object.assign(this.#part("peek"), { textContent: text, href: `#${targetId}`, hidden: !text });
    this.#part("peek").classList.toggle("fail", isFault);
  }

  // Answers to an earlier duty are taken down, so that nobody reads them as this one's.
  #showWaiting(faults, options) {
    this.#part("answer").hidden = this.#part("failure").hidden = true;
    fill(this.#part("selection"));
    this.#showOwnPart(null);
    this.#showWelcome(faults.length === 0);
    this.#part("title").textContent = faults.length ? "The duty needs a correction" : this.#assembly.start;
    const stillOpen = options ? `${plural(options.count, "part")} still open.` : "";
    this.#part("status").textContent = faults.length ? faults.map((fault) => fault.shown.text).join(" ") : stillOpen;
    const box = this.#part("duty").querySelector("[aria-invalid=true]") ?? this.#part("results");
    this.#peek(faults[0]?.shown.text ?? "", box.id, true);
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
    this.#part("answer").hidden = false;
    this.#part("failure").hidden = true;
    this.#peek(`${best ? `Best: ${best.part}` : "Nothing fits"} ↓`, this.#part("results").id);
    this.#setRequest(request);
  }

  // The user's own part leads the answer, and the search's best follows under its own heading.
  #showOwnPart(own, request) {
    const { answer, fault } = own || {};
    const [title, box] = [this.#part("title"), this.#part("own-part")];
    this.#part("own-part-error").textContent = fault?.message ?? "";
    box.setAttribute("aria-invalid", Boolean(fault));
    fill(this.#part("own-answer"), answer && [el("section.panel", {}, namedPartView(this.#assembly, answer, request)), el("h2", {}, title.textContent)]);
    if (fault) {
      this.#part("rest").open = true;
      this.#peek(fault.message, box.id, true);
    } else if (answer) {
      title.textContent = this.#assembly.ownPart.heading;
      this.#peek(`${answer.part}: ${(answer.kit ?? answer.link).verdict} ↓`, this.#part("results").id);
    }
  }
}
