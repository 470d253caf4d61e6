// What the part is for: the cards that choose it, the usual choice, and what an application cost.

import { disclosure, el } from "../shared/dom.js";
import { session } from "../shared/session.js";

export const usualApplication = () => Object.keys(session.setup.applications)[0];

export function applicationCards(chosen, choose) {
  return Object.entries(session.setup.applications).map(([name, { title, text }]) =>
    el("button.application", { type: "button", "aria-pressed": String(name === chosen), "aria-label": `${title}. ${text}`, onclick: () => choose(name) },
      el("b", {}, title), el("small", {}, text)));
}

// Two pieces of the first answer's card. `open` makes the card of another kit or link.
export function practiceView({ usual, shown }, apply, open) {
  const choose = (name) => el("button.chip", { onclick: () => apply({ changes: { application: name } }) }, name);
  return {
    cost: shown.cost_of_practice && el("p.notice.faint", {}, shown.cost_of_practice),
    usual: usual && el("div.inset.practice.usual", {},
      el("p", {}, el("b", {}, shown.why_usual)),
      el("div.chips", { role: "group", "aria-label": "Say what it is for" }, el("span", {}, "Say what it is for:"), Object.keys(session.setup.applications).map(choose)),
      disclosure("details.more", `Show ${usual.shown.title}, ${usual.shown.mass}`, () => open(usual))),
  };
}
