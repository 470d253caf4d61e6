// The user's own quote and catalogue. They stay in this tab, and go with each request.

import { post, turns } from "./shared/api.js";
import { byId, el, everyOne, fill, guarded } from "./shared/dom.js";
import { recall, remember, session, sessionChanged } from "./shared/session.js";
import { readTable, roomForFiles, sentFile, sizeOf, tableView } from "./shared/tables.js";

// Catalogues go first, since a quote may price their parts.
const KINDS = { catalogs: "catalogue", prices: "price list" };
const MOST_OF_A_KIND = 4;

export class FilesTab {
  #own = recall("files", { catalogs: [], prices: [] });
  #turn = turns();

  constructor() {
    for (const key in KINDS) {
      byId(`add-${key}`).onchange = guarded(async ({ target }) => {
        const used = Object.values(this.#own).flat().reduce((sum, file) => sum + sizeOf(file), 0);
        const file = await sentFile(target, roomForFiles() - used);
        this.#own[key] = [...this.#own[key].filter((one) => one.name !== file.name), file];
        await guarded(() => this.read())(); // a retry needs no file to be picked again
      });
    }
    // The joint's view and the link's each show this one switch.
    const switches = everyOne(".estimated-charts");
    for (const one of switches) one.onchange = () => switches.forEach((other) => remember(other.id, (other.checked = one.checked)));
    for (const box of [byId("rates"), byId("skip-bad-rows"), ...switches]) box.addEventListener("change", guarded(() => this.read()));
    byId("files-limit").textContent = `Together they may have ${Math.floor(roomForFiles() / 1000)} kB, in up to ${MOST_OF_A_KIND} files of each kind.`;
  }

  async read() {
    const isNewest = this.#turn();
    const pairs = byId("rates").value.split(";").filter((pair) => pair.trim()).map((pair) => pair.split("=").map((half) => half.trim()));
    const rates = Object.fromEntries(pairs.map(([code, rate]) => [code, rate ?? ""]));
    const files = { catalogs: [], prices: [], rates, skip_bad_rows: byId("skip-bad-rows").checked, estimated_charts: byId("estimated-charts").checked };
    const [views, again] = [[], guarded(() => this.read())];
    let [unused, catalogHasPrices] = [0, false];
    remember("files", this.#own);
    for (const [key, kind] of Object.entries(KINDS)) {
      byId(`add-${key}`).disabled = this.#own[key].length >= MOST_OF_A_KIND;
      for (const file of this.#own[key]) {
        const reading = await readTable(file, kind, { ...files, catalogs: key === "prices" ? files.catalogs : [], prices: [], estimated_charts: false });
        const remove = () => ((this.#own[key] = this.#own[key].filter((one) => one !== file)), again());
        if (reading.faults.length) unused++;
        else files[key].push(file);
        catalogHasPrices ||= !reading.faults.length && reading.columns.some((column) => column.read_as === "price");
        views.push(tableView(file, reading, again, el("button.link", { onclick: remove, "aria-label": `Remove ${file.name}` }, "Remove")));
      }
    }
    const used = files.catalogs.length + files.prices.length;
    // Tables that are each sound may still clash, as in their currencies.
    const { faults } = used ? await post("v1/read", { duty: { radial_load: 1 }, files }) : { faults: [] };
    if (!isNewest()) return;
    if (faults.length || !used) Object.assign(files, { catalogs: [], prices: [], rates: {}, skip_bad_rows: false });
    session.files = (used && !faults.length) || files.estimated_charts ? structuredClone(files) : undefined;
    session.catalogHasPrices = catalogHasPrices && !faults.length;
    fill(byId("own-tables"), faults.map((fault) => el("p.notice.fail", {}, `None of your files is used. ${fault.message}`)), views);
    byId("file-count").textContent = views.length;
    byId("file-count").hidden = !views.length;
    byId("files-unused").hidden = !(unused || faults.length);
    sessionChanged();
  }
}
