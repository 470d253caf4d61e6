// The recommended kits, and what to change when there are none.

import { post, postForFile } from "./api.js";
import { stepButton } from "./cad.js";
import { disclosure, el, guarded, list, picture, save, table } from "./dom.js";
import { fullName, noticesView, used, verdict } from "./format.js";
import { session, titleBlock } from "./session.js";

const MOST_BARS = 4;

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

export const stat = (title, text) => el("div", {}, el("dt", {}, title), el("dd", {}, text));

export function barsView(checks, governing) {
  const most = checks.filter((check) => check.utilisation !== null).sort((a, b) => b.utilisation - a.utilisation);
  return el("div.bars", {}, most.slice(0, MOST_BARS).map((check) => [
    el(check.rule === governing.rule ? "b" : "span", {}, check.title), used(check), el("small", {}, check.finding),
  ]));
}

function card(kit, rank, request, shared) {
  const accessories = kit.lines.slice(1).map((one) => el("span.accessory", {}, `+ ${one.shown.order_code} `, el("small", {}, one.role.replace("-", " "))));
  const drawn = postForFile("v1/drawing", { part: fullName(kit), duty: request.duty, files: request.files, units: session.units });
  const report = guarded(async () => save(await postForFile("v1/report", { ...request, ...titleBlock(), part: fullName(kit) }), `${kit.part} report.html`));
  const { shown } = kit;
  return el("li.panel.kit", {},
    el("div.kit-head", {},
      el("span.rank", {}, rank),
      el("div.kit-name", {},
        el("h3", {}, kit.part), accessories, verdict(kit.verdict),
        kit.drop_in === false && el("span.tag", {}, "not a drop-in"),
        el("button.link", { onclick: report, "aria-label": `Report on ${kit.part}` }, "Report"),
        stepButton(kit.part, { ...request, part: fullName(kit) }),
        el("p.description", {}, shown.description),
        kit.bolted_to && el("p.description", {}, el("b", {}, "Bolt it to: "), kit.bolted_to),
        kit.alternatives.length > 0 && el("small.block", {}, `Also passing: ${kit.alternatives.join(", ")}`)),
      el("dl.stats", {},
        kit.values.life && stat("Life", [shown.life, el("small.block", {}, shown.greasing)]),
        kit.cost !== null && stat("Cost", shown.cost),
        stat("Mass", shown.mass))),
    el("div.kit-body", {},
      picture("img", { alt: `${kit.part} to scale`, width: 520, height: 250 }, drawn),
      el("div", {},
        barsView(kit.checks, kit.governing),
        shown.doubts && el("p.notice.unverified", {}, shown.doubts),
        noticesView(kit.notices.filter((notice) => !shared.includes(notice.text))),
        shown.least_orders.map((text) => el("p.notice.faint", {}, text)),
        shown.second_opinions.length > 0 && disclosure("details.more", "Like parts, by their own makers' methods", () => list(shown.second_opinions)),
        disclosure("details.more", "All checks and working", async () => [checksTable(kit.checks), await working(kit, request)]))));
}

export function diagnosisView({ summary, unverified, repairs }, apply) {
  const repair = (one) => el("li", {}, el("button.repair", { onclick: () => apply(one) }, el("span", {}, one.message), one.part && el("small", {}, `gives ${one.part}`)));
  return [
    el("p.lead", {}, summary),
    unverified.length > 0 && [el("h4", {}, "What would settle them"), list(unverified)],
    repairs.length > 0 && [el("h4", {}, "Any one of these works. Click to apply it"), el("ul.repairs", {}, repairs.map(repair))],
  ];
}

export function selectionView(selection, request, apply) {
  const doubt = (kit) => [el("b", {}, kit.part), ` (${kit.shown.mass}) `, kit.shown.doubts];
  return [
    selection.diagnosis && el("section.panel.diagnosis", {}, diagnosisView(selection.diagnosis, apply)),
    el("p.assumed", {}, el("b", {}, "Assumed: "), selection.shown.assumed, "."),
    noticesView(selection.notices),
    el("ol.kits", {}, selection.recommendations.map((kit, i) => card(kit, i + 1, request, selection.notes))),
    selection.other_makers.length > 0 && [el("h2", {}, "The best of each other maker"), el("ul.kits.others", {}, selection.other_makers.map((kit) => card(kit, "–", request, selection.notes)))],
    selection.unverified.length > 0 && el("section.panel", {}, el("h2", {}, "Would have ranked, but unverified"), list(selection.unverified.map(doubt))),
  ];
}
