import { Flood } from "hoplab/flood.js";
import { LabRecord } from "hoplab/record.js";
import { Asker } from "hoplab/source.js";

/** @param {Partial<Overlay>[]} parts @returns {Overlay} */
export const joined = (parts) => ({
  regions: parts.flatMap((part) => part.regions ?? []),
  lines: parts.flatMap((part) => part.lines ?? []),
  notes: parts.flatMap((part) => part.notes ?? []),
  tables: parts.flatMap((part) => part.tables ?? []),
  legend: parts.flatMap((part) => part.legend ?? []),
  audiences: parts.flatMap((part) => part.audiences ?? []),
});

/** The chosen view of a protocol at the playhead. The page draws it without knowing the protocol. */
export class Overlays {
  /** The same object for as long as it has the same content. */
  current = joined([]);
  /** Changes with it. */
  version = 0;
  /** @type {OverlayAnswer | null} */
  answer = null;
  /** The flood that is being followed. @type {Flood | null} */
  flood = null;
  /** @type {Asker<OverlayAnswer>} */
  #answers;
  #content = "";
  #facts = "";

  /** @param {LabRecord} record @param {Source} source @param {ViewTitle[]} views @param {() => void} redraw */
  constructor(record, source, views, redraw) {
    this.record = record;
    this.source = source;
    this.views = views;
    this.#answers = new Asker(redraw);
  }

  /** @param {Choice} choice @param {number} at */
  update({ view, node, prefix, topic }, at) {
    const { record } = this;
    const heard = `${record.messagesUpTo(at)} ${record.cursor.messages} ${record.packetsUpTo(at)} ${record.cursor.packets} `;
    // With no view, only the list of views is wanted. That follows the configuration, and the groups that hosts report.
    const listed = `${record.topologyVersion} ${record.topology.multicast && record.messagesUpTo(at)}`;
    const version = view === null ? listed : `${record.versionAt(at)} ${heard} ${node} ${prefix}`;
    const answer = this.#answers.get(view ?? "", version, () => this.source.overlay(view ?? "", node, prefix, at));
    if (topic === null) this.flood = null;
    else if (this.flood?.topic !== topic || !this.flood.isCurrent()) this.flood = new Flood(record, topic);
    const facts = topic === null ? "" : `${topic} ${heard}`;
    if (answer === this.answer && facts === this.#facts) return;
    this.answer = answer;
    this.#facts = facts;
    this.views = answer?.views ?? this.views;
    const whole = joined(answer?.parts ?? []);
    const next = this.flood ? joined([{ regions: whole.regions }, this.flood.overlay(at, whole.audiences)]) : whole;
    const content = JSON.stringify(next);
    if (content === this.#content) return;
    this.#content = content;
    this.current = next;
    this.version++;
  }
}
