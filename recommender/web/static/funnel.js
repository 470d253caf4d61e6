// The elimination graph: duty fields, then rules, then families, then single parts.

import { disclosure, el, fill } from "./dom.js";
import { bar, count, label, verdict } from "./format.js";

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

function row(stage, share, ask) {
  const families = () => [
    stage.rule && el("p.faint", {}, `${stage.rule} · ${stage.source}`),
    stage.families.map((group) =>
      disclosure("details.family", [el("b", {}, group.family), ` ${count(group.count)}`], () => partButtons(group.parts, ask))),
  ];
  const summary = [
    el("span.stage-fields", {}, stage.fields.map((field) => el("span.tag", {}, label(field)))),
    el("span.stage-rule", {}, el("b", {}, stage.title), stage.rule && el("small.block", {}, stage.rule)),
    el("span.stage-count", {}, el("b", {}, count(stage.count)), verdict(stage.verdict), bar(share, stage.verdict)),
    el("small.stage-miss", {}, stage.nearest && [el("b", {}, stage.nearest), `: ${stage.message}`]),
  ];
  return el("li", {}, disclosure("details.stage", summary, families));
}

export function funnelView({ funnel, passing, selection }, ask) {
  const survivors = { title: "Pass every rule", verdict: "pass", count: selection.parts_passing, fields: [], families: passing };
  // Counts run from one to thousands, so the bars are logarithmic.
  return [...funnel, survivors].map((stage) => row(stage, Math.log1p(stage.count) / Math.log1p(selection.parts_total), ask));
}
