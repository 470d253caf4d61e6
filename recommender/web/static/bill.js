// A bill of materials, with its frontier and its downloads.

import { postForFile } from "./api.js";
import { el, guarded, list, picture, save, table } from "./dom.js";
import { greasing, line, mass, money, plural, used } from "./format.js";
import { diagnosisView } from "./kits.js";
import { session, titleBlock } from "./session.js";
import { say } from "./wording.js";

function title({ status, minimize, gap }) {
  const best = minimize === "cost" ? "cheapest" : "lightest";
  return {
    optimal: `Proven the ${best} order`,
    feasible: `The best order found, within ${(gap * 100).toFixed(2)}% of the ${best}`,
    infeasible: "No order is possible",
    unknown: "No order was found in the time",
  }[status];
}

function totals(bill) {
  const tile = (name, figure, detail) => el("div", {}, el("dt", {}, name), el("dd", {}, figure, el("small.block", {}, detail)));
  const { alone, saving, currency } = bill;
  return el("dl.tiles", {},
    bill.cost !== null && tile(`Cost of ${plural(bill.builds, "build")}`, money(bill.cost, currency), `with ${money(bill.overheads)} of overheads`),
    saving !== null && tile(saving < 0 ? "Extra, to keep the limits" : "Saved", money(Math.abs(saving), currency), `each joint alone: ${money(alone.cost)}`),
    tile("Mass of one machine", mass(bill.mass, bill.mass_is_minimum), alone && `each joint alone: ${mass(alone.mass)}`),
    tile("Part numbers", bill.part_numbers, alone && `each joint alone: ${alone.part_numbers}`));
}

function frontier(bill, apply) {
  const chart = picture("img.chart", { alt: "Mass against cost. The table has the same points." }, postForFile("v1/order?format=svg", { ...bill, units: session.units }));
  const open = (point) => el("button.link", { onclick: () => apply({ changes: { mass: point.mass } }), title: "Optimise with this mass as the limit" }, "Open");
  const rows = bill.frontier.map((point) => [mass(point.mass), money(point.cost, bill.currency), point.part_numbers, point.status === "optimal" ? "proven" : "not proven", open(point)]);
  return el("section.panel", {},
    el("h2", {}, `Mass against cost: ${bill.frontier_is_complete ? "the whole frontier" : "a sample of the frontier"}`),
    el("div.frontier", {}, chart, table([">Mass", ">Cost", ">Part numbers", "Status", ""], rows)));
}

export function billView(bill, apply) {
  const download = (format, text) =>
    el(format === "xlsx" ? "button.primary" : "button", { onclick: guarded(async () => save(await postForFile(`v1/order?format=${format}`, { ...bill, ...titleBlock() }), `order.${format}`)) }, text);
  if (!bill.joints.length) {
    const { summary = "", repairs = [], joints = [] } = bill.diagnosis ?? {};
    return el("section.panel.diagnosis", {},
      el("h2", {}, title(bill)), list(bill.notes.map(say)),
      diagnosisView({ summary, unverified: [], repairs: repairs.filter((repair) => !repair.joint) }, apply),
      joints.map((joint) => [el("h3", {}, joint.name), diagnosisView(joint, (repair) => apply({ ...repair, joint: joint.name }))]));
  }
  const joints = bill.joints.map((joint) => [
    joint.name, joint.quantity,
    [el("b", {}, joint.lines.map(line).join(" + ")), joint.upsized && el("small.block", {}, `↑ up a size from ${joint.alone}, to share a part`), el("small.block", {}, [joint.maker, greasing(joint)].filter(Boolean).join(", "))],
    joint.governing?.title, used(joint.governing),
  ]);
  const order = bill.order.map((one) => [one.supplier, el("b", {}, one.part), one.maker, one.needed, one.bought, money(one.unit_price), money(one.total)]);
  return [
    el("section.panel", {},
      el("div.heading.wrap", {}, el("h2", {}, title(bill)), el("div.actions", {}, download("html", "Report"), download("csv", "CSV"), download("xlsx", "Download the order"))),
      totals(bill),
      bill.notes.map((note) => el("p.notice.unverified", {}, say(note))),
      table(["Joint", ">Qty", "Kit", "Governing check", "Used"], joints),
      el("h3", {}, "Order, by supplier"),
      table(["Supplier", "Part", "Maker", ">Needed", ">Bought", ">Each", `>Total ${bill.currency ?? ""}`], order)),
    bill.frontier.length > 0 && frontier(bill, apply),
  ];
}
