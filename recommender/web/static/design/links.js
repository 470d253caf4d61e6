// A link's card.

import { postForFile } from "../shared/api.js";
import { stepButton } from "../shared/cad.js";
import { disclosure, el, guarded, list, picture, save, table } from "../shared/dom.js";
import { foldedNoticesView, fullName, verdict } from "../shared/format.js";
import { session, titleBlock } from "../shared/session.js";
import { checksTable } from "./kits.js";
import { barsView, factsView, stat } from "./ranking.js";

// The duty with this link's own body, so that a sketch or a report is of that very link.
function pinned({ duty }, { body }) {
  const { materials, tubes, ...rest } = duty;
  return { ...rest, body: body.construction, ...(body.construction !== "rod" && { tubes: [body.stock] }) };
}

// `why` is why it won, and `practice` is the usual choice or its cost, for the answer's own card.
export function linkView(link, request, notices, why = null, practice = null) {
  const { files, minimize } = request;
  const asked = { part: link.ends_differ ? link.ends.map(fullName).join(" + ") : fullName(link), duty: pinned(request, link), files, minimize };
  const report = guarded(async () => save(await postForFile("v1/link/report", { ...asked, ...titleBlock() }), `${link.part} link report.html`));
  const parts = link.shown.parts.map(({ quantity, part, what }) => [quantity, el("b", {}, part), what]);
  return el(why ? "section.panel.kit.best" : "div.kit", {},
    el("div.kit-head", {},
      el("div.kit-name", {}, el("h3", {}, link.shown.title), verdict(link.verdict),
        link.drop_in === false && el("span.tag", {}, "not a drop-in"),
        el("p.description", {}, `${link.shown.makers} ends. ${link.shown.lengths}`)),
      el("dl.stats", {}, link.cost !== null && stat("Cost", link.shown.cost), stat("Mass", link.shown.mass))),
    practice?.usual,
    factsView([["Bolt each end to", link.bolted_to], ["To fit each end", link.how_to_fit], ["Why it won", why], ["Unverified", link.shown.doubts]]),
    practice?.cost,
    foldedNoticesView(notices),
    el("div.scroll", { tabindex: 0 }, picture("img.sketch", { alt: `Sketch of ${link.shown.title}`, width: 760, height: 270 }, postForFile("v1/link/sketch", { ...asked, units: session.units }))),
    el("small.sketch-hint", {}, "Slide the sketch sideways for its other end."),
    barsView(link.shown.checks, link.governing),
    table([">Qty", "Part", "What it is"], parts),
    disclosure("details.more", "All checks, and how to put it together", () => [checksTable(link.shown.checks), list(link.advice)]),
    el("div.actions", {}, el("button", { onclick: report, "aria-label": `Report on ${link.shown.title}` }, "Report on this link"), stepButton(`${link.part} link`, asked)));
}
