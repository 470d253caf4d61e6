// The table of a machine's joints.

import { el, table } from "../shared/dom.js";
import { fieldsInWords, withUnit } from "../shared/format.js";

const envelopeInWords = ({ least, greatest, case: governing }) =>
  `From ${withUnit(least, "N")} to ${withUnit(greatest, "N")}${governing && `, governed by ${governing}`}`;

export function jointsTable(joints, { changed, edit, remove }) {
  if (!joints.length) return el("p.faint", {}, "No joints yet. Add a joint or a link from its tab, or open a joint list, a table of load cases, a geometry or a saved machine.");
  const rows = joints.map((joint, index) => {
    const { id, inputs, isInInches, name, quantity, link, same_part: samePart, fixed_part: fixedPart, envelope, leg, ...duty } = joint;
    const box = (key, title, value) => el(`input.${key}`, {
      type: "text", value, placeholder: title.toLowerCase(), "aria-label": `${title} of joint ${index + 1}`,
      oninput: (event) => ((joint[key] = event.target.value.trim() || undefined), changed()),
    });
    const action = (title, onclick) => el("button.link", { onclick, "aria-label": `${title} joint ${index + 1}` }, title);
    return [
      box("name", "Name", name), box("quantity", "Quantity", quantity ?? 1), box("link", "Link", link), box("same_part", "Same part", samePart), box("fixed_part", "Fixed part", fixedPart),
      [el("small", {}, fieldsInWords(duty)), leg && el("small.block", {}, `A leg of the wishbone "${leg.wishbone}"`), envelope && el("small.block", {}, envelopeInWords(envelope))],
      [action("Edit", () => edit(joint)), action("Remove", () => remove(index))],
    ];
  });
  return [
    table(["Name", "Qty", "Link", "Same part", "Fixed part", "Duty", ""], rows),
    el("p.faint", {}, "Two joints with one link get one thread and opposite hands. Joints with one same-part label get one order code. A fixed part is the only one tried."),
  ];
}
