const NUDGES = new Map([
  ["ArrowLeft", [-12, 0]],
  ["ArrowRight", [12, 0]],
  ["ArrowUp", [0, -12]],
  ["ArrowDown", [0, 12]],
]);

/**
 * Lets the mouse and the keyboard choose things on the map and, with `move`, move them by pixels.
 * @template T
 * @param {{choose: (thing: T, byMouse: boolean) => void, move?: (thing: T, dx: number, dy: number) => void, focus?: (thing: T | null) => void}} actions
 * @returns {import("hoplab/shapes.js").Prepare<T>}
 */
export function operable({ choose, move, focus }) {
  return (things) => {
    things.attr("tabindex", 0).attr("role", "button");
    things.on("click", (_, thing) => choose(thing, true));
    things.on("focus", function (_, thing) {
      if (this.matches(":focus-visible")) focus?.(thing);
    });
    things.on("blur", () => focus?.(null));
    things.on("keydown", (/** @type {KeyboardEvent} */ event, thing) => {
      const [dx, dy = 0] = (event.shiftKey && NUDGES.get(event.key)) || [];
      if (dx !== undefined) move?.(thing, dx, dy);
      else if (event.key === "Enter" || event.key === " ") choose(thing, false);
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
    if (!move) return;
    const drag = /** @type {d3.DragBehavior<SVGGElement, T, unknown>} */ (d3.drag()).clickDistance(4);
    let dragging = false;
    drag
      .subject((event) => ({ x: event.x, y: event.y }))
      .on("start", () => {
        dragging = false;
      });
    things.call(
      drag.on("drag", function (event) {
        const [dx, dy] = dragging ? [event.dx, event.dy] : [event.x - event.subject.x, event.y - event.subject.y];
        // A hand that shakes in a click moves nothing.
        dragging ||= Math.hypot(dx, dy) > 4;
        if (dragging) move(/** @type {T} */ (d3.select(this).datum()), dx, dy);
      }),
    );
  };
}
