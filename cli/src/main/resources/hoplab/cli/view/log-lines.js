import { button, element, moment } from "hoplab/dom.js";

export const LINES_SHOWN = 60;

/** The newest first. @template T @param {T[]} items @param {number} end @param {(item: T) => boolean} wanted */
export function latestOf(items, end, wanted) {
  const found = [];
  for (let at = end - 1; at >= 0 && found.length < LINES_SHOWN; at--) {
    const item = items[at];
    if (item && wanted(item)) found.push(item);
  }
  return found;
}

/** @param {number} at @param {string} who @param {string} text @param {() => void} action */
export function logLine(at, who, text, action, kind = "") {
  const line = button("", action, { class: `entry ${kind}` });
  line.append(element("time", {}, moment(at)), element("b", {}, who), element("span", {}, text));
  return line;
}
