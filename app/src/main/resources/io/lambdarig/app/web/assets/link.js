// The page's side of the connection: events in, commands and files out.

const COMMAND_TIMEOUT_MS = 4000;
const SILENCE_MS = 8000; // Longer than the relay's own patience, so this only catches its death.

/** Calls `take(name, data)` for each of the rig's events, and with "lost" when they stop. */
export function follow(take) {
  let port;
  let silence;
  const expectNews = () => {
    clearTimeout(silence);
    silence = setTimeout(() => {
      take("lost", {});
      join();
    }, SILENCE_MS);
  };
  const leave = () => {
    clearTimeout(silence);
    port?.postMessage("leave");
    port?.terminate?.();
  };
  const join = () => {
    leave();
    const script = "assets/relay.js";
    port = window.SharedWorker ? new SharedWorker(script).port : new Worker(script);
    port.onmessage = ({ data: news }) => {
      expectNews();
      news.forEach(({ name, data }) => take(name, data));
    };
    port.postMessage("join");
    expectNews();
  };
  // A tab that is put away reads no messages, and they would pile up.
  window.addEventListener("pagehide", leave);
  window.addEventListener("pageshow", (event) => event.persisted && join());
  document.addEventListener("freeze", leave);
  document.addEventListener("resume", join);
  join();
}

const post = (fields) => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(fields),
});

/** Asks for something to be done, and gives the reason if it is not. Throws if no answer comes. */
export async function order(address, fields) {
  const signal = AbortSignal.timeout(COMMAND_TIMEOUT_MS);
  const response = await fetch(address, { ...post(fields), signal });
  if (response.ok) return "";
  const isAck = response.headers.get("Content-Type") === "application/json";
  return isAck ? (await response.json()).reason : response.text();
}

export const command = (fields) => order("api/command", { id: `page-${Date.now()}`, ...fields });

export function runFile(run, name) {
  return `api/runs/${encodeURIComponent(run)}/${name}`;
}

/** Fetches JSON, by POST if there are fields. The message of an error is fit to show. */
export async function load(address, fields) {
  const response = await fetch(address, fields && post(fields)).catch(() => {
    throw new Error("The rig does not answer.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
