// A worker that holds one event stream for all the tabs of a browser. Browsers allow six
// connections to a site, so with a stream for each tab the sixth would leave none for Stop.

const SILENCE_MS = 5000; // The rig speaks at least once a second.
const RETRY_MS = 1500;

const tabs = new Set();
let current = new AbortController();

function tell(news) {
  tabs.forEach((tab) => tab.postMessage(news));
}

function parse(block) {
  const [, name, data] = /^event: (\w+)\ndata: ([^]*)$/.exec(block);
  return { name, data: JSON.parse(data) };
}

async function listen(signal, heard) {
  const response = await fetch("../api/events", { signal });
  if (!response.ok) {
    return { status: response.status, reason: await response.text() };
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    heard();
    const blocks = (rest + part.value).split("\n\n");
    rest = blocks.pop();
    tell(blocks.map(parse));
  }
  return {};
}

/** Begins a new stream, which opens with the whole history, and keeps it up. */
async function connect() {
  current.abort();
  if (tabs.size === 0) return;
  const attempt = (current = new AbortController());
  let silence;
  const heard = () => {
    clearTimeout(silence);
    silence = setTimeout(() => attempt.abort(), SILENCE_MS);
  };
  heard();
  const ending = await listen(attempt.signal, heard).catch(() => ({}));
  clearTimeout(silence);
  if (attempt === current) {
    tell([{ name: "lost", data: ending }]);
    setTimeout(() => attempt === current && connect(), RETRY_MS);
  }
}

function welcome(tab) {
  tab.onmessage = ({ data }) => {
    if (data === "join") tabs.add(tab);
    else tabs.delete(tab);
    if (data === "join" || tabs.size === 0) connect();
  };
}

if ("onconnect" in self) self.onconnect = (event) => welcome(event.ports[0]);
else welcome(self);
