// The full answer for a part that the user names: in the form, in the search box, or by a click.

import { get, post, turns } from "../shared/api.js";
import { byId, el, fill, guarded } from "../shared/dom.js";
import { fullName, verdict } from "../shared/format.js";
import { idIn } from "./assemblies.js";

export const readDuty = (assembly, asked) => post("v1/read", { ...asked, is_link: assembly.name === "link" });
export const explain = (assembly, request, part) => post(`${assembly.routes}/explain`, { ...request, part, graph: false });

// The reason, the checks that it does not pass, and then its card with the sketch and the report.
export function namedPartView(assembly, { kit, link, message }, request) {
  const judged = kit ?? link;
  const checks = judged.shown.checks ?? judged.checks;
  const missed = ["fail", "unverified"].flatMap((word) => checks.filter((check) => check.verdict === word));
  return [
    el("p.lead", {}, verdict(judged.verdict), " ", message),
    missed.map((check) => el("p.missed", {}, verdict(check.verdict), " ", el("b", {}, `${check.title}: `), check.message)),
    assembly.card(judged, request, judged.notices),
  ];
}

// The questions that are asked of an answer on show. They end with it.
export class PartQuestions {
  #assembly;
  #request;
  #turn = turns();
  #suggestionTurn = turns();

  // `request` gives what the answer on show was asked with, or null.
  constructor(assembly, request) {
    this.#assembly = assembly;
    this.#request = request;
    this.#part("why").onsubmit = (event) => (event.preventDefault(), this.ask(this.#part("why-part").value.trim()));
    this.#part("why-part").oninput = guarded(() => this.#suggest());
  }

  #part = (id) => byId(idIn(this.#assembly, id));

  dropPending() {
    this.#turn();
  }

  // Shows a part that was picked in the plot.
  open = guarded(async (picked) => {
    const [isNewest, request] = [this.#turn(), this.#request()];
    if (!request) return;
    const { part } = await explain(this.#assembly, request, fullName(picked));
    if (!isNewest()) return;
    fill(this.#part("picked"), el("section.panel", {}, namedPartView(this.#assembly, part, request)));
    this.#part("picked").scrollIntoView({ block: "nearest" });
  });

  ask = guarded(async (part) => {
    const [isNewest, request] = [this.#turn(), this.#request()];
    if (!part || !request) return;
    const { faults } = await readDuty(this.#assembly, { duty: request.duty, files: request.files, part });
    const answer = faults.length ? null : (await explain(this.#assembly, request, part)).part;
    if (!isNewest()) return;
    this.#part("why-part").value = answer?.part ?? part;
    fill(this.#part("why-answer"), answer ? el("div.inset", {}, namedPartView(this.#assembly, answer, request)) : el("p.notice.fail", {}, faults[0].message));
    this.#part("why-answer").focus();
  });

  async #suggest() {
    const isNewest = this.#suggestionTurn();
    const { parts } = await get(`v1/parts?limit=12&search=${encodeURIComponent(this.#part("why-part").value.slice(0, 200))}`);
    if (isNewest()) fill(this.#part("why-parts"), parts.map(({ part }) => el("option", { value: part })));
  }
}
