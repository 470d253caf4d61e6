// Starts the page, and switches between its tabs.

import { get } from "./api.js";
import { byId, guarded } from "./dom.js";
import { JointTab } from "./joint.js";
import { MachineTab } from "./machine.js";
import { ReplaceTab } from "./replace.js";

const tabs = [...document.querySelectorAll("[role=tab]")];

function select(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  sessionStorage.setItem("rodend-tab", chosen.id);
  chosen.focus();
}

const [{ type: arrival }] = performance.getEntriesByType("navigation");
if (arrival === "reload") select(byId(sessionStorage.getItem("rodend-tab") ?? "tab-joint"));

for (const tab of tabs) {
  tab.onclick = () => select(tab);
  tab.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) select(tabs.at((tabs.indexOf(tab) + step) % tabs.length));
  };
}

guarded(async () => {
  const [setup, presets] = await Promise.all([get("v1/setup"), get("static/presets.json")]);
  byId("version").textContent = `Version ${setup.version}.`;
  for (const option of setup.has_prices ? [] : document.querySelectorAll("option[value=cost]")) {
    option.disabled = true;
    option.textContent = "cost (needs --prices)";
  }
  const [joint, machine] = [new JointTab(setup, presets), new MachineTab(setup)];
  new ReplaceTab((part) => {
    joint.replace(part);
    select(byId("tab-joint"));
    byId("radial_load").focus();
  });
  byId("add-joint").onclick = byId("add-current").onclick = () => {
    machine.add(joint.request.duty);
    select(byId("tab-machine"));
  };
})();
