// The elimination graph: duty fields, then rules, then families, then single parts.

import { disclosure, el, fill } from "../../shared/dom.js";
import { bar, count, label, plural, verdict } from "../../shared/format.js";

const PAGE = 60;

function partButtons(parts, ask) {
  const box = el("div.chips");
  const show = (shown) => {
    const more = () => (show(shown + PAGE), box.children[shown].focus());
    fill(box,
      parts.slice(0, shown).map((part) => el("button.chip", { onclick: () => ask(part) }, part)),
      shown < parts.length && el("button.link", { onclick: more }, `${count(parts.length - shown)} more`));
  };
  show(PAGE);
  return box;
}

const total = (stages) => stages.reduce((sum, stage) => sum + stage.count, 0);

// `stages` are one rule as several makers have it.
function row(stages, all, eliminated, ask) {
  const missedBy = (stage) => eliminated.find((one) => one.rule === stage.rule)?.utilisation ?? Infinity;
  const [near] = stages.toSorted((a, b) => missedBy(a) - missedBy(b));
  const families = () => stages.map((stage) => [
    stage.rule && el("p.faint", {}, `${stage.rule} · ${stage.source}`),
    stage.families.map((group) =>
      disclosure("details.family", [el("b", {}, group.family), ` (${plural(group.count, "part")})`], () => partButtons(group.parts, ask))),
  ]);
  // Counts run from one to thousands, so the bars are logarithmic.
  const share = Math.log1p(total(stages)) / Math.log1p(all);
  const summary = [
    el("span.stage-fields", {}, [...new Set(stages.flatMap((stage) => stage.fields))].map((field) => el("span.tag", {}, label(field)))),
    el("span.stage-rule", {}, el("b", {}, near.title)),
    el("span.stage-count", {}, el("b", {}, count(total(stages))), verdict(near.verdict), bar(share, near.verdict)),
    el("small.stage-miss", {}, near.nearest && [el("b", {}, near.nearest), `: ${near.message}`]),
  ];
  return el("li", {}, disclosure("details.stage", summary, families));
}

export function funnelView({ funnel, passing, selection }, ask) {
  const kindOf = (stage) => `${stage.verdict} ${stage.title}`;
  const rows = (stages) => [...new Set(stages.map(kindOf))].map((kind) =>
    row(stages.filter((stage) => kindOf(stage) === kind), selection.parts_total, selection.eliminated, ask));
  const isOfFit = (stage) => stage.rule.startsWith("fit.");
  const asked = funnel.filter((stage) => !stage.is_default).toSorted((a, b) => isOfFit(a) - isOfFit(b));
  const defaults = funnel.filter((stage) => stage.is_default);
  const survivors = { title: "Pass every rule", verdict: "pass", count: total(passing), fields: [], families: passing };
  return [
    el("ol.funnel", {}, rows([...asked, survivors])),
    defaults.length > 0 && disclosure("details.more", `${plural(total(defaults), "part")} that you did not ask for: other kinds, hands and options`, () => el("ol.funnel", {}, rows(defaults))),
  ];
}
