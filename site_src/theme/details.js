// What a meeting, trip or line is: in a tooltip under the pointer, or in a card that stays open.
(() => {
  "use strict";
  const { state, lines, marks, element, explorer, clamp } = storygen;
  const MOST_NAMES = 16; // in a tooltip; the card lists all
  const GAP = 10; // around the card, in pixels
  const LEAST_ROOM = 320; // to get this much, the card may hang out of a low window
  const SAMPLE = 20; // between the points at which it is kept off a line
  const tooltip = explorer.appendChild(element("div", "tooltip"));
  const card = explorer.appendChild(element("div", "details"));
  let described;
  tooltip.hidden = true;
  tooltip.setAttribute("aria-hidden", "true");
  tooltip.inert = true; // it may hold a card's buttons
  card.setAttribute("role", "status");

  function prose(tag, className, text) {
    return Object.assign(element(tag, className, text), { dir: "auto" });
  }

  function factList(facts) {
    return element("dl", "detail-facts", ...facts.flatMap(([label, value]) => [element("dt", "", label), element("dd", "", element("bdi", "", value))]));
  }

  function describeMark(mark, names) {
    return [
      prose("p", "detail-title", mark.title),
      ...(mark.facts.length ? [factList(mark.facts)] : []),
      ...(storygen.isStory ? [] : [storygen.describeTrip(mark)]),
      element("p", "detail-lines", ...names),
      ...(mark.note ? [prose("p", "detail-note", mark.note)] : []),
    ];
  }

  // The name of a mark's line, with how much is spoken in it.
  function memberOf(mark, place) {
    const spoken = mark.spoken[place];
    return [...storygen.nameOf(lines[mark.lines[place]]), ...(spoken ? [" ", element("span", "spoken", spoken)] : [])];
  }

  function plainNames(mark) {
    const names = mark.lines.slice(0, MOST_NAMES).map((_, place) => element("span", "", ...memberOf(mark, place)));
    return mark.lines.length > MOST_NAMES ? [...names, storygen.say("and {number} more", { number: mark.lines.length - MOST_NAMES })] : names;
  }

  storygen.hideTooltip = () => {
    tooltip.hidden = true;
  };

  storygen.showTooltip = ({ line, mark }, x, y) => {
    if (mark === null ? line === null : mark === state.mark) storygen.hideTooltip();
    else if (mark !== null) storygen.tell(`mark ${mark}`, () => describeMark(marks[mark], plainNames(marks[mark])), x, y);
    else storygen.tell(`line ${line}`, () => [element("p", "detail-title", ...storygen.nameOf(lines[line])), factList(lines[line].facts)], x, y);
  };

  // `describe` makes the tooltip's content, and is called only when the `key` is a new one.
  storygen.tell = (key, describe, x, y) => {
    tooltip.hidden = false;
    if (key !== described) tooltip.replaceChildren(...describe());
    described = key;
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const left = x + 16 + width < document.documentElement.clientWidth - 8 ? x + 16 : Math.max(8, x - 16 - width);
    const top = y + 20 + height < innerHeight - 8 ? y + 20 : Math.max(8, y - 20 - height);
    tooltip.style.transform = `translate(${Math.round(left)}px, ${Math.round(top)}px)`;
  };

  function pinButton(index, place) {
    const button = element("button", "chip", ...memberOf(marks[state.mark], place));
    button.dataset.pin = index;
    button.setAttribute("aria-pressed", state.pins.includes(index));
    return button;
  }

  function fillCard() {
    const mark = marks[state.mark];
    if (card.contains(document.activeElement)) storygen.mainPane().viewport.focus({ preventScroll: true });
    if (!mark) return card.replaceChildren();
    const close = element("button", "close", "×");
    close.setAttribute("aria-label", storygen.say("Close the details"));
    close.addEventListener("click", () => storygen.set({ mark: null }));
    card.replaceChildren(close, ...describeMark(mark, mark.lines.map(pinButton)));
    storygen.hideTooltip();
  }

  // The points of the pinned lines, or else of the mark's own, as the window shows them.
  function linePoints(pane, { left, top, width, zoom }) {
    const xs = Array.from({ length: width / SAMPLE }, (_, index) => index * SAMPLE);
    return (state.pins.length ? state.pins : marks[state.mark].lines).flatMap((line) => xs.map((x) => [x, top + pane.paths[line].yAt((x - left) / zoom) * zoom]));
  }

  // At that corner of its mark where it hides least, and in sight even when the mark is not. On a phone, the style
  // sheet puts it above the selection's bar.
  function placeCard() {
    if (state.mark === null) return;
    card.style.cssText = `--bar: ${explorer.querySelector(".selection.active")?.offsetHeight ?? 0}px`;
    const pane = storygen.leadingPane();
    const box = pane.markBox(state.mark);
    if (!box || getComputedStyle(card).position === "fixed") return;
    const frame = pane.frame();
    const { left, top, head, width, height, zoom } = frame;
    const [window, outer] = [pane.viewport, explorer].map((part) => part.getBoundingClientRect());
    const lowest = Math.min(storygen.floor() - window.top, Math.max(height, head + LEAST_ROOM));
    const highest = Math.max(head, storygen.inSight.top - window.top, Math.min(-window.top, lowest - LEAST_ROOM));
    card.style.maxHeight = `${Math.max(lowest - highest, LEAST_ROOM / 2) - 2 * GAP}px`;
    const { offsetWidth: wide, offsetHeight: tall } = card;
    const [x0, x1, y0, y1] = [left + box.x * zoom, left + (box.x + box.width) * zoom, top + box.y * zoom, top + (box.y + box.height) * zoom];
    const xs = [x1 + GAP, x0 - GAP - wide].map((x) => clamp(x, GAP, width - wide - GAP));
    const ys = [y1 + GAP, y0 - GAP - tall].map((y) => Math.min(Math.max(y, highest + GAP), lowest - tall - GAP));
    const points = linePoints(pane, frame);
    const overlap = (from, length, least, most) => Math.max(0, Math.min(from + length, most) - Math.max(from, least));
    const hidden = ([x, y]) => overlap(x, wide, x0, x1) * overlap(y, tall, y0, y1) + points.filter(([px, py]) => px > x && px < x + wide && py > y && py < y + tall).length;
    const [[x, y]] = ys.flatMap((y) => xs.map((x) => [x, y])).sort((a, b) => hidden(a) - hidden(b));
    Object.assign(card.style, { left: `${window.left - outer.left + x}px`, top: `${window.top - outer.top + y}px` });
  }

  storygen.on("mark", fillCard);
  storygen.on("mark pins place plot column layout scroll", placeCard);
  storygen.on("pins", () => state.mark !== null && storygen.keepInSight()); // the selection's bar lifts a phone's card
  storygen.on("start", () => addEventListener("scroll", placeCard, { passive: true }));
  storygen.on("layout scroll", storygen.hideTooltip);
})();
