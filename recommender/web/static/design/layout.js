// The joint's and the link's copies of the one view in index.html.

import { byId, el, parked } from "../shared/dom.js";
import { idIn } from "./assemblies.js";

// Makes the assembly's copy of the template, under ids of its own.
export function layOut(assembly) {
  const view = byId("design-view").content.cloneNode(true);
  for (const attribute of ["id", "for", "list", "aria-describedby"]) {
    for (const node of view.querySelectorAll(`[${attribute}]`)) node.setAttribute(attribute, idIn(assembly, node.getAttribute(attribute)));
  }
  parked.append(el("div.split.view", { id: `${assembly.name}-view` }, view));
}

// Only one view is in the page at a time, so that no label stands twice.
export function putInPage(name) {
  if (byId(name).childElementCount) return;
  parked.append(...document.querySelectorAll(".view"));
  byId(name).append(byId(`${name}-view`));
}
