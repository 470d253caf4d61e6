// Starts the page, and switches between its tabs.

import { get } from "./shared/api.js";
import { byId, everyOne, followWithin, guarded } from "./shared/dom.js";
import { FilesTab } from "./files.js";
import { arrival, readAddress } from "./design/address.js";
import { JOINT, LINK } from "./design/assemblies.js";
import { layOut, putInPage } from "./design/layout.js";
import { DesignView, shownView } from "./design/view.js";
import { JointEditor } from "./machine/editing.js";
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

// An address that holds a duty decides its whole answer, whatever this tab was last set to.
const address = readAddress();
if (arrival !== "reload" && (address.estimatesCharts || Object.keys(address.duty).length)) {
  for (const box of everyOne(".estimated-charts")) remember(box.id, (box.checked = address.estimatesCharts));
}
// Back, within the page, would bring an older address over today's answer.
addEventListener("popstate", () => shownView()?.show());
document.querySelector(".skip").onclick = (event) => {
  const results = document.querySelector("[role=tabpanel]:not([hidden]) .results");
  if (!results) return;
  event.currentTarget.hash = results.id;
  followWithin(event);
};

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
  const machine = new MachineTab(new JointEditor(views, (name) => select(byId(`tab-${name}`))));
  new ReplaceTab((part) => {
    views.joint.replace(part);
    select(byId("tab-joint"));
    byId("radial_load").focus();
  });
  byId("add-current").onclick = () => addToMachine(shownView().request.duty);
}, () => location.reload())();
