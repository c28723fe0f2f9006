// Why the rig cannot measure, and the reset of a trip.

import { refuse } from "./bar.js";
import { byId, fill } from "./dom.js";
import { order } from "./link.js";
import { store } from "./store.js";

const objection = () => (store.health ? store.health.reset_objection : "Connecting.");

byId("reset").addEventListener("click", async () => {
  if (objection()) return;
  const token = store.state.start_token;
  refuse(await order("api/reset", { token }).catch(() => "Reset got no answer. Look at the rig."));
});

function nextStep(tripped) {
  if (!tripped) return "This clears by itself once the cause is mended.";
  if (!store.info.takes_forms) return "";
  return objection()
    ? `It cannot be reset yet. ${objection()}`
    : "Checked since: the heater is off, and every sensor is within the limit. Mend the cause, then reset.";
}

export function drawFault() {
  const { phase, fault } = store.state ?? {};
  const tripped = phase === "tripped";
  byId("fault").hidden = !fault;
  byId("fault").classList.toggle("tripped", tripped);
  if (!fault) return;
  fill("fault-title", tripped ? "The rig has tripped" : "The rig is not ready");
  fill("fault-text", fault);
  fill("fault-next", nextStep(tripped));
  byId("fault-next").className = "quiet";
  byId("reset").hidden = !(tripped && store.info.takes_forms && store.link === "open");
  byId("reset").setAttribute("aria-disabled", Boolean(objection()));
}
