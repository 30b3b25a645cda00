/**
 * Children that are strings go in as text, so that nothing from a lab file can become markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => void} action @param {Record<string, string>} attributes */
export function button(label, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", action);
  return made;
}

/** @template {Element} T @param {string} id @param {new () => T} type @returns {T} */
export function part(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @type {WeakMap<Element, string>} */
const filledWith = new WeakMap();

/**
 * Builds a container's content anew only when its key changes, and keeps the keyboard's place in it.
 * @param {Element} container @param {unknown[]} facts @param {() => (Node | string)[]} build
 */
export function fill(container, facts, build) {
  const key = JSON.stringify(facts);
  if (filledWith.get(container) === key) return;
  filledWith.set(container, key);
  const focused = container.contains(document.activeElement) ? document.activeElement : null;
  container.replaceChildren(...build());
  if (focused) {
    const stops = [...container.querySelectorAll("button")];
    (stops.find((each) => each.textContent === focused.textContent) ?? stops[0])?.focus({ preventScroll: true });
  }
}

/** @param {Element} target @param {string} text */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @param {string[]} headings @param {HTMLTableRowElement[]} rows */
export function table(headings, rows) {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
}

/** @param {(Node | string)[]} cells @param {Record<string, string>} attributes */
export function tableRow(cells, attributes = {}) {
  return element("tr", attributes, ...cells.map((cell) => element("td", {}, cell)));
}

/** Hands a file to the browser to save. @param {string} name @param {Blob} content */
export function download(name, content) {
  const address = URL.createObjectURL(content);
  element("a", { href: address, download: name }).click();
  URL.revokeObjectURL(address);
}

/** @param {string} text */ export const hint = (text) => element("p", { class: "hint" }, text);

/** @param {number} millis */
export const moment = (millis) => `${(Math.floor(millis) / 1000).toFixed(3)} s`;

/** A note on the row above it. @param {string} text @param {number} columns */
export const rowBelow = (text, columns, look = "") =>
  element("tr", { class: `${look} below` }, element("td", { colspan: `${columns}` }, text));
