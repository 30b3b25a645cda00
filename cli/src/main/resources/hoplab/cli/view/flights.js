import { part } from "hoplab/dom.js";
import { carriedBy } from "hoplab/field-tree.js";
import { angleOf, between, reach, towards, translate } from "hoplab/geometry.js";
import { LabMap } from "hoplab/map.js";
import { LabRecord } from "hoplab/record.js";

const FLIGHT_MILLIS = 1400;
const MOST_SHOWN = 80;
/** On a paused map, the latest updates stay by their links for this long. */
const LINGER_MILLIS = 1000;

/** The packets on their links. A real one takes a millisecond, so they fly by the viewer's clock. */
export class Flights {
  /** @type {{message: Message, launched: number}[]} */
  #flying = [];
  #seenUpTo = Number.POSITIVE_INFINITY;
  #still = matchMedia("(prefers-reduced-motion: reduce)");

  /** @param {LabRecord} record @param {LabMap} map @param {Choose} choose */
  constructor(record, map, choose) {
    this.record = record;
    this.map = map;
    this.choose = choose;
  }

  /** @param {Choice} choice @param {number} at @param {boolean} playing */
  draw(choice, at, playing) {
    const now = performance.now();
    const moving = playing && !this.#still.matches;
    const { record } = this;
    const latest = Math.max(
      record.messages[record.messagesUpTo(at) - 1]?.atMillis ?? 0,
      record.packets.slice(0, record.packetsUpTo(at)).findLast((each) => each.drawn)?.atMillis ?? 0,
    );
    const since = moving ? this.#seenUpTo : Math.max(latest - 1, at - LINGER_MILLIS);
    // On a crowded map they would hide what a protocol draws.
    const shown = this.map.scene.detail === "full" || (choice.view === null && choice.prefix === null) ? MOST_SHOWN : 0;
    const sent = [
      ...record.messages.slice(record.messagesUpTo(since), record.messagesUpTo(at)),
      ...record.packets.slice(record.packetsUpTo(since), record.packetsUpTo(at)).filter((each) => each.drawn),
    ].filter((message) => choice.topic === null || carriedBy(message.tree).has(choice.topic));
    const fresh = sent.slice(Math.max(0, sent.length - shown)).map((message) => ({ message, launched: now }));
    const all = [...(moving ? this.#flying.filter((flight) => now - flight.launched < FLIGHT_MILLIS) : []), ...fresh];
    this.#flying = d3
      .groups(all, ({ message }) => `${message.segment} ${message.node} ${moving ? message.atMillis : ""}`)
      .flatMap(([, same]) => same.slice(-1))
      .slice(-MOST_SHOWN);
    this.#seenUpTo = at;
    // Moving ones pass beneath nodes and labels, so that they never catch a click that was meant for those.
    const layer = part("flights", SVGGElement);
    if (moving && layer.nextElementSibling === null) part("segments", SVGGElement).before(layer);
    else if (!moving && layer.nextElementSibling !== null) part("region-labels", SVGGElement).after(layer);
    const places = this.#flying.flatMap(({ message, launched }) =>
      this.#places(message, moving ? (now - launched) / FLIGHT_MILLIS : null).map((place) => ({ message, place })),
    );
    d3.select("#flights")
      .selectAll("use")
      .data(places)
      .join("use")
      .attr("href", "#envelope")
      .attr(
        "class",
        ({ message }) => `flight ${message.protocol ? "" : "data"} ${message === choice.message ? "chosen" : ""}`,
      )
      .attr("transform", ({ place }) => translate(place))
      // Not "click": a flight has moved on by the time the button comes up.
      .on("pointerdown", (_, { message }) => this.choose({ message, tab: "updates" }));
    if (!moving) this.#flying = [];
  }

  /** @param {Message} message @param {number | null} progress from 0 to 1, or null for at rest @returns {Point[]} */
  #places(message, progress) {
    const cable = this.map.scene.cables[message.segment];
    if (!cable || cable.hidden) return [];
    const sender = this.map.scene.icon(message.node);
    const listeners = cable.ends.filter((end) => end.node.name !== message.node).map((end) => end.icon);
    if (progress === null) return [towards(sender, cable, reach(sender, angleOf(sender, cable)) + 10)];
    if (progress < 0.5 || listeners.length === 0) return [between(sender, cable, Math.min(1, progress * 2))];
    return listeners.map((listener) => between(cable, listener, progress * 2 - 1));
  }
}
