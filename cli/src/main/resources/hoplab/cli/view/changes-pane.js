import { fill, hint } from "hoplab/dom.js";
import { LINES_SHOWN, latestOf, logLine } from "hoplab/log-lines.js";
import { LabRecord } from "hoplab/record.js";

/** The events and the scenario's checks up to the playhead. */
export class ChangesPane {
  /** @param {LabRecord} record @param {(at: number) => void} seek */
  constructor(record, seek) {
    this.record = record;
    this.seek = seek;
  }

  /** @param {HTMLElement} box @param {Choice} choice @param {number} at */
  draw(box, { node, prefix }, at) {
    const { record } = this;
    const checks = record.steps
      .filter((step) => step.result === "pass" || step.result === "fail")
      .map((step) => ({ ...step, at: Math.round((step.atSeconds + step.seconds) * 1000) }))
      .filter((step) => step.at <= at);
    fill(box, ["changes", node, prefix, record.versionAt(at), checks.length], () => {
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
}
