// The forces of the geometry that a machine's joints came from.

import { turns } from "../shared/api.js";
import { byId, el, fill, retryButton } from "../shared/dom.js";
import { session } from "../shared/session.js";
import { forcesView, solve } from "./forces.js";

export class ForcesPanel {
  #turn = turns();
  #shown = null;

  async show(geometry) {
    const [panel, asked] = [byId("machine-forces"), JSON.stringify([geometry, session.units])];
    if (asked === this.#shown) return;
    this.#shown = asked;
    const isNewest = this.#turn();
    panel.hidden = true;
    if (!geometry) return;
    let content;
    try {
      const found = await solve(geometry);
      content = [el("h2", {}, found.forces.shown.heading), forcesView(found)];
    } catch (error) {
      content = el("p.notice.fail", {}, error.message, !error.faults && retryButton(() => ((this.#shown = null), this.show(geometry))));
    }
    if (!isNewest()) return;
    fill(panel, content);
    panel.hidden = false;
  }
}
