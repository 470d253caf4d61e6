// A bill of materials, with its frontier and its downloads.

import { postForFile } from "../shared/api.js";
import { el, guarded, picture, save, table } from "../shared/dom.js";
import { noticesView, plural, used } from "../shared/format.js";
import { diagnosisView } from "../design/kits.js";
import { orderTables } from "../shared/order.js";
import { session, titleBlock } from "../shared/session.js";
import { inUnits } from "../shared/units.js";
import { saveOrder } from "./kept-order.js";

function totals(bill) {
  const tile = (name, figure, detail) => el("div", {}, el("dt", {}, name), el("dd", {}, figure, el("small.block", {}, detail)));
  const { alone, saving, shown } = bill;
  return el("dl.tiles", {},
    bill.cost !== null && tile(`Cost of ${plural(bill.builds, "build")}`, shown.cost, `with ${shown.overheads} of overheads`),
    saving !== null && tile(saving < 0 ? "Extra, to keep the limits" : "Saved", shown.saving, `each joint alone: ${alone.shown.cost}`),
    tile("Mass of one machine", shown.mass, alone && `each joint alone: ${alone.shown.mass}`),
    tile("Part numbers", bill.part_numbers, alone && `each joint alone: ${alone.part_numbers}`));
}

function frontier(bill, apply) {
  const chart = picture("img.chart", { alt: "Mass against cost. The table has the same points." }, postForFile("v1/order?format=svg", { ...bill, units: session.units }));
  const open = (point) => el("button.link", { onclick: () => apply({ changes: { mass: point.mass } }), title: "Optimise with this mass as the limit" }, "Open");
  const rows = bill.frontier.map((point) => [point.shown.mass, point.shown.cost, point.part_numbers, point.shown.proof, open(point)]);
  return el("section.panel", {},
    el("h2", {}, `Mass against cost: ${bill.shown.frontier}`),
    el("div.frontier", {}, chart, table([">Mass", `>Cost ${bill.currency ?? ""}`, ">Part numbers", "Status", ""], rows)));
}

// The best order so far, while the search goes on.
export function interimView(inBothUnits) {
  const bill = inUnits(inBothUnits);
  const joints = bill.joints.map((joint) => [joint.name, joint.whole_link?.shown.title ?? joint.shown.order_codes]);
  return el("section.panel.interim", {}, el("h2", {}, "The best order so far"), totals(bill), table(["Joint", "Kit so far"], joints));
}

export function soFar(inBothUnits) {
  const { shown, minimize } = inUnits(inBothUnits);
  return `${shown[minimize]}. ${shown.status}.`;
}

function changesView({ changes, shown }) {
  const rows = changes.map((one) => [one.joint, el("b", {}, one.shown.parts), one.shown.margin, one.shown.mass, one.shown.cost, el("small", {}, one.reason)]);
  return el("section.changes", {}, el("h3", {}, "Changes"), el("p.inset", {}, shown.keeping),
    rows.length > 0 && table(["Joint", "Parts", "Used", ">Mass", ">Cost", "Why"], rows));
}

function restOfTheJob({ hardware, greasing, shown }) {
  return [
    hardware.length > 0 && [el("h3", {}, "Hardware"), table([">Qty", "To buy", "For"], hardware.map((one) => [one.quantity, one.shown.to_buy, one.shown.for])), el("p.faint", {}, shown.on_hardware)],
    greasing.length > 0 && [el("h3", {}, "Greasing"), table(["Joint", "Part", "Grease it"], greasing.map((one) => [one.joint, el("b", {}, one.part), one.shown.how_often]))],
  ];
}

// `keep` is called if the next search is to keep this bill's parts.
export function billView(inBothUnits, apply, keep) {
  const bill = inUnits(inBothUnits);
  const sent = (format) => (format === "html" ? bill : inUnits(inBothUnits, "metric")); // spreadsheets are metric, but for their cut lists
  const download = (format, text) =>
    el(format === "xlsx" ? "button.primary" : "button", { onclick: guarded(async () => save(await postForFile(`v1/order?format=${format}`, { ...sent(format), ...titleBlock() }), `order.${format}`)) }, text);
  if (!bill.joints.length) {
    const { summary = "", repairs = [], joints = [] } = bill.diagnosis ?? {};
    return el("section.panel.diagnosis", {},
      el("h2", {}, bill.shown.status), noticesView(bill.notices),
      diagnosisView({ summary, unverified: [], repairs: repairs.filter((repair) => !repair.joint) }, apply),
      joints.map((joint) => [el("h3", {}, joint.name), diagnosisView(joint, (repair) => apply({ ...repair, joint: joint.name }))]));
  }
  const changed = new Map(bill.changes.map((change) => [change.joint, change.changed]));
  const mark = ({ name }) => {
    const what = changed.get(name) ?? [];
    if (what.includes("added") || what.includes("part")) return el("span.verdict.unverified", {}, what.includes("part") ? "changed" : "new");
    return bill.keeping && el("span.tag", {}, "kept");
  };
  const joints = bill.joints.map((joint) => [
    [joint.name, " ", mark(joint)], joint.quantity,
    [el("b", {}, joint.whole_link?.shown.title ?? joint.shown.order_codes), joint.upsized && el("small.block", {}, `↑ up a size from ${joint.alone}, to share a part`), el("small.block", {}, [joint.maker, joint.shown.greasing].filter(Boolean).join(", ")), el("small.block", {}, joint.bolted_to)],
    joint.governing?.title, used(joint.governing),
  ]);
  const cuts = bill.cut_list.map((cut) => [el("b", {}, cut.stock), cut.name, cut.construction, cut.shown.cut_length, cut.quantity]);
  return [
    el("section.panel", {},
      el("div.heading.wrap", {}, el("h2", {}, bill.shown.status), el("div.actions", {},
        el("button", { onclick: keep, title: "The next order then changes as few joints as it can" }, "Keep these parts"),
        el("button", { onclick: () => saveOrder(inBothUnits), title: "As JSON, to keep or compare later" }, "Save the order"),
        download("html", "Report"), download("csv", "CSV"), session.setup.has_cad && download("zip", "STEP files"), download("xlsx", "Download the order"))),
      totals(bill),
      bill.shown.no_application && el("p.inset", {}, bill.shown.no_application),
      bill.keeping && changesView(bill),
      noticesView(bill.notices),
      table(["Joint", ">Qty", "Kit", "Governing check", "Used"], joints),
      cuts.length > 0 && [el("h3", {}, "Cut list"), table(["Stock", "Link", "Body", ">Cut to", ">Pieces"], cuts)],
      orderTables(bill),
      restOfTheJob(bill)),
    bill.frontier.length > 0 && frontier(bill, apply),
  ];
}
