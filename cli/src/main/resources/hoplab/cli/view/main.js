import { Chart } from "./chart.js";
import { Clock } from "./clock.js";
import { part, setText } from "./dom.js";
import { Flights } from "./flights.js";
import { Header } from "./header.js";
import { Inspector } from "./inspector.js";
import { LabMap } from "./map.js";
import { LabRecord } from "./record.js";
import { RouteTable } from "./route-table.js";
import { sourceOf } from "./source.js";
import { Tabs } from "./tabs.js";
import { Timeline } from "./timeline.js";
import { WhyPane } from "./why.js";

/** A hidden tab gets no frames, and must not leap ahead when it comes back. */
const LONGEST_FRAME_MILLIS = 100;

/** @param {string} text */
function tell(text, failed = false) {
  const status = part("status", HTMLElement);
  setText(status, text && `${failed ? "✕ " : ""}${text}`);
  status.classList.toggle("bad", failed);
}

/** A link may open on a view, as in #router=R1&prefix=10.0.1.0/24&at=12.5. @param {LabRecord} record @param {Clock} clock @returns {Choice} */
function openingChoice(record, clock) {
  const wanted = new URLSearchParams(location.hash.slice(1));
  const node = record.nodes.get(wanted.get("router") ?? "")?.name ?? record.routers[0]?.name ?? null;
  const prefix = record.prefixes.find((each) => each === wanted.get("prefix")) ?? null;
  const seconds = Number.parseFloat(wanted.get("at") ?? "");
  clock.toEnd();
  if (Number.isFinite(seconds)) clock.seek(Math.round(seconds * 1000));
  else if (clock.mode === "virtual") clock.togglePlay();
  return { node, segment: null, prefix, message: null, tab: prefix ? "why" : "changes" };
}

/** @param {PageData} data */
async function show(data) {
  const source = sourceOf(data);
  const record = new LabRecord(data.topology);
  setText(part("legend-protocols", HTMLElement), record.protocolNames);
  const clock = new Clock(record, source, data.mode, (text) => tell(text, true));
  await clock.sync();
  const choice = openingChoice(record, clock);
  /** @type {Choose} */
  const choose = (change) => {
    Object.assign(choice, change);
    draw();
  };
  const seek = (/** @type {number} */ at) => clock.seek(at);
  const order = (/** @type {string} */ name, parameters = {}) =>
    clock.order(name, parameters).then(tell, (error) => tell(error.message, true));
  const map = new LabMap(record, choose);
  const flights = new Flights(record, map, choose);
  const timeline = new Timeline(record, clock);
  const views = [
    new Header(record, data.mode, choose, (node) => map.reveal(node), order),
    map,
    new Chart(record, seek),
    new Inspector(record, new RouteTable(record, source, choose, draw), choose, data.mode === "report" ? null : order),
    new Tabs(record, new WhyPane(record, source, draw), choose, seek),
  ];
  function draw() {
    for (const view of views) view.draw(choice, clock.at);
    flights.draw(choice, clock.at, clock.playing);
    timeline.draw();
  }
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape")
      choose(choice.message ? { message: null } : choice.prefix ? { prefix: null } : { node: null, segment: null });
  });
  let last = 0;
  let drawn = "";
  d3.timer((now) => {
    clock.tick(Math.min(LONGEST_FRAME_MILLIS, now - last));
    last = now;
    // A paused page costs nothing until something changes.
    const state = JSON.stringify([
      clock.at,
      clock.playing,
      record.cursor,
      record.now,
      record.gone,
      record.nextStep,
      record.topologyVersion,
      innerWidth,
      innerHeight,
    ]);
    if (clock.playing || state !== drawn) draw();
    drawn = state;
  });
  tell("");
}

show(JSON.parse(part("data", HTMLScriptElement).text)).catch((error) => tell(error.message, true));
