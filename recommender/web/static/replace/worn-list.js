// From a list of worn parts to an order.

import { post, postForFile, Refusal, turns } from "../shared/api.js";
import { byId, el, fill, guarded, save, table } from "../shared/dom.js";
import { fullName, noticesView } from "../shared/format.js";
import { orderTables } from "../shared/order.js";
import { onSessionChange, recall, remember, session } from "../shared/session.js";
import { readTable, sentFile, tableView } from "../shared/tables.js";

const COLOURS = { "bought again": "pass", replaced: "pass", "no price": "unverified", "short of stock": "fail", "needs an answer": "fail" };

function lineRow({ row, where, code, quantity, status, extra, replacement, buys_old: buysOld, supplier, saving, shown }) {
  const own = [where, ...Object.values(extra)].filter((cell) => cell && !code.includes(cell));
  const other = replacement && (buysOld
    ? saving !== null && `${fullName(replacement)} also fits, at ${shown.new_price}`
    : [shown.fit, ...replacement.cautions].join("; "));
  return [
    row,
    [el("b", {}, code), el("small.block", {}, own.join(" · "))],
    quantity,
    el(status in COLOURS ? `span.verdict.${COLOURS[status]}` : "span.tag", {}, status),
    [el("b", {}, shown.buy), el("small.block", {}, other)],
    buysOld ? shown.old_price : shown.new_price,
    supplier,
  ];
}

function orderView(found, download) {
  return [
    el("div.heading.wrap", {}, el("h2", {}, found.shown.total), el("button.primary", { onclick: download }, "Download the order")),
    orderTables(found),
    el("h3", {}, found.shown.statuses),
    table([">Row", "Installed", ">Qty", "Status", "Buy", ">Each", "Supplier"], found.all_lines.map(lineRow)),
    noticesView(found.shown.notices),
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
    const reading = await readTable(body.file, "parts list", body.files);
    const view = reading.faults.length === 0 && await post("v1/replacements", body).then((found) => orderView(found, download), (error) => {
      if (!(error instanceof Refusal)) throw error;
      return error.faults.map((fault) => el("p.notice.fail", {}, fault.shown.text));
    });
    if (!isNewest()) return;
    const remove = el("button.link", { onclick: () => this.#use(null) }, `Remove ${body.file.name}`);
    // Its warnings are in the order's, unless there is no order.
    const columns = tableView(body.file, view ? { ...reading, notices: [] } : reading, () => this.#file === body.file && this.#use(body.file), remove);
    fill(byId("worn-order"), el("section.panel", {}, view, columns));
  });
}
