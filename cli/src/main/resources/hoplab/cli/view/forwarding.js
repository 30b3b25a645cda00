import { covering } from "hoplab/prefixes.js";
import { LabRecord } from "hoplab/record.js";

/**
 * What a router does with packets for a prefix.
 * @typedef {object} Fate
 * @property {Route | undefined} route
 * @property {boolean} covered whether the route is that of a shorter prefix
 * @property {{segment: number, to: string | null}[]} arrows
 * @property {"" | "loop" | "black hole" | "no route"} mark
 */

/** @param {LabRecord} record @param {string} prefix @param {number} at @returns {Map<string, Fate>} */
export function fatesOf(record, prefix, at) {
  const candidates = covering(prefix, record.prefixes);
  const running = record.routers.filter((router) => !record.isStopped(router.name, at));
  const fates = new Map(running.map((router) => [router.name, fateOf(record, router, candidates, at)]));
  for (const [name, fate] of fates) {
    for (const { to } of fate.arrows) {
      const next = fates.get(to ?? "");
      if (next?.mark === "no route") next.mark = "black hole";
    }
    if (comesBack(fates, name)) fate.mark = "loop";
  }
  return fates;
}

/** @param {LabRecord} record @param {LabNode} router @param {string[]} candidates @param {number} at @returns {Fate} */
function fateOf(record, router, candidates, at) {
  const used = candidates.find((each) => record.route(router.name, each, at));
  const route = used === undefined ? undefined : record.route(router.name, used, at);
  /** @type {Fate} */
  const fate = { route, covered: used !== candidates[0], arrows: [], mark: route ? "" : "no route" };
  route?.[1].forEach((address, path) => {
    const port = router.ports.find((each) => each.name === route[2][path]);
    if (address === "discard") fate.mark = "black hole";
    if (!port || port.segment < 0) return;
    const next = record.members[port.segment]?.find((end) => end.port.address === address);
    const muted = record
      .faults(at)
      ?.impairments.some(
        (each) => each.segment === port.segment && each.loss >= 1 && (each.from ?? router.name) === router.name,
      );
    const arrives = next && !muted && !record.cutOf(port.segment, at) && !record.isDown(next.node.name, next.port, at);
    fate.arrows.push({ segment: port.segment, to: arrives ? next.node.name : null });
    if (!arrives) fate.mark = "black hole";
  });
  return fate;
}

/** @param {Map<string, Fate>} fates @param {string} start */
function comesBack(fates, start) {
  const reached = new Set([start]);
  for (const name of reached) {
    for (const { to } of fates.get(name)?.arrows ?? []) {
      if (to === start) return true;
      if (to !== null) reached.add(to);
    }
  }
  return false;
}

/** @param {Map<string, Fate>} fates @returns {Line[]} */
export const arrowsOf = (fates) =>
  [...fates].flatMap(([from, { arrows, mark }]) =>
    arrows.map((arrow) => ({ ...arrow, from, style: mark ? "BAD" : "PATH", directed: true, label: "" })),
  );
