// All that differs between the view of a joint and the view of a link.

import { JOINT_FORM, LINK_FORM } from "./form.js";
import { kitView } from "./kits.js";
import { linkView } from "./links.js";

export const JOINT = {
  name: "joint",
  form: JOINT_FORM,
  ids: {},
  needed: ["radial_load"],
  search: "v1/recommend",
  routes: "v1",
  card: kitView,
  others: ["The best of each other maker", "other_makers"],
  ownPart: { title: "Check a part of your own", example: "e.g. SMC 12", heading: "Your part" },
  start: "Start with a load",
  invitation: "Then type the force along the rod, such as 1.2 kN or 785 lbf.",
  presetsOrigin: "The first three are from makers' catalogues, and the last is made up.",
};

export const LINK = {
  name: "link",
  form: LINK_FORM,
  ids: { "add-joint": "add-link", selection: "links" },
  needed: ["radial_load", "length"],
  search: "v1/link",
  routes: "v1/link",
  card: linkView,
  others: ["The best of each other body", "other_bodies"],
  ownPart: { title: "Check your own ends", example: "e.g. SMC 12, or EA 8 + POS 8 L", heading: "The link with your ends" },
  start: "Start with a load and a length",
  invitation: "Then type the force along the link, and its length between the balls' centres. You get two rod ends, their nuts and a tube or a rod.",
  presetsOrigin: "They are made up.",
};

export const idIn = (assembly, id) => assembly.ids[id] ?? assembly.form.prefix + id;
