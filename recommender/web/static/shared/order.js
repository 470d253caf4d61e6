// An order's lines, with a table for each supplier.

import { el, table } from "./dom.js";

export function orderTables({ order, currency }) {
  const hasLeadTimes = order.some((line) => line.lead_time !== null);
  const headers = ["Part", "Maker", ">Needed", ">Bought", ">Each", `>Total ${currency ?? ""}`, ...(hasLeadTimes ? [">Lead time"] : [])];
  const row = ({ maker, shown }) =>
    [el("b", {}, shown.part), maker, shown.needed, shown.bought, shown.unit_price, shown.total, ...(hasLeadTimes ? [shown.lead_time] : [])];
  return [...new Set(order.map((line) => line.supplier))].map((supplier) =>
    el("section.supplier", {},
      el("h3", {}, supplier === null ? "Parts with no price" : supplier ? `Order from ${supplier}` : "Order"),
      table(headers, order.filter((line) => line.supplier === supplier).map(row))));
}
