// Answering as the user types: after a pause, and only ever to the newest change.

import { Refusal, turns } from "./api.js";

// `refresh` is given a test of whether its change is still the newest. `showFaults` is given a
// refusal's faults, and `showFailure` any other error. The result is to be called on each change,
// with the milliseconds to wait.
export function asYouType(results, { refresh, showFaults, showFailure }) {
  const turn = turns();
  let timer;
  return (pause) => {
    const isNewest = turn();
    results.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(async () => {
      try {
        await refresh(isNewest);
      } catch (error) {
        if (!isNewest()) return;
        if (error instanceof Refusal) showFaults(error.faults);
        else showFailure(error);
      } finally {
        if (isNewest()) results.removeAttribute("aria-busy");
      }
    }, pause);
  };
}
