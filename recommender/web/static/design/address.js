// The page's address holds the duty of the joint or the link that was last on show.

const SETTINGS = { minimize: "mass", allow_unverified: "false" };

// Its fields, its settings, and the name of the view that they are for.
export function readAddress() {
  const { tab, minimize, allow_unverified: allow, ...duty } = Object.fromEntries(new URLSearchParams(location.search));
  return { view: tab === "link" || "length" in duty ? "link" : "joint", duty, minimize, allow_unverified: allow === "true" };
}

export function writeAddress(view, { duty, ...settings }) {
  const address = new URLSearchParams(duty);
  if (view === "link" && !("length" in duty)) address.set("tab", view);
  for (const [name, usual] of Object.entries(SETTINGS)) if (String(settings[name]) !== usual) address.set(name, settings[name]);
  history.replaceState(null, "", `?${address}${location.hash}`);
}
