// Calls to the service. Addresses are relative, so the page works under any prefix.

import { inUnits } from "./units.js";

export class Refusal extends Error {
  constructor(faults) {
    super(faults.map((fault) => fault.shown.text).join("\n"));
    this.faults = faults;
  }
}

// The server failed or could not be reached. Nothing that the user typed is at fault.
export class Outage extends Error {}

const SERVER_ERROR = 500;
const BUSY = 503;
const RETRY_PAUSE = 250;

// Waits for a reply, or for a piece of one.
async function arrived(pending) {
  try {
    return await pending;
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Outage("The server did not answer. Check the network, and that the server is running.");
  }
}

async function send(path, options, retries = 0) {
  const reply = await arrived(fetch(path, { ...options, headers: { "Content-Type": "application/json", "Rodend-Wording": "page" } }));
  if (reply.ok) return reply;
  if (reply.status === BUSY && retries) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_PAUSE));
    return send(path, options, retries - 1);
  }
  if (reply.status === BUSY) throw new Outage("The server is busy.");
  const body = await reply.json().catch(() => null);
  if (reply.status >= SERVER_ERROR || !Array.isArray(body?.detail)) throw new Outage(`The server failed, with error ${reply.status}.`);
  throw new Refusal(inUnits(body.detail));
}

const asJson = (body) => ({ method: "POST", body: JSON.stringify(body) });
const read = async (reply) => inUnits(await arrived(reply.json()));

export const get = async (path) => read(await send(path));
export const post = async (path, body) => read(await send(path, asJson(body)));

// Each line of a reply as it comes. Its texts stay in both units, so it outlasts a change of them.
export async function* postForLines(path, body, signal) {
  // A search that was just stopped holds its place for a moment.
  const reader = (await send(path, { ...asJson(body), signal }, 8)).body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let chunk = await arrived(reader.read()); !chunk.done; chunk = await arrived(reader.read())) {
    unread += chunk.value;
    if (!chunk.value.includes("\n")) continue; // a large bill comes in thousands of chunks
    const lines = unread.split("\n");
    unread = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

export const postForFile = async (path, body) => arrived((await send(path, asJson(body))).blob());

// Each call of the result starts a turn, and gives a test of whether it is still the newest.
// That keeps a slow reply from overwriting a later one.
export function turns() {
  let newest = 0;
  return () => {
    const mine = ++newest;
    return () => mine === newest;
  };
}
