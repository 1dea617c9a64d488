// Keys for the window (pan and zoom), and for the line or turning point that has the focus. Of all lines, one is a tab stop.
(() => {
  "use strict";
  const { state, lines, marks } = storygen;
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

  function makeStop(pane, index) {
    pane.stop?.removeAttribute("tabindex");
    pane.stop = pane.lineElements[index];
    pane.stop?.setAttribute("tabindex", "0");
  }

  // Another pane has taken the place of the one with the focus. The keys go on with the same line.
  storygen.carryFocus = (from, pane) => {
    const members = from.matches("[data-scene]") ? (marks[state.mark]?.lines ?? []) : [];
    const line = from.dataset.line ?? members.find((each) => state.pins.includes(each)) ?? members[0];
    if (pane.lineElements[line]) makeStop(pane, line);
    (pane.lineElements[line] ?? pane.viewport).focus({ preventScroll: true });
  };

  function turnKey(pane, turn, key) {
    const [across] = ARROWS[key] ?? [0];
    if (key === "Enter" || key === " ") storygen.openTurn(turn);
    else if (across) pane.turns.at((pane.turns.indexOf(turn) + across) % pane.turns.length).focus();
    else return false;
    return true;
  }

  // The neighbour in the middle of the window; past the outermost, the next in the cast.
  function neighbour(pane, index, direction) {
    const here = pane.linesAt(pane.paths[index].pointNear(pane.centre().x).x).map((line) => line.index);
    const others = lines.map((line) => line.index).filter((line) => pane.lineElements[line] && storygen.passesFilter(line) && !here.includes(line));
    if (!pane.tour?.includes(index)) pane.tour = [...here, ...others];
    return pane.tour.at((pane.tour.indexOf(index) + direction) % pane.tour.length);
  }

  function lineKey(pane, index, key) {
    const [across, down] = ARROWS[key] ?? [0, 0];
    if (key === "Enter" || key === " ") storygen.toggle("pins", index);
    else if (across) {
      pane.tour = null;
      storygen.need(["marks"], () => storygen.stepThrough(lines[index].marks, across, pane));
    } else if (down) {
      const next = neighbour(pane, index, down);
      pane.lineElements[next].setAttribute("tabindex", "0");
      pane.lineElements[next].focus({ preventScroll: true });
      if (next !== index) makeStop(pane, next);
      storygen.set({ mark: null });
      storygen.revealLine(next, pane);
    } else return false;
    return true;
  }

  function windowKey(pane, { key, shiftKey }) {
    const { viewport } = pane;
    const [across, down] = ARROWS[key] ?? [0, 0];
    const step = shiftKey ? viewport.clientWidth * 0.7 : 90;
    if (across || (down && viewport.scrollHeight > viewport.clientHeight)) viewport.scrollBy(across * step, down * step);
    else if (key === "Home" || key === "End") viewport.scrollLeft = key === "Home" ? 0 : viewport.scrollWidth;
    else if (key === "+" || key === "=") storygen.zoomBy(1.25, pane);
    else if (key === "-") storygen.zoomBy(0.8, pane);
    else if (key === "0") storygen.toggleFit();
    else return false;
    return true;
  }

  storygen.equip((pane) => {
    const lineOf = (event) => (event.target.matches(".line") ? Number(event.target.dataset.line) : null);
    pane.body.setAttribute("role", "group");
    // The text version says what the labels say, in an order that makes sense.
    for (const part of pane.lineElements.find(Boolean)?.parentNode.querySelectorAll(":scope > :is(g, text):not(.line, [data-scene], :has([data-scene]))") ?? []) {
      part.setAttribute("aria-hidden", "true");
    }
    pane.lineElements.forEach((element, index) => {
      element.setAttribute("role", "button");
      element.setAttribute("aria-label", lines[index].name);
    });
    makeStop(pane, pane.lineElements.findIndex(Boolean));
    pane.turns = [...pane.body.querySelectorAll("[data-scene]")].sort((a, b) => a.dataset.scene - b.dataset.scene);
    for (const turn of pane.turns) {
      const title = [...turn.querySelectorAll("text")].map((row) => row.textContent).join(" ");
      for (const [name, value] of Object.entries({ role: "button", tabindex: 0, "aria-label": title })) turn.setAttribute(name, value);
      turn.parentNode.append(turn); // Tab takes them in the story's order
    }

    // A click gives the focus to the window, never to a line, so that the arrows go on panning.
    pane.body.addEventListener("mousedown", (event) => {
      event.preventDefault();
      pane.viewport.focus({ preventScroll: true });
    });
    pane.viewport.addEventListener("focusin", (event) => lineOf(event) !== null && storygen.set({ hover: lineOf(event) }));
    pane.viewport.addEventListener("focusout", (event) => lineOf(event) !== null && storygen.set({ hover: null }));
    pane.viewport.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const line = lineOf(event);
      const turn = event.target.closest("[data-scene]");
      if (event.key === "Tab" && event.target === pane.viewport && !event.shiftKey) {
        const first = pane.lineNearest(pane.centre()) ?? lines.find((each) => pane.lineElements[each.index] && storygen.passesFilter(each.index))?.index;
        pane.tour = null;
        makeStop(pane, first);
        pane.stop?.focus({ preventScroll: true });
        if (pane.stop) event.preventDefault();
      } else if ((line !== null && lineKey(pane, line, event.key)) || (turn && turnKey(pane, turn, event.key)) || windowKey(pane, event)) event.preventDefault();
    });
  });

  storygen.on("layout pins", () => {
    for (const pane of storygen.shownPanes()) {
      pane.lineElements.forEach((element, index) => element.setAttribute("aria-pressed", state.pins.includes(index)));
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.target.matches("input")) return;
    storygen.hideTooltip();
    if (state.mark === null) storygen.clearSelection();
    else storygen.set({ mark: null });
  });
})();
