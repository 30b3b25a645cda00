import { part } from "./dom.js";
import { towards, translate } from "./geometry.js";
import { LabMap } from "./map.js";
import { LabRecord } from "./record.js";

const FLIGHT_MILLIS = 1400;
const MOST_SHOWN = 80;
/** On a paused map, the latest updates stay by their links for this long. */
const LINGER_MILLIS = 1000;

/** The protocols' messages on their links. A real one takes a millisecond, so they fly by the viewer's clock. */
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
    const end = this.record.messagesUpTo(at);
    const latest = this.record.messages[end - 1]?.atMillis ?? 0;
    const first = Math.max(
      end - MOST_SHOWN,
      this.record.messagesUpTo(moving ? this.#seenUpTo : Math.max(latest - 1, at - LINGER_MILLIS)),
    );
    const fresh = this.record.messages.slice(first, end).map((message) => ({ message, launched: now }));
    const all = [...(moving ? this.#flying.filter((flight) => now - flight.launched < FLIGHT_MILLIS) : []), ...fresh];
    this.#flying = d3
      .groups(all, ({ message }) => `${message.segment} ${message.node} ${moving ? message.atMillis : ""}`)
      .flatMap(([, same]) => same.slice(-1))
      .slice(-MOST_SHOWN);
    this.#seenUpTo = at;
    // Moving ones pass beneath nodes and labels, so that they never catch a click that was meant for those.
    const layer = part("flights", SVGGElement);
    if (moving && layer.nextElementSibling === null) part("segments", SVGGElement).before(layer);
    else if (!moving && layer.nextElementSibling !== null) part("nodes", SVGGElement).after(layer);
    const places = this.#flying.flatMap(({ message, launched }) =>
      this.#places(message, moving ? (now - launched) / FLIGHT_MILLIS : null).map((place) => ({ message, place })),
    );
    d3.select("#flights")
      .selectAll("use")
      .data(places)
      .join("use")
      .attr("href", "#envelope")
      .attr("class", ({ message }) => (message === choice.message ? "flight chosen" : "flight"))
      .attr("transform", ({ place }) => translate(place))
      // Not "click": a flight has moved on by the time the button comes up.
      .on("pointerdown", (_, { message }) => this.choose({ message, tab: "updates" }));
    if (!moving) this.#flying = [];
  }

  /** @param {Message} message @param {number | null} progress from 0 to 1, or null for at rest @returns {Point[]} */
  #places(message, progress) {
    const segment = this.map.segments[message.segment];
    if (!segment) return [];
    const sender = this.map.place(message.node);
    const listeners = segment.ends
      .filter((end) => end.node.name !== message.node)
      .map((end) => this.map.place(end.node.name));
    const along = (/** @type {Point} */ from, /** @type {Point} */ to, /** @type {number} */ share) =>
      towards(from, to, share * Math.hypot(to.x - from.x, to.y - from.y));
    if (progress === null) return [towards(sender, segment, 58, 26)];
    if (progress < 0.5 || listeners.length === 0) return [along(sender, segment, Math.min(1, progress * 2))];
    return listeners.map((listener) => along(segment, listener, progress * 2 - 1));
  }
}
