// What a joint's answer and a link's share: the first card's head, and the table of the others.

import { el, fill, jumpTo } from "../shared/dom.js";
import { isWarning, plural, used, verdict } from "../shared/format.js";

const MOST_BARS = 4;

export const stat = (title, text) => el("div", {}, el("dt", {}, title), el("dd", {}, text));

// `facts` are pairs of a title and its text. One with no text is left out.
export const factsView = (facts) => el("dl.facts", {}, facts.filter(([, text]) => text).map(([title, text]) => [el("dt", {}, title), el("dd", {}, text)]));

export const whyItWon = (selection, funnelId) => [selection.shown.why, " ", jumpTo(funnelId, "See each rule")];

export function barsView(checks, governing) {
  const most = checks.filter((check) => check.utilisation !== null).sort((a, b) => b.utilisation - a.utilisation);
  return el("div.bars", {}, most.slice(0, MOST_BARS).map((check) => [
    el(check.rule === governing.rule ? "b" : "span", {}, check.title), used(check), el("small", {}, check.finding),
  ]));
}

function row(one, rank, columns, general, open) {
  const warnings = one.notices.filter((notice) => isWarning(notice) && !general.includes(notice.text)).length;
  const button = el("button", { "aria-expanded": "false" }, one.shown.title);
  const content = el("td");
  const opened = el("tr.opened", { hidden: "" }, content);
  const onclick = ({ currentTarget }) => {
    content.colSpan = [...currentTarget.cells].filter((cell) => cell.offsetParent).length;
    if (!content.childNodes.length) fill(content, open(one));
    opened.hidden = !opened.hidden;
    button.setAttribute("aria-expanded", !opened.hidden);
  };
  const doubts = (one.shown.checks ?? one.checks).filter((check) => check.verdict === "unverified").map((check) => check.title);
  return [
    el("tr.row", { onclick },
      el("td", {}, rank),
      el("td", {}, button, el("small.block", {}, one.shown.makers ?? one.maker, one.drop_in === false && ", not a drop-in", warnings > 0 && [" ", el("mark", {}, plural(warnings, "warning"))])),
      columns.map(({ cell, tag }) => el(`td.${tag}`, {}, cell(one))),
      el("td", {}, one.verdict === "pass" ? used(one.governing) : verdict(one.verdict), el("small.block", {}, [...new Set(doubts)].join(", ") || one.governing?.title))),
    opened,
  ];
}

// `groups` are a title and its kits or links. The first group goes on from the answer's rank.
// `open` makes what a click on a row shows.
export function rankingView(selection, groups, open) {
  const all = groups.flatMap(([, some]) => some);
  if (!all.length) return null;
  const byCost = selection.minimize === "cost";
  const columns = [
    { title: "Mass", tag: byCost ? "number.wide-only" : "number", cell: (one) => one.shown.mass },
    all.some((one) => one.cost !== null) && { title: "Cost", tag: byCost ? "number" : "number.wide-only", cell: (one) => one.shown.cost },
    all.some((one) => one.values.life) && { title: "Life", tag: "number.wide-only.life", cell: (one) => [one.shown.life, el("small.block", {}, one.shown.greasing)] },
  ].filter(Boolean);
  const group = ([title, some], place) => some.length > 0 && el("tbody", {},
    place > 0 && el("tr", {}, el("th", { scope: "rowgroup", colspan: 4 }, title)),
    some.map((one, i) => row(one, place === 0 && i + 2, columns, selection.notes, open)));
  return el("section.panel", {},
    el("h2", {}, groups[0][1].length ? groups[0][0] : "Others"),
    el("table.ranking", {},
      el("thead", {}, el("tr", {}, el("th", {}, "#"), el("th", {}, "Order codes"), columns.map(({ title, tag }) => el(`th.${tag}`, {}, title)), el("th", {}, "Used"))),
      groups.map(group)));
}
