// Starts the page, and switches between its tabs.

import { get } from "./shared/api.js";
import { byId, everyOne, guarded } from "./shared/dom.js";
import { FilesTab } from "./files.js";
import { readAddress } from "./design/address.js";
import { JOINT, LINK } from "./design/assemblies.js";
import { DesignView, layOut, putInPage, shownView } from "./design/view.js";
import { MachineTab } from "./machine/machine.js";
import { ReplaceTab } from "./replace/replace.js";
import { hasPrices, onSessionChange, recall, remember, session, sessionChanged } from "./shared/session.js";

const tabs = [...document.querySelectorAll("[role=tab]")];
const views = {}; // of a joint and of a link, once the page has started
[JOINT, LINK].forEach(layOut);
putInPage(readAddress().view);

function select(chosen, takesFocus = true) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  remember("tab", chosen.id);
  const name = chosen.getAttribute("aria-controls");
  if (name === JOINT.name || name === LINK.name) putInPage(name);
  views[name]?.show();
  if (takesFocus) chosen.focus();
}

const [{ type: arrival }] = performance.getEntriesByType("navigation");
if (arrival === "reload") select(byId(recall("tab", "tab-joint")));
else if (readAddress().view === "link") select(byId("tab-link"), false);

for (const tab of tabs) {
  tab.onclick = () => select(tab);
  tab.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) select(tabs.at((tabs.indexOf(tab) + step) % tabs.length));
  };
}

for (const box of everyOne("[data-kept]")) {
  const property = box.type === "checkbox" ? "checked" : "value";
  box[property] = recall(box.id, box[property]);
  box.addEventListener("input", () => remember(box.id, box[property]));
}

function showWhetherPriced() {
  for (const option of everyOne("option[value=cost]")) {
    option.disabled = !hasPrices();
    option.textContent = hasPrices() ? "cost" : "cost (needs a quote)";
    if (option.disabled) option.parentNode.value = "mass";
  }
  byId("pareto").disabled = !hasPrices();
  byId("pareto").checked &&= hasPrices();
}

byId("units").onchange = () => ((session.units = byId("units").value), sessionChanged());

guarded(async () => {
  const [setup, presets] = await Promise.all([get("v1/setup"), get("static/design/presets.json")]);
  session.setup = setup;
  byId("version").textContent = `Version ${setup.version}.`;
  session.units = byId("units").value; // which may have been chosen before this script ran
  onSessionChange(showWhetherPriced);
  await new FilesTab().read();
  const addToMachine = (duty) => (machine.add(duty), select(byId("tab-machine")));
  for (const assembly of [JOINT, LINK]) views[assembly.name] = new DesignView(assembly, presets[assembly.name], addToMachine);
  const machine = new MachineTab((name, isLink, duty, save) => {
    const view = isLink ? "link" : "joint";
    views[view].edit(name, duty, (edited) => (edited && save(edited), select(byId("tab-machine"))));
    if (duty) select(byId(`tab-${view}`));
  });
  new ReplaceTab((part) => {
    views.joint.replace(part);
    select(byId("tab-joint"));
    byId("radial_load").focus();
  });
  byId("add-current").onclick = () => addToMachine(shownView().request.duty);
})();
