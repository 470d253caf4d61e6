// From a list of worn parts to an order.

import { post, postForFile, Refusal, turns } from "../shared/api.js";
import { byId, el, fill, guarded, list, save, table } from "../shared/dom.js";
import { fullName, noticesView } from "../shared/format.js";
import { onSessionChange, recall, remember, session } from "../shared/session.js";
import { sentFile } from "../shared/tables.js";

function lineRow({ where, code, quantity, replacement, shown }) {
  return [
    [el("b", {}, code), el("small.block", {}, where), list(shown.warnings)],
    quantity,
    shown.old_price,
    replacement ? [fullName(replacement), el("small.block", {}, [shown.fit, ...replacement.cautions].join("; "))] : "none",
    shown.new_price,
    shown.saving,
    el("b", {}, shown.buy),
  ];
}

function orderView(found, download) {
  const order = found.order.map(({ supplier, maker, shown }) => [supplier ?? "no price", el("b", {}, shown.part), maker, shown.needed, shown.bought, shown.unit_price, shown.total]);
  return [
    el("div.heading.wrap", {}, el("h2", {}, found.shown.total), el("button.primary", { onclick: download }, "Download the order")),
    table(["Supplier", "Part", "Maker", ">Needed", ">Bought", ">Each", `>Total ${found.currency ?? ""}`], order),
    table(["Installed", ">Qty", ">Each", "Best replacement", ">Each", ">Saving", "Buy"], found.lines.map(lineRow)),
    list(found.warnings),
    noticesView(found.notices),
  ];
}

export class WornList {
  #file = recall("worn-list", null);
  #turn = turns();

  constructor() {
    byId("worn-list").onchange = guarded(async ({ target }) => this.#use(await sentFile(target)));
    onSessionChange(() => this.#show());
    this.#show();
  }

  #use(file) {
    remember("worn-list", (this.#file = file));
    return this.#show();
  }

  #show = guarded(async () => {
    const [isNewest, body] = [this.#turn(), { file: this.#file, files: session.files }];
    if (!this.#file) return fill(byId("worn-order"));
    const download = guarded(async () => save(await postForFile("v1/replacements?format=xlsx", body), "order.xlsx"));
    const view = await post("v1/replacements", body).then((found) => orderView(found, download), (error) => {
      if (!(error instanceof Refusal)) throw error;
      return error.faults.map((fault) => el("p.notice.fail", {}, fault.shown.text));
    });
    const remove = el("button.link", { onclick: () => this.#use(null) }, `Remove ${body.file.name}`);
    if (isNewest()) fill(byId("worn-order"), el("section.panel", {}, view, remove));
  });
}
