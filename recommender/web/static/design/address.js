// The page's address holds all that decides the answer of the joint or the link that was last on show.

import { session } from "../shared/session.js";

const [{ type }] = performance.getEntriesByType("navigation");

// How the page was reached: "navigate" by a link or a typed address, "reload", or "back_forward".
export const arrival = type;

// Its fields, its settings, and the name of the view that they are for.
export function readAddress() {
  const { tab, part, minimize, allow_unverified: allow, estimated_charts: estimates, own_files: ownFiles, ...duty } = Object.fromEntries(new URLSearchParams(location.search));
  return {
    view: tab === "link" || "length" in duty ? "link" : "joint",
    duty, part, minimize,
    allow_unverified: allow === "true",
    estimatesCharts: estimates === "true",
    needsOwnFiles: ownFiles === "true",
  };
}

export const hasOwnFiles = () => Boolean(session.files?.catalogs.length || session.files?.prices.length);

export function writeAddress(view, { duty, part, minimize, allow_unverified: allowsUnverified }) {
  const address = new URLSearchParams(duty);
  if (view === "link" && !("length" in duty)) address.set("tab", view);
  if (part) address.set("part", part);
  if (minimize !== "mass") address.set("minimize", minimize);
  if (allowsUnverified) address.set("allow_unverified", true);
  if (session.files?.estimated_charts) address.set("estimated_charts", true);
  // The files can't go with it, but its reader can be told that they are missing.
  if (hasOwnFiles()) address.set("own_files", true);
  history.replaceState(null, "", `?${address}`);
}
