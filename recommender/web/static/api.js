// Calls to the service. Addresses are relative, so the page works under any prefix.

export class Refusal extends Error {
  constructor(faults) {
    super(faults.map(describe).join("\n"));
    this.faults = faults;
  }
}

export function describe({ place, field, message }) {
  const where = [place, field?.replace(/^(duty|machine)\./, "")].filter(Boolean).join(", ");
  return where ? `${where}: ${message}` : message;
}

async function send(path, options) {
  const reply = await fetch(path, options);
  if (reply.ok) return reply;
  const body = await reply.json().catch(() => null);
  throw new Refusal(body?.detail ?? [{ message: `The server answered ${reply.status}.` }]);
}

const asJson = (body) => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(body),
});

export const get = async (path) => (await send(path)).json();
export const post = async (path, body, signal) => (await send(path, { ...asJson(body), signal })).json();
export const postForFile = async (path, body) => (await send(path, asJson(body))).blob();

// Each call of the result starts a turn, and gives a test of whether it is still the newest.
// That keeps a slow reply from overwriting a later one.
export function turns() {
  let newest = 0;
  return () => {
    const mine = ++newest;
    return () => mine === newest;
  };
}
