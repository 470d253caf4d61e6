// The file that was last opened. Each correction reads it again, and the user's edits outlast that.
//
// Its record has the `file`, its `reading` and its `notices`. Each of its `rows` has a `key`, which is
// the file's name for a joint or else its place, the joint's `id`, and its texts `asRead`. While a
// fault keeps the file's joints out of the machine, a row has the user's `edits` instead.

import { changesLoads, editsBetween, textsOf, withEdits } from "./edits.js";

export const keysOf = (joints) => joints.map((joint, place) => joint.name ?? `#${place}`);

// The rows with what the user has done to each, as `edits` or `isRemoved`.
export function editedRows(rows, joints) {
  const present = new Map(joints.map((joint) => [joint.id, joint]));
  return rows.map(({ key, id, asRead, ...earlier }) => {
    if (!asRead) return { key, id, ...earlier };
    if (!present.has(id)) return { key, id, isRemoved: true };
    return { key, id, edits: editsBetween(asRead, textsOf(present.get(id))) };
  });
}

// Newly read `joints`, with those edits laid over them. It also gives their rows, and the names of
// the joints whose loads are the user's own.
export function withEarlierEdits(joints, keys, earlierRows) {
  const earlier = new Map(earlierRows.map((row) => [row.key, row]));
  const found = { joints: [], rows: [], withOwnLoads: [] };
  joints.forEach((joint, place) => {
    const { id = joint.id, edits = {}, isRemoved } = earlier.get(keys[place]) ?? {};
    found.rows.push({ key: keys[place], id, asRead: textsOf(joint) });
    if (isRemoved) return;
    found.joints.push(withEdits({ ...joint, id }, edits));
    if (changesLoads(edits)) found.withOwnLoads.push(edits.name ?? joint.name);
  });
  // Another correction may bring back the joints that this reading lacks.
  const read = new Set(keys);
  found.rows.push(...earlierRows.filter((row) => !read.has(row.key)));
  return found;
}
