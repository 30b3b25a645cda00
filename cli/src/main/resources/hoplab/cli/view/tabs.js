import { button, element, fill, hint, moment, part } from "./dom.js";
import { drawFields } from "./field-tree.js";
import { LabRecord } from "./record.js";
import { WhyPane } from "./why.js";

const LINES_SHOWN = 60;
/** @type {Choice["tab"][]} */
const TABS = ["changes", "updates", "why"];

/** The newest first. @template T @param {T[]} items @param {number} end @param {(item: T) => boolean} wanted */
function latestOf(items, end, wanted) {
  const found = [];
  for (let at = end - 1; at >= 0 && found.length < LINES_SHOWN; at--) {
    const item = items[at];
    if (item && wanted(item)) found.push(item);
  }
  return found;
}

/** @param {number} at @param {string} who @param {string} text @param {() => void} action */
function logLine(at, who, text, action, kind = "") {
  const line = button("", action, { class: `entry ${kind}` });
  line.append(element("time", {}, moment(at)), element("b", {}, who), element("span", {}, text));
  return line;
}

/** What has happened up to the playhead: changes, updates, and why a route is there. */
export class Tabs {
  #box = part("pane", HTMLElement);

  /** @param {LabRecord} record @param {WhyPane} why @param {Choose} choose @param {(at: number) => void} seek */
  constructor(record, why, choose, seek) {
    this.record = record;
    this.why = why;
    this.choose = choose;
    this.seek = seek;
    TABS.forEach((tab, number) => {
      const handle = part(`tab-${tab}`, HTMLButtonElement);
      handle.addEventListener("click", () => choose({ tab, message: null }));
      handle.addEventListener("keydown", ({ key }) => {
        if (key !== "ArrowLeft" && key !== "ArrowRight") return;
        const next = part(`tab-${TABS.at((number + (key === "ArrowLeft" ? -1 : 1)) % TABS.length)}`, HTMLButtonElement);
        next.focus();
        next.click();
      });
    });
  }

  /** @param {Choice} choice @param {number} at */
  draw(choice, at) {
    for (const tab of TABS) part(`tab-${tab}`, HTMLButtonElement).ariaSelected = `${tab === choice.tab}`;
    if (choice.tab === "why") this.why.draw(this.#box, choice, at);
    else if (choice.tab === "changes") this.#drawChanges(choice, at);
    else if (choice.message) this.#drawMessage(choice.message, choice.prefix);
    else this.#drawUpdates(choice, at);
  }

  /** @param {Choice} choice @param {number} at */
  #drawChanges({ node, prefix }, at) {
    const { record } = this;
    const checks = record.steps
      .filter((step) => step.result === "pass" || step.result === "fail")
      .map((step) => ({ ...step, at: Math.round((step.atSeconds + step.seconds) * 1000) }))
      .filter((step) => step.at <= at);
    fill(this.#box, ["changes", node, prefix, record.versionAt(at), checks.length], () => {
      const wanted = (/** @type {LabEvent} */ [, kind, who, subject, text]) =>
        kind === "fault" || (text !== "" && (prefix === null ? node === null || who === node : subject === prefix));
      const events = latestOf(record.events, record.countUpTo(at), wanted).map(([time, kind, who, , text]) => ({
        time,
        kind: `${kind}`,
        who: who || "⚑",
        text,
      }));
      const results = checks.reverse().map((step) => ({
        time: step.at,
        kind: step.result,
        who: step.result === "pass" ? "✓" : "✕",
        text: `${step.step}${step.detail && `: ${step.detail}`}`,
      }));
      const lines = d3.sort([...events, ...results], (line) => -line.time).slice(0, LINES_SHOWN);
      return [
        hint(`Newest first, ${prefix ? `for ${prefix}` : node ? `in ${node}` : "in the whole lab"}.`),
        ...lines.map(({ time, who, text, kind }) => logLine(time, who, text, () => this.seek(time), kind)),
      ];
    });
  }

  /** @param {Choice} choice @param {number} at */
  #drawUpdates({ node, segment }, at) {
    const { record } = this;
    const end = record.messagesUpTo(at);
    fill(this.#box, ["updates", node, segment, end, record.messages[end - 1]?.atMillis], () => {
      const segments = node === null ? [segment] : (record.nodes.get(node)?.ports.map((port) => port.segment) ?? []);
      const messages = latestOf(record.messages, end, (message) =>
        segments.some((each) => each === null || each === message.segment),
      );
      const lines = messages.map((message) =>
        logLine(
          message.atMillis,
          message.node,
          `${message.tree.summary}, on ${record.topology.segments[message.segment]?.name}`,
          () => this.choose({ message }),
        ),
      );
      return lines.length > 0 ? lines : [hint(`No ${record.protocolNames} message is recorded here by this time.`)];
    });
  }

  /** @param {Message} message @param {string | null} prefix */
  #drawMessage(message, prefix) {
    const { topology } = this.record;
    fill(this.#box, [message, prefix], () => [
      element(
        "p",
        { class: "summary" },
        `${message.node} sent this on ${topology.segments[message.segment]?.name} at ${moment(message.atMillis)}. `,
        button("All updates", () => this.choose({ message: null }), { class: "link" }),
      ),
      ...drawFields(message, prefix),
    ]);
  }
}
