// The recommended kits, and what to change when there are none.

import { post, postForFile } from "./api.js";
import { disclosure, el, guarded, list, picture, save, table } from "./dom.js";
import { bounded, fieldsInWords, fullName, greasing, line, mass, money, used, verdict } from "./format.js";
import { session, titleBlock } from "./session.js";
import { say } from "./wording.js";

const MOST_BARS = 4;

const figures = ({ message, settle }) => say(message.slice(0, message.length - settle.length).replace(/[. ]+$/, ""));

// The unverified checks, then each thing that would settle them, once.
function doubts(kit) {
  const checks = kit.checks.filter((check) => check.verdict === "unverified");
  return [...checks.map((check) => `${check.title}: ${figures(check) || "unverified"}.`), ...new Set(checks.map((check) => say(check.settle)))].join(" ");
}

export function checksTable(checks) {
  const rows = checks.map((check) => [check.title, verdict(check.verdict), say(check.message), used(check)]);
  return table(["Check", "Verdict", "Value and limit", "Used"], rows);
}

async function working(kit, request) {
  const steps = await post("v1/working", { part: fullName(kit), duty: request.duty, minimize: request.minimize, files: request.files });
  const rows = steps.map((step) => [
    [el("b", {}, step.title), el("small.block", {}, step.source)],
    el("span.formula", {}, step.symbols, !step.symbols.includes(step.numbers) && el("span.block.faint", {}, step.numbers)),
    [step.result, " ", step.verdict && verdict(step.verdict)],
  ]);
  return [table(["Step", session.units === "inch" ? "Symbols, then the maker's metric numbers" : "Symbols, then numbers", "Result"], rows), kit.advice.length > 0 && el("h4", {}, "Fitting and lubrication"), list(kit.advice.map(say))];
}

const stat = (title, text) => el("div", {}, el("dt", {}, title), el("dd", {}, text));

function card(kit, rank, request, shared) {
  const bars = kit.checks.filter((check) => check.utilisation !== null).sort((a, b) => b.utilisation - a.utilisation);
  const accessories = kit.lines.slice(1).map((one) => el("span.accessory", {}, `+ ${line(one)} `, el("small", {}, one.role.replace("-", " "))));
  const drawn = postForFile("v1/drawing", { part: fullName(kit), duty: request.duty, files: request.files, units: session.units });
  const report = guarded(async () => save(await postForFile("v1/report", { ...request, ...titleBlock(), part: fullName(kit) }), `${kit.part} report.html`));
  const grease = greasing(kit) && ` It is to be ${greasing(kit)}.`;
  return el("li.panel.kit", {},
    el("div.kit-head", {},
      el("span.rank", {}, rank),
      el("div.kit-name", {},
        el("h3", {}, kit.part), accessories, verdict(kit.verdict),
        el("button.link", { onclick: report, "aria-label": `Report on ${kit.part}` }, "Report"),
        el("p.description", {}, kit.description, grease),
        kit.alternatives.length > 0 && el("small.block", {}, `Also passing: ${kit.alternatives.join(", ")}`)),
      el("dl.stats", {},
        kit.values.life && stat("Life", [bounded(kit.values.life), el("small.block", {}, greasing(kit))]),
        kit.cost !== null && stat("Cost", [money(kit.cost, kit.currency), kit.lines.map((one) => one.least_order && el("small.block", {}, one.pack_size === one.least_order ? `${one.part} in packs of ${one.pack_size}` : `least order ${one.least_order} × ${one.part}`))]),
        stat("Mass", mass(kit.mass, kit.mass_is_minimum)))),
    el("div.kit-body", {},
      picture("img", { alt: `${kit.part} to scale`, width: 520, height: 250 }, drawn),
      el("div", {},
        el("div.bars", {}, bars.slice(0, MOST_BARS).map((check) => [
          el(check.rule === kit.governing.rule ? "b" : "span", {}, check.title), used(check), el("small", {}, figures(check)),
        ])),
        [doubts(kit), ...kit.notes].filter((note) => note && !shared.includes(note)).map((note) => el("p.notice.unverified", {}, say(note))),
        disclosure("details.more", "All checks and working", async () => [checksTable(kit.checks), await working(kit, request)]))));
}

export function diagnosisView({ summary, unverified, repairs }, apply) {
  const repair = (one) => el("li", {}, el("button.repair", { onclick: () => apply(one) }, el("span", {}, say(one.message)), one.part && el("small", {}, `gives ${one.part}`)));
  return [
    el("p.lead", {}, say(summary)),
    unverified.length > 0 && [el("h4", {}, "What would settle them"), list(unverified.map(say))],
    repairs.length > 0 && [el("h4", {}, "Any one of these works. Click to apply it"), el("ul.repairs", {}, repairs.map(repair))],
  ];
}

export function selectionView(selection, request, apply) {
  const doubt = (kit) => [el("b", {}, kit.part), ` (${mass(kit.mass, kit.mass_is_minimum)}) `, doubts(kit)];
  return [
    selection.diagnosis && el("section.panel.diagnosis", {}, diagnosisView(selection.diagnosis, apply)),
    el("p.assumed", {}, el("b", {}, "Assumed: "), fieldsInWords(selection.assumed), ". ", selection.notes.map((note) => [el("mark", {}, say(note)), " "])),
    el("ol.kits", {}, selection.recommendations.map((kit, i) => card(kit, i + 1, request, selection.notes))),
    selection.other_makers.length > 0 && [el("h2", {}, "The best of each other maker"), el("ul.kits.others", {}, selection.other_makers.map((kit) => card(kit, "–", request, selection.notes)))],
    selection.unverified.length > 0 && el("section.panel", {}, el("h2", {}, "Would have ranked, but unverified"), list(selection.unverified.map(doubt))),
  ];
}
