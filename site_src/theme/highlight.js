// Brings lines and marks forward, as copies over the dimmed drawing.
(() => {
  "use strict";
  const { state, lines, marks } = storygen;

  storygen.marksOfTopic = ({ place, plot, column, findings }) => {
    if (findings) return [...new Set(storygen.duties.findings)].map((index) => marks[index]);
    if (place !== null && state.time !== null) return storygen.marksOfStays();
    if (column !== null) return storygen.marksOfColumn(column);
    return marks.filter((mark) => (place !== null ? mark.places.includes(place) : mark.plots.includes(plot)));
  };

  storygen.isDrawn = (mark) => !storygen.isCut() || Boolean(storygen.mainPane().markElement(mark.index));

  // The marks that the reader has asked about: those of a topic, or where pinned lines meet.
  storygen.foundMarks = () => {
    const least = Math.min(2, state.pins.length);
    const ofPins = () => marks.filter((mark) => mark.lines.filter((line) => state.pins.includes(line)).length >= least);
    return (storygen.hasTopic() ? storygen.marksOfTopic(state) : least ? ofPins() : []).filter(storygen.isDrawn);
  };

  // Null when nothing is singled out.
  storygen.raisedLines = () => {
    const raised = new Set([...state.pins, ...(state.hover === null ? [] : [state.hover])]);
    const members = marks[state.mark]?.lines ?? [];
    if (!members.some((line) => state.pins.includes(line))) for (const line of members) raised.add(line);
    if (state.plot !== null || state.column !== null) for (const mark of storygen.foundMarks()) for (const line of mark.lines) raised.add(line);
    for (const { unit } of storygen.standing?.() ?? []) if (unit.duty) raised.add(unit.index);
    return raised.size || storygen.hasTopic() ? raised : null;
  };

  const marksOf = (indices) => indices.flatMap((index) => lines[index].marks);

  function copyOf(part) {
    const copy = part.cloneNode(true);
    for (const name of ["tabindex", "role", "aria-label", "aria-pressed"]) copy.removeAttribute(name);
    copy.querySelector("[data-character]")?.removeAttribute("data-character");
    return copy;
  }

  // Each copy goes into copies of its ancestors, which may carry a class or a transform.
  function fill(pane, overlay, wantedLines, wantedMarks, shared, place = null) {
    const holders = new Map([[pane.body, document.createDocumentFragment()]]);
    const holderOf = (node) => {
      if (!holders.has(node)) holders.set(node, holderOf(node.parentNode).appendChild(node.cloneNode(false)));
      return holders.get(node);
    };
    for (const part of wantedLines.size || wantedMarks.size || place !== null ? pane.parts : []) {
      const mark = storygen.markOf(part);
      const ofPlace = part.hasAttribute("data-area") && storygen.overview.areas[part.dataset.area] === place;
      if (!ofPlace && !wantedMarks.has(mark) && !wantedLines.has(Number(part.getAttribute("data-line") ?? NaN))) continue;
      holderOf(part.parentNode).appendChild(copyOf(part)).classList.toggle("shared", shared.has(mark));
    }
    overlay.replaceChildren(holders.get(pane.body));
  }

  function filter() {
    const kept = state.groups.length ? lines.map((line) => line.index).filter(storygen.passesFilter) : [];
    for (const pane of storygen.shownPanes()) {
      if (pane.filterKey === String(kept)) continue;
      pane.filterKey = String(kept);
      pane.element.classList.toggle("filtering", kept.length > 0);
      fill(pane, pane.filtered, new Set(kept), new Set(marksOf(kept)), new Set());
    }
  }

  function raise() {
    const raised = storygen.raisedLines();
    const found = storygen.hasTopic() || state.pins.length > 1 ? storygen.foundMarks().map((mark) => mark.index) : [];
    const chosen = state.mark === null ? [] : [state.mark];
    const own = marksOf(state.hover === null ? state.pins : [...state.pins, state.hover]);
    const key = JSON.stringify([marks.length, state.pins, state.hover, state.mark, state.place, state.plot, state.column, state.findings, state.time]);
    for (const pane of storygen.shownPanes()) {
      if (pane.raisedKey === key) continue;
      pane.raisedKey = key;
      pane.element.classList.toggle("raising", raised !== null);
      fill(pane, pane.raised, raised ?? new Set(), new Set([...own, ...found, ...chosen]), new Set([...found, ...chosen]), state.place);
    }
  }

  storygen.equip((pane) => {
    for (const name of ["filtered", "raised"]) {
      pane[name] = document.createElementNS(pane.body.namespaceURI, "svg");
      pane[name].setAttribute("class", `figure overlay ${name}`);
      pane[name].setAttribute("viewBox", pane.body.getAttribute("viewBox"));
      pane[name].setAttribute("aria-hidden", "true");
      pane.body.parentNode.append(storygen.element("div", `veil under-${name}`), pane[name]);
    }
  });
  storygen.on("layout groups", filter);
  storygen.on("layout pins hover mark place plot column", raise);
})();
