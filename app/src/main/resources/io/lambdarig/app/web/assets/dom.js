// Builds elements. Strings only ever become text nodes, so no name or note can become markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const span = (className, ...children) => element("span", { className }, ...children);

export const row = (...cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));

/** Changes nothing if nothing differs, which keeps focus and selections, and screen readers quiet. */
export function fill(target, ...children) {
  const parent = typeof target === "string" ? byId(target) : target;
  const fresh = parent.cloneNode(false);
  fresh.append(...children);
  if (!fresh.isEqualNode(parent)) parent.replaceChildren(...fresh.childNodes);
}

/** Shows a banner with this text, or hides it if there is none. */
export function banner(id, text) {
  byId(id).hidden = !text;
  fill(id, text);
}

export const option = (value, text) => element("option", { value }, text);

/** A mark in the colour of a series; `colour` names a property of theme.css. */
export function swatch(colour, kind = "") {
  const mark = span(`swatch ${kind}`);
  mark.style.color = `var(${colour})`;
  return mark;
}

export const seriesColour = (index) => `--series-${index % 8}`;
