// What the page knows, and how each of the rig's events changes it.

const MOST_EVENTS = 50;

/** A run as the panels draw it, live or past. `final` says that its model is the result's. */
export function emptyRun(id, sensors) {
  return { id, sensors, findings: null, readings: [], model: [], coefficients: [], final: false };
}

export const store = {
  /** "connecting", "open", "lost" or "closed", the last when LambdaRig has ended in good order. */
  link: "connecting",
  linkProblem: "",
  info: null,
  state: null,
  health: null,
  events: [],
  live: emptyRun(undefined, []),
  /** A past run that is shown in place of the live one. */
  opened: null,
  /** Past results drawn over the curve: {id, colour, findings}. */
  overlays: [],
};

export function shownRun() {
  return store.opened ?? store.live;
}

/** New rows replace the old from the time of their first on. */
function extended(old, rows) {
  let kept = old.length;
  while (kept > 0 && old[kept - 1][0] >= rows[0][0]) kept--;
  return old.slice(0, kept).concat(rows);
}

export function apply(name, data) {
  switch (name) {
    case "info":
      Object.assign(store, { link: "open", info: data, events: [] });
      break;
    case "begin":
      store.live = emptyRun(data.run, store.info.sensors);
      break;
    case "state":
    case "health":
      store[name] = data;
      break;
    case "estimate":
    case "result":
      store.live.findings = data;
      break;
    case "readings":
    case "model":
    case "coefficients":
      store.live[name] = extended(store.live[name], data.rows);
      break;
    case "event":
      store.events = [data, ...store.events].slice(0, MOST_EVENTS);
      break;
    case "closed":
      store.link = "closed";
      break;
    case "lost":
      if (store.link !== "closed") store.link = "lost";
      store.linkProblem = data.reason ?? "";
      break;
  }
}
