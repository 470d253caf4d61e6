// The link tab: a whole link, as you type.

import { post, postForFile } from "../shared/api.js";
import { stepButton } from "../shared/cad.js";
import { byId, disclosure, el, fill, guarded, list, picture, save, table } from "../shared/dom.js";
import { DutyForm, LINK_FORM, asTyped } from "./form.js";
import { fullName, noticesView, verdict } from "../shared/format.js";
import { funnelView } from "./funnel.js";
import { checksTable, diagnosisView, ownNotices } from "./kits.js";
import { barsView, factsView, rankingView, stat, whyItWon } from "./ranking.js";
import { offerUndo, onSessionChange, recall, remember, session, titleBlock, withdrawUndo } from "../shared/session.js";
import { asYouType } from "../shared/typing.js";
import { WhatIf } from "./what-if.js";

const TYPING_PAUSE = 200;
const NEEDED = ["radial_load", "length"];
const EXAMPLES = {
  "A machine's push rod": { radial_load: "3 kN", length: "400 mm", system: "metric" },
  "A race car's toe link": { radial_load: "450 lbf", length: "14 in", safety_factor: "2", adjustment: "0.15 in", system: "inch" },
  "A tie that only pulls": { radial_load: "5 kN", length: "900 mm", compression: "0 N", system: "metric" },
};

// The duty with this link's own body, so that a sketch or a report is of that very link.
function pinned({ duty }, { body }) {
  const { materials, tubes, ...rest } = duty;
  return { ...rest, body: body.construction, ...(body.construction !== "rod" && { tubes: [body.stock] }) };
}

// `why` is why it won, for the answer's own card.
function linkView(link, request, notices, why = null) {
  const { files, minimize } = request;
  const asked = { part: fullName(link), duty: pinned(request, link), files, minimize };
  const report = guarded(async () => save(await postForFile("v1/link/report", { ...asked, ...titleBlock() }), `${link.part} link report.html`));
  const parts = link.shown.parts.map(({ quantity, part, what }) => [quantity, el("b", {}, part), what]);
  return el(why ? "section.panel.kit.best" : "div.kit", {},
    el("div.kit-head", {},
      el("div.kit-name", {}, el("h3", {}, link.shown.title), verdict(link.verdict), el("p.description", {}, `${link.maker} ends. ${link.shown.lengths}`)),
      el("dl.stats", {}, link.cost !== null && stat("Cost", link.shown.cost), stat("Mass", link.shown.mass))),
    factsView([["Bolt each end to", link.bolted_to], ["Why it won", why], ["Unverified", link.shown.doubts]]),
    noticesView(notices),
    picture("img.sketch", { alt: `Sketch of ${link.shown.title}`, width: 760, height: 270 }, postForFile("v1/link/sketch", { ...asked, units: session.units })),
    barsView(link.shown.checks, link.governing),
    table([">Qty", "Part", "What it is"], parts),
    disclosure("details.more", "All checks, and how to put it together", () => [checksTable(link.shown.checks), list(link.advice)]),
    el("div.actions", {}, el("button", { onclick: report, "aria-label": `Report on ${link.shown.title}` }, "Report on this link"), stepButton(`${link.part} link`, asked)));
}

function linksView(selection, request, apply) {
  const [best, ...others] = selection.recommendations;
  const groups = [["The next best", others], ["The best of each other body", selection.other_bodies], ["Would have ranked, but unverified", selection.unverified]];
  return [
    selection.diagnosis && el("section.panel.diagnosis", {}, diagnosisView(selection.diagnosis, apply)),
    best ? linkView(best, request, [...ownNotices(best, selection), ...selection.notices], whyItWon(selection, "link-ruled-out")) : noticesView(selection.notices),
    el("p.assumed", {}, el("b", {}, "Assumed: "), selection.shown.assumed, ". ", selection.shown.not_tested),
    rankingView(selection, groups, (link) => linkView(link, request, ownNotices(link, selection))),
  ];
}

export class LinkTab {
  #form;
  #answerAfter = asYouType(byId("link-results"), (isNewest) => this.#refresh(isNewest), (faults) => this.#showWaiting(faults));
  #whatIf = new WhatIf("link-");
  #saveEdited = null; // while the form is lent to one of the machine's links
  request = null;

  constructor() {
    const fields = { ...session.setup.fields, ...session.setup.link_fields };
    this.#form = new DutyForm(fields, () => (withdrawUndo(), this.#changed(TYPING_PAUSE)), LINK_FORM);
    const example = ([name, duty]) => el("button.chip", { type: "button", onclick: () => this.#loadUndoably("The example replaced your link.", duty) }, name);
    fill(byId("link-presets"), Object.entries(EXAMPLES).map(example));
    byId("link-clear").onclick = () => this.#loadUndoably("The link was cleared.", {});
    byId("link-duty").onsubmit = (event) => event.preventDefault();
    byId("link-minimize").onchange = byId("link-allow-unverified").onchange = () => this.#changed(0);
    onSessionChange(() => this.#load(this.#form.values));
    this.#load(recall("link", {}));
  }

  // Lends the form to one of the machine's links. `done` gets the new duty.
  edit(duty, done) {
    this.#loadUndoably("The machine's link replaced the one that was here.", duty);
    this.#saveEdited = done;
    byId("add-link").textContent = "Save it in the machine";
  }

  // Gives the duty to whoever it was lent by, or else to `add`.
  handOver(add) {
    (this.#saveEdited ?? add)(this.request.duty);
    this.#endEditing();
  }

  #endEditing() {
    this.#saveEdited = null;
    byId("add-link").textContent = "Add to machine";
  }

  #loadUndoably(what, duty, isSameLink = false) {
    const before = this.#form.values;
    if (!isSameLink) this.#endEditing();
    this.#load(duty);
    if (Object.keys(before).length) offerUndo(what, () => (this.#endEditing(), this.#load(before)));
  }

  #load(duty) {
    this.#form.load(duty);
    this.#changed(0);
  }

  #changed(pause) {
    this.request = null;
    this.#whatIf.clear();
    byId("add-link").disabled = true;
    remember("link", this.#form.values);
    this.#answerAfter(pause);
  }

  async #refresh(isNewest) {
    const [duty, { files }] = [{ ...this.#form.values }, session];
    const reading = Object.keys(duty).length ? await post("v1/read", { duty, files, is_link: true }) : { duty: null, faults: [] };
    if (!isNewest()) return;
    // What has not been typed yet is no mistake.
    const faults = reading.faults.filter(({ field }) => !NEEDED.includes(field) || field in duty);
    this.#form.showReading(reading.duty, faults);
    if (!reading.duty) return this.#showWaiting(faults);
    const request = { duty, files, minimize: byId("link-minimize").value, allow_unverified: byId("link-allow-unverified").checked };
    const selection = await post("v1/link", request);
    if (isNewest()) this.#show(selection, request);
  }

  #showWaiting(faults) {
    fill(byId("links"));
    byId("link-answer").hidden = true;
    byId("link-welcome").hidden = faults.length > 0;
    byId("link-title").textContent = faults.length ? "The link needs a correction" : "Start with a load and a length";
    byId("link-status").textContent = faults.map((fault) => fault.shown.text).join(" ");
  }

  #show(selection, request) {
    const apply = ({ changes }) => {
      const texts = Object.entries(changes).map(([name, value]) => [name, asTyped(value)]);
      this.#loadUndoably("The link was changed.", { ...request.duty, ...Object.fromEntries(texts) }, true);
    };
    const answer = el("div", { "aria-live": "polite" });
    const ask = guarded(async (part) => {
      const link = await post("v1/link/check", { part, duty: request.duty, files: request.files, minimize: request.minimize });
      fill(answer, el("div.inset", {}, el("p.lead", {}, verdict(link.verdict), " ", link.shown.title), checksTable(link.shown.checks), noticesView(link.notices)));
    });
    const part = el("input", { type: "search", placeholder: "Order code", "aria-label": "Order code of your ends" });
    const funnel = async () => funnelView(await post("v1/link/explain", { ...request, graph: false }), ask);
    byId("link-title").textContent = selection.shown.heading;
    byId("link-status").textContent = selection.shown.tally;
    byId("link-welcome").hidden = true;
    byId("link-answer").hidden = false;
    fill(byId("links"), linksView(selection, request, apply));
    fill(byId("link-ruled-out"),
      disclosure("details.more", "Which rule ruled out which parts", funnel),
      el("form.actions", { onsubmit: (event) => (event.preventDefault(), ask(part.value.trim())) }, el("b", {}, "Check a link with your own ends"), part, el("button", {}, "Check")),
      answer);
    this.#form.showAssumed(selection.assumed);
    this.#whatIf.show(selection.duty, request, apply);
    this.request = request;
    byId("add-link").disabled = false;
  }
}
