// The button that saves a CAD model, and says what the model had to assume.

import { postForFile } from "./api.js";
import { el, guarded, save } from "./dom.js";
import { session } from "./session.js";

// They are the strings of the file's description that follow the first, each on its own line.
function remarksIn(file) {
  const decoded = (_, hex) => String.fromCharCode(...hex.match(/..../g).map((code) => parseInt(code, 16)));
  return [...file.split("FILE_NAME(")[0].matchAll(/^ {2}'(.*?)'/gm)].map(([, text]) => text.replace(/\\X2\\([0-9A-F]+)\\X0\\/g, decoded));
}

export function stepButton(name, { part, duty, minimize, files }) {
  if (!session.setup.has_cad) return null;
  const told = el("small.block", { role: "status" });
  const download = guarded(async () => {
    const file = await postForFile("v1/step", { part, duty, minimize, files });
    told.textContent = remarksIn(await file.text()).join(" ");
    save(file, `${name}.step`);
  });
  return [el("button.link", { onclick: download, "aria-label": `STEP file of ${name}` }, "STEP file"), told];
}
