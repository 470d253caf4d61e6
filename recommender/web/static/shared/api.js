// Calls to the service. Addresses are relative, so the page works under any prefix.

import { inUnits } from "./units.js";

// A fault of the page's own, in the shape of the server's.
export const ownFault = (message) => ({ field: "", message, shown: { text: message } });

export class Refusal extends Error {
  constructor(faults) {
    super(faults.map((fault) => fault.shown.text).join("\n"));
    this.faults = faults;
  }
}

const BUSY = 503;
const RETRY_PAUSE = 250;

async function send(path, options, retries = 0) {
  const reply = await fetch(path, { ...options, headers: { "Content-Type": "application/json", "Rodend-Wording": "page" } });
  if (reply.ok) return reply;
  if (reply.status === BUSY && retries) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_PAUSE));
    return send(path, options, retries - 1);
  }
  const body = await reply.json().catch(() => null);
  throw new Refusal(body?.detail ? inUnits(body.detail) : [ownFault(`The server answered ${reply.status}.`)]);
}

const asJson = (body) => ({ method: "POST", body: JSON.stringify(body) });

export const get = async (path) => inUnits(await (await send(path)).json());
export const post = async (path, body) => inUnits(await (await send(path, asJson(body))).json());

// Each line of a reply as it comes. Its texts stay in both units, so it outlasts a change of them.
export async function* postForLines(path, body, signal) {
  // A search that was just stopped holds its place for a moment.
  const reader = (await send(path, { ...asJson(body), signal }, 8)).body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unread + chunk.value).split("\n");
    unread = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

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
