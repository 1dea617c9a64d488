// Keeps what is open or pinned where the reader can see it: in its window, and clear of all that lies over the page.
(() => {
  "use strict";
  const { state, marks, explorer, clamp } = storygen;
  const AIR = 12; // around what is shown, in pixels
  const AHEAD = 60; // and to the right of it, where the reader has asked to go there
  const ENOUGH = 160; // with less of a window's height in sight, the page scrolls
  const SAMPLES = 24; // across a window, to find where a line passes through it
  const LEGIBLE_FROM = 0.55;
  const inSight = { top: -Infinity, bottom: Infinity }; // of a frame, as far as the page around it shows it
  let touched;

  // Where on the screen the dock, the selection's bar or a phone's details begin.
  function floor() {
    const topOf = (part) => ({ fixed: part.getBoundingClientRect().top, sticky: innerHeight - part.offsetHeight })[getComputedStyle(part).position];
    return Math.min(inSight.bottom, ...[...explorer.querySelectorAll(".dock, .selection, .details:not(:empty)")].map((part) => topOf(part) ?? innerHeight));
  }

  // From where to where in its window a pane is seen.
  function seenPart(pane) {
    const { head, height } = pane.frame();
    const { top } = pane.viewport.getBoundingClientRect();
    return [Math.max(head, -top, inSight.top - top), Math.min(height, floor() - top)];
  }

  const extent = ([from, to]) => to - from;
  const wholePart = (pane) => [pane.frame().head, pane.frame().height];
  const isSeen = (pane) => extent(seenPart(pane)) >= Math.min(ENOUGH, extent(wholePart(pane)));

  // Of several panes, the one that the reader is looking at.
  function leadingPane() {
    const panes = storygen.shownPanes();
    if (panes.length < 2) return storygen.mainPane();
    return [touched, ...panes].find((pane) => panes.includes(pane) && isSeen(pane)) ?? panes[0];
  }

  // The point of a pinned line that is nearest to the middle of the window, counting in the window's proportions.
  function pinnedPoint(pane, pins) {
    const { width, height, head, zoom } = pane.frame();
    const centre = pane.centre();
    const xs = Array.from({ length: SAMPLES + 1 }, (_, index) => centre.x + ((index / SAMPLES - 0.5) * width) / zoom);
    const distance = ({ x, y }) => Math.max(Math.abs(x - centre.x) / width, Math.abs(y - centre.y) / (height - head));
    return pins.flatMap((pin) => xs.map((x) => pane.paths[pin].pointNear(x))).sort((a, b) => distance(a) - distance(b))[0];
  }

  // The open mark, or else the pinned lines. A target is a point, a `length` to its right, and `spans` of y around
  // it, of which the first that fits is shown too.
  function subjectOf(pane) {
    const pins = state.pins.filter((pin) => pane.lineElements[pin]);
    const heights = (some, x) => some.map((pin) => pane.paths[pin].yAt(x)).filter(Number.isFinite);
    const around = (...ys) => [Math.min(...ys), Math.max(...ys)];
    const box = state.mark === null ? null : pane.markBox(state.mark);
    if (box) {
      const ends = [box.y, box.y + box.height];
      const [y = box.y + box.height / 2] = heights(pins.filter((pin) => marks[state.mark].lines.includes(pin)), box.x + 1);
      return { x: box.x, y, length: box.width, spans: [around(...ends, ...heights(pins, box.x + 1)), ends] };
    }
    const point = pinnedPoint(pane, pins);
    return point && { ...point, spans: [around(point.y, ...heights(pins, point.x))] };
  }

  function isAway(pane) {
    const { x, y, length = 0, spans } = subjectOf(pane) ?? {};
    const { width, height, head, left, top, zoom } = pane.frame();
    const [upper, lower] = length ? spans.at(-1) : [y, y];
    return left + (x + length) * zoom < 0 || left + x * zoom > width || top + lower * zoom < head || top + upper * zoom > height;
  }

  // Scrolls the window so that the target is in `part` of it, unless it is. The result is the span of y that counts.
  function bring(pane, { x, y, length = 0, spans = [] }, part, ahead) {
    const { width, left, top, zoom } = pane.frame();
    const gutter = Math.min(200, width * 0.3);
    const shownLength = Math.min(length * zoom, width - gutter - 20);
    const start = left + x * zoom;
    const span = spans.find((each) => extent(each) * zoom <= extent(part) - 2 * AIR) ?? [y, y];
    const [upper, lower] = span.map((each) => top + each * zoom);
    pane.viewport.scrollBy(
      start >= gutter && start + shownLength <= width - ahead ? 0 : start - Math.max(gutter, (width - shownLength) / 2),
      upper >= part[0] + AIR && lower <= part[1] - AIR ? 0 : (upper + lower - part[0] - part[1]) / 2,
    );
    return span;
  }

  // The page scrolls only where the window alone cannot do it, so that buttons stay under the pointer.
  function show(locate, { leading = leadingPane(), ahead = AIR, still = false } = {}) {
    const target = locate(leading);
    const box = () => leading.viewport.getBoundingClientRect();
    const needed = Math.min(extent(target?.spans?.at(-1) ?? [0, 0]) * leading.zoom + 2 * AIR, extent(wholePart(leading)));
    if (target && !still && (!isSeen(leading) || extent(seenPart(leading)) < needed)) scrollBy(0, Math.min(box().top, Math.ceil(box().bottom - floor())));
    for (const pane of storygen.shownPanes()) {
      const own = pane === leading ? target : locate(pane);
      if (!own) continue;
      const span = bring(pane, own, isSeen(pane) ? seenPart(pane) : wholePart(pane), ahead);
      pane.settled = pane.position();
      if (pane !== leading || still) continue;
      const [upper, lower] = span.map((y) => box().top + pane.frame().top + y * pane.zoom);
      scrollBy(0, clamp(0, lower + AIR - floor(), upper - AIR));
    }
    Object.assign(state, (leading.onItsOwn ? storygen.mainPane() : leading).view());
    storygen.emit("scroll");
  }

  Object.assign(storygen, {
    floor,
    inSight,
    leadingPane,

    // After a change of view, unless the reader had panned away before it. If `still`, the page does not scroll.
    keepInSight(still = false) {
      if (!state.away && (state.mark !== null || state.pins.length)) show(subjectOf, { still });
    },

    // Goes to the target that `locate` finds in a pane, by default to what is open or pinned.
    reveal(locate = subjectOf, pane) {
      if (storygen.mainPane().zoom < LEGIBLE_FROM) storygen.set({ zoom: null });
      touched = storygen.shownPanes().includes(pane) ? pane : leadingPane();
      show(locate, { leading: touched, ahead: AHEAD });
    },

    // Panes that pan along with another have the lines at other heights.
    followSubject(leader, follower) {
      const target = !isAway(leader) && subjectOf(follower);
      if (!target) return;
      const { head, height, top, zoom } = follower.frame();
      const y = top + target.y * zoom;
      follower.viewport.scrollTop += y - clamp(y, head + 2 * AIR, height - 2 * AIR);
      follower.settled = follower.position();
    },
  });

  storygen.equip((pane) => {
    for (const name of ["pointerdown", "focusin"]) pane.window.addEventListener(name, () => (touched = pane));
  });
  storygen.on("scroll mark pins", () => (state.away = storygen.shownPanes().length > 0 && isAway(leadingPane())));
})();
