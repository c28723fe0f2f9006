// What the page knows, and how each of the rig's events changes it.

const MOST_EVENTS = 50;
const MOST_IDLE_READINGS = 600;

/**
 * A run as the panels draw it, live or past. `final` says that it has been read from its folder,
 * which adds `settings`, `remarks` and the `parts` of a joint result.
 */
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
  /** Readings between runs, oldest first. */
  idle: [],
  live: emptyRun(undefined, []),
  /** A past run that is shown in place of the live one. */
  opened: null,
  /** Past results drawn over the curve: {id, colour, findings}. */
  overlays: [],
};

export function shownRun() {
  return store.opened ?? store.live;
}

/** Whether the sensors are being read with no run under way. */
export function isWatching() {
  const { link, info, state } = store;
  return (
    link === "open" && info.takes_forms && ["idle", "settling", "tripped"].includes(state?.phase)
  );
}

export function isSampling() {
  return store.link === "open" && ["heating", "cooling"].includes(store.state?.phase);
}

/** What a folder's traces.json makes of a run. */
export function savedRun(id, { readings, model, further, result, ...rest }) {
  const parts = [{ readings, model }, ...further];
  return { ...emptyRun(id), ...rest, ...parts[0], parts, findings: result, final: true };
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
      Object.assign(store, { link: "open", info: data, events: [], idle: [] });
      break;
    case "begin":
      store.live = { ...emptyRun(data.run, data.sensors), duration_s: data.duration_s };
      break;
    case "state":
      // What was read before a run says nothing of the bench after it.
      if (data.phase === "starting") store.idle = [];
      store.state = data;
      break;
    case "health":
      store.health = data;
      break;
    case "idle":
      store.idle = [...store.idle, data].slice(-MOST_IDLE_READINGS);
      break;
    case "estimate":
      store.live.findings = data;
      break;
    case "result": // That of a series has a folder of its own, and follows that of its last run.
      store.live = { ...store.live, id: data.run, findings: data, final: false };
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
