// The recommended kits, and what to change when there are none.

import { post, postForFile } from "../shared/api.js";
import { stepButton } from "../shared/cad.js";
import { disclosure, el, guarded, list, picture, save, table } from "../shared/dom.js";
import { foldedNoticesView, fullName, noticesView, used, verdict } from "../shared/format.js";
import { practiceView } from "./practice.js";
import { barsView, factsView, rankingView, stat, whyItWon } from "./ranking.js";
import { session, titleBlock } from "../shared/session.js";

export function checksTable(checks) {
  const rows = checks.map((check) => [check.title, verdict(check.verdict), check.message, used(check)]);
  return table(["Check", "Verdict", "Value and limit", "Used"], rows);
}

async function working(kit, request) {
  const steps = await post("v1/working", { part: fullName(kit), duty: request.duty, minimize: request.minimize, files: request.files });
  const rows = steps.map((step) => [
    [el("b", {}, step.title), el("small.block", {}, step.source)],
    el("span.formula", {}, step.symbols, !step.symbols.includes(step.numbers) && el("span.block.faint", {}, step.numbers)),
    [step.result, " ", step.verdict && verdict(step.verdict)],
  ]);
  return [table(["Step", session.units === "inch" ? "Symbols, then the maker's metric numbers" : "Symbols, then numbers", "Result"], rows), kit.advice.length > 0 && el("h4", {}, "Fitting and lubrication"), list(kit.advice)];
}

// `why` is why it won, and `practice` is the usual choice or its cost, for the answer's own card.
export function kitView(kit, request, notices, why = null, practice = null) {
  const accessories = kit.lines.slice(1).map((one) => el("span.accessory", {}, `+ ${one.shown.order_code} `, el("small", {}, one.role.replace("-", " "))));
  const drawn = postForFile("v1/drawing", { part: fullName(kit), duty: request.duty, files: request.files, units: session.units });
  const report = guarded(async () => save(await postForFile("v1/report", { ...request, ...titleBlock(), part: fullName(kit) }), `${kit.part} report.html`));
  const { shown } = kit;
  return el(why ? "section.panel.kit.best" : "div.kit", {},
    el("div.kit-head", {},
      el("div.kit-name", {},
        el("h3", {}, kit.part), accessories, verdict(kit.verdict),
        kit.drop_in === false && el("span.tag", {}, "not a drop-in"),
        el("p.description", {}, shown.description)),
      el("dl.stats", {},
        kit.values.life && stat("Life", [shown.life, el("small.block", {}, shown.greasing)]),
        kit.cost !== null && stat("Cost", shown.cost),
        stat("Mass", shown.mass))),
    practice?.usual,
    factsView([["Bolt it to", kit.bolted_to], ["To fit it", kit.how_to_fit], ["Why it won", why], ["Also passing", kit.alternatives.join(", ")]]),
    practice?.cost,
    shown.doubts && el("p.notice.unverified", {}, shown.doubts),
    foldedNoticesView(notices),
    shown.least_orders.map((text) => el("p.notice.faint", {}, text)),
    el("div.kit-body", {},
      el("div.scroll", { tabindex: 0 }, picture("img", { alt: `${kit.part} to scale`, width: 520, height: 250 }, drawn)),
      el("div", {},
        barsView(kit.checks, kit.governing),
        el("div.actions", {},
          el("button.link", { onclick: report, "aria-label": `Report on ${kit.part}` }, "Report"),
          stepButton(kit.part, { ...request, part: fullName(kit) })))),
    shown.second_opinions.length > 0 && disclosure("details.more", "Like parts, by their own makers' methods", () => list(shown.second_opinions)),
    disclosure("details.more", "All checks and working", async () => [checksTable(kit.checks), await working(kit, request)]));
}

// A kit's or a link's notices, less those that the whole answer has.
const ownNotices = (one, selection) => one.notices.filter((notice) => !selection.notes.includes(notice.text));

export function diagnosisView({ summary, unverified, repairs }, apply) {
  const repair = (one) => el("li", {}, el("button.repair", { onclick: () => apply(one) }, el("span", {}, one.message), one.part && el("small", {}, `gives ${one.part}`)));
  return [
    el("p.lead", {}, summary),
    unverified.length > 0 && [el("h4", {}, "What would settle them"), list(unverified)],
    repairs.length > 0 && [el("h4", {}, "Any one of these works. Click to apply it"), el("ul.repairs", {}, repairs.map(repair))],
  ];
}

export function selectionView({ card, others: [title, field] }, selection, request, apply, funnelId) {
  const [best, ...others] = selection.recommendations;
  const groups = [["The next best", others], [title, selection[field]], ["Would have ranked, but unverified", selection.unverified]];
  const open = (one) => card(one, request, ownNotices(one, selection));
  return [
    selection.diagnosis && el("section.panel.diagnosis", {}, diagnosisView(selection.diagnosis, apply)),
    best ? card(best, request, [...ownNotices(best, selection), ...selection.notices], whyItWon(selection, funnelId), practiceView(selection, apply, open)) : noticesView(selection.notices),
    el("p.assumed", {}, el("b", {}, "Assumed: "), selection.shown.assumed, ". ", selection.shown.not_tested),
    rankingView(selection, groups, open),
  ];
}
