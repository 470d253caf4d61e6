// The tab that replaces a part, from the code on it or from what was measured.

import { get, post, postForFile, turns } from "../shared/api.js";
import { byId, disclosure, el, fill, guarded, list, picture } from "../shared/dom.js";
import { fullName, noticesView, plural } from "../shared/format.js";
import { onSessionChange, remember, session } from "../shared/session.js";
import { isBare, shownUnit } from "../shared/units.js";
import { WornList } from "./worn-list.js";

const MEASURED = ["kind", "bore", "thread", "gender", "hand"];
const FIRST_CARDS = 6;

function card(one, found) {
  const shared = found.interface.thread || found.interface.gender ? "pin and thread" : "pin";
  const fit = one.much_weaker ? "much weaker" : one.drop_in ? "drop-in" : found.unsettled.length ? "perhaps" : `same ${shared} only`;
  const outlines = found.maker !== null && postForFile("v1/drawing", { old: fullName(found), part: fullName(one), files: session.files });
  return el("li.panel.equivalent", {},
    el("div.kit-name", {},
      el("h3", {}, one.part), el(`span.verdict.${one.much_weaker ? "fail" : one.drop_in ? "pass" : "unverified"}`, {}, fit),
      el("small.block", {}, [one.maker, one.price !== null && `${one.shown.price} ${found.currency ?? ""}`].filter(Boolean).join(" · "))),
    list(one.shown.cautions),
    outlines && picture("img", { alt: `The outline of ${one.part} over that of ${found.part}`, width: 420, height: 210 }, outlines));
}

function answer(found, underLoad) {
  // The best of each family goes first, so that one maker's many steels don't fill the screen.
  const isFirst = (one, i, all) => all.findIndex((other) => other.maker === one.maker && other.family === one.family) === i;
  const firsts = found.equivalents.filter(isFirst).slice(0, FIRST_CARDS);
  const others = found.equivalents.filter((one) => !firsts.includes(one));
  const cards = (some) => el("ul.equivalents", {}, some.map((one) => card(one, found)));
  return [
    el("section.panel", {},
      el("h2", {}, `In place of ${fullName({ ...found, maker: found.maker ?? "" }) || "the part that you measured"}`),
      el("p.lead", {}, found.shown.old_part),
      found.readings.length > 1 && [el("h4", {}, "The code could be"), list(found.shown.readings)],
      noticesView(found.notices),
      found.equivalents.length > 0 && !found.unsettled.length && el("button.primary", { type: "button", onclick: underLoad }, "Judge them under a load")),
    firsts.length ? cards(firsts) : !found.unsettled.length && el("p.lead", {}, "No other part has that pin and thread."),
    others.length > 0 && disclosure("details.more", plural(others.length, "more part"), () => cards(others)),
  ];
}

export class ReplaceTab {
  #turn = turns();
  #suggestionTurn = turns();
  #underLoad;

  constructor(underLoad) {
    this.#underLoad = underLoad;
    new WornList();
    byId("old-part").oninput = guarded(() => this.#typed());
    byId("replace-form").onsubmit = (event) => (event.preventDefault(), this.find());
    byId("measured").onchange = () => this.find();
    onSessionChange(() => this.find());
    this.find();
  }

  async #typed() {
    const [isNewest, search] = [this.#suggestionTurn(), byId("old-part").value.trim()];
    this.#turn();
    fill(byId("replacements"));
    // What was measured belongs to the last part.
    for (const name of MEASURED) byId(`old-${name}`).value = "";
    const { parts } = search.length > 1 ? await get(`v1/parts?limit=6&search=${encodeURIComponent(search)}`) : { parts: [] };
    const pick = (one) => ((byId("old-part").value = fullName(one)), this.find());
    if (isNewest()) fill(byId("old-suggestions"), parts.map((one) => el("button.chip", { type: "button", onclick: () => pick(one) }, one.part, " ", el("small", {}, one.maker))));
  }

  find = guarded(async () => {
    const [isNewest, part] = [this.#turn(), byId("old-part").value.trim()];
    const duty = Object.fromEntries(MEASURED.map((name) => [name, byId(`old-${name}`).value.trim()]).filter(([, text]) => text));
    // The box shows no unit, so a bare pin is given the one in use, and keeps it.
    if (duty.bore) byId("old-bore").value = duty.bore = isBare(duty.bore) ? `${duty.bore} ${shownUnit("mm")}` : duty.bore;
    this.#suggestionTurn();
    fill(byId("old-suggestions"));
    for (const box of byId("replace-form").querySelectorAll("[data-kept]")) remember(box.id, box.value);
    if (!part && !Object.keys(duty).length) return fill(byId("replacements"));
    const { faults } = await post("v1/read", { duty, replacing: part, files: session.files });
    const found = faults.length ? null : await post("v1/equivalents", { part, duty, files: session.files });
    if (!isNewest()) return;
    if (!found || found.unsettled.length) byId("measured").open = true;
    fill(byId("replacements"), found
      ? answer(found, () => this.#underLoad({ ...duty, replaces: part }))
      : faults.map((fault) => el("p.notice.unverified", {}, fault.field === "part" ? fault.message : fault.shown.text)));
  });
}
