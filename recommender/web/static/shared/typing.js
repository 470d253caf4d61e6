// Answering as the user types: after a pause, and only ever to the newest change.

import { Refusal, ownFault, turns } from "./api.js";
import { guarded } from "./dom.js";

// `refresh` is given a test of whether its change is still the newest. `showFaults` is given a
// refusal's faults. The result is to be called on each change, with the milliseconds to wait.
export function asYouType(results, refresh, showFaults) {
  const turn = turns();
  let timer;
  return (pause) => {
    const isNewest = turn();
    results.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(guarded(async () => {
      try {
        await refresh(isNewest);
      } catch (error) {
        if (!isNewest()) return;
        showFaults(error instanceof Refusal ? error.faults : [ownFault("The server did not answer.")]);
        if (!(error instanceof Refusal)) throw error;
      } finally {
        if (isNewest()) results.removeAttribute("aria-busy");
      }
    }), pause);
  };
}
