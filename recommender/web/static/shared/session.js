// What the user has set beside the duty. It lives in this tab alone, and outlasts a reload.

import { byId, el, fill } from "./dom.js";

export function recall(name, otherwise) {
  return JSON.parse(sessionStorage.getItem(`rodend-${name}`)) ?? otherwise;
}

// The user is told of what can't be kept, unless it `isSpare`.
export function remember(name, value, { isSpare = false } = {}) {
  try {
    sessionStorage.setItem(`rodend-${name}`, JSON.stringify(value));
  } catch {
    sessionStorage.removeItem(`rodend-${name}`);
    if (isSpare) return;
    byId("trouble").textContent = "This is too large for the browser to keep, so a reload would lose it. Save it to a file.";
    byId("trouble").hidden = false;
  }
}

// `files` is what each request carries of the user's own tables, or undefined.
export const session = { setup: null, units: recall("units", "metric"), files: undefined };

export const hasPrices = () => session.setup.has_prices || Boolean(session.files?.prices.length || session.catalogHasPrices);
export const titleBlock = () => ({ units: session.units, project: byId("project").value, author: byId("author").value });

export const onSessionChange = (listener) => document.addEventListener("session", listener);
export const sessionChanged = () => document.dispatchEvent(new Event("session"));

export function offerUndo(what, undo) {
  const close = () => (byId("undo").hidden = true);
  fill(byId("undo"), what, el("button", { onclick: () => (close(), undo()) }, "Undo"), el("button.link", { onclick: close, "aria-label": "Dismiss" }, "✕"));
  byId("undo").hidden = false;
}

// Later work would be lost by going back, so the offer ends with it.
export const withdrawUndo = () => (byId("undo").hidden = true);
