// Starts the page, and switches between its tabs.

import { get } from "./shared/api.js";
import { byId, guarded } from "./shared/dom.js";
import { FilesTab } from "./files.js";
import { JointTab } from "./design/joint.js";
import { LinkTab } from "./design/link.js";
import { MachineTab } from "./machine/machine.js";
import { ReplaceTab } from "./replace/replace.js";
import { hasPrices, onSessionChange, recall, remember, session, sessionChanged } from "./shared/session.js";

const tabs = [...document.querySelectorAll("[role=tab]")];

function select(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  remember("tab", chosen.id);
  chosen.focus();
}

const [{ type: arrival }] = performance.getEntriesByType("navigation");
if (arrival === "reload") select(byId(recall("tab", "tab-joint")));

for (const tab of tabs) {
  tab.onclick = () => select(tab);
  tab.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) select(tabs.at((tabs.indexOf(tab) + step) % tabs.length));
  };
}

for (const box of document.querySelectorAll("[data-kept]")) {
  const property = box.type === "checkbox" ? "checked" : "value";
  box[property] = recall(box.id, box[property]);
  box.addEventListener("input", () => remember(box.id, box[property]));
}

function showWhetherPriced() {
  for (const option of document.querySelectorAll("option[value=cost]")) {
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
  const joint = new JointTab(presets);
  const link = new LinkTab();
  const machine = new MachineTab((name, duty, save) => {
    if (duty?.length) return link.edit(duty, save), select(byId("tab-link"));
    joint.edit(name, duty, (edited) => (edited && save(edited), select(byId("tab-machine"))));
    if (duty) select(byId("tab-joint"));
  });
  new ReplaceTab((part) => {
    joint.replace(part);
    select(byId("tab-joint"));
    byId("radial_load").focus();
  });
  byId("add-link").onclick = () => {
    link.handOver((duty) => machine.add(duty));
    select(byId("tab-machine"));
  };
  byId("add-joint").onclick = byId("add-current").onclick = () => {
    machine.add(joint.request.duty);
    select(byId("tab-machine"));
  };
})();
