// A body's pictures and forces, as the server draws and words them.

import { post } from "../shared/api.js";
import { el, table } from "../shared/dom.js";
import { noticesView } from "../shared/format.js";
import { session } from "../shared/session.js";

export const solve = (geometry) => post("v1/forces/pictures", { geometry, units: session.units });

export function forcesView({ forces: { shown, notices }, pictures }) {
  const image = ({ title, svg }) => el("img", { alt: `${title}. The tables have the figures.`, src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  return [
    el("div.figures", {}, pictures.map(image)),
    table(shown.summary.headers, shown.summary.rows),
    shown.on_angles && el("p.faint", {}, shown.on_angles),
    noticesView(notices),
    el("details.more", {}, el("summary", {}, "More about the forces"),
      shown.details.map(({ title, headers, rows }) => [el("h3", {}, title), table(headers, rows)])),
  ];
}
