// Jumping to lines, marks and places, and the bar that says what is selected.
(() => {
  "use strict";
  const { state, lines, marks, element, say, phrase, count, isStory } = storygen;
  const [status, steps, clear] = ["selection", "steps", "clear"].map((id) => document.getElementById(id));

  // A view that shows a line or a mark: the one at hand if it does, or else the whole drawing.
  function showing(isThere) {
    if (state.view === "overview") return { view: "full", only: false, chapter: null };
    return storygen.isCut() && !isThere(storygen.mainPane()) ? { only: false, chapter: null } : {};
  }

  Object.assign(storygen, {
    clearSelection: () => storygen.set({ pins: [], mark: null, ...storygen.noTopic }),

    revealLine(index, pane = storygen.mainPane()) {
      if (pane.lineElements[index]) storygen.reveal((shown) => shown.paths[index].pointNear(shown.centre().x), pane);
    },

    showLine(index) {
      const hasIt = (pane) => state.only || pane.lineElements[index];
      const changes = {
        ...(state.view === "overview" && storygen.mainPane().lineElements[index] ? {} : showing(hasIt)),
        pins: state.pins.includes(index) ? state.pins : [...state.pins, index],
        groups: storygen.passesFilter(index) ? state.groups : [],
        mark: null,
        ...storygen.noTopic,
      };
      storygen.go(changes, () => storygen.reveal((pane) => pane.paths[index].starts[0] ?? pane.centre()));
    },

    showMark(index, pane, changes = {}) {
      const groups = marks[index].lines.some(storygen.passesFilter) ? state.groups : [];
      storygen.go({ ...showing((shown) => shown.markElement(index)), ...changes, mark: index, groups }, () => {
        const leading = storygen.shownPanes().includes(pane) ? pane : storygen.mainPane();
        const others = state.view === "dates" ? storygen.shownPanes().filter((other) => other !== leading) : [];
        for (const each of [...others, leading]) {
          storygen.reveal((shown) => {
            const box = shown.markBox(index);
            return box ? { x: box.x, y: box.y + box.height / 2, length: box.width } : shown.centre();
          }, each);
        }
      });
    },

    // `topic` is a place, a plot or a column. Its first mark is shown, of those `among` some if any is.
    showTopic(topic, among = () => true) {
      storygen.need(["marks"], () => {
        const changes = { ...storygen.noTopic, ...topic, pins: [] };
        const found = storygen.marksOfTopic(changes);
        const first = found.find(among) ?? found[0];
        if (first) storygen.showMark(first.index, undefined, changes);
      });
    },

    showPlace(place) {
      if (state.view === "overview" && storygen.overview.areas.includes(place)) storygen.set({ ...storygen.noTopic, place, pins: [] });
      else storygen.showTopic({ place });
    },

    // From the open mark if it is among them, and otherwise from the left edge of the window.
    stepThrough(indices, direction, pane = storygen.mainPane()) {
      if (storygen.isCut()) indices = indices.filter((index) => pane.markElement(index));
      if (!indices.length) return;
      if (state.view === "overview") return storygen.showMark(indices.at(direction > 0 ? 0 : -1));
      const { left, zoom } = pane.frame();
      const edge = storygen.lastAtMost(indices, -left / zoom, (index) => pane.markBox(index)?.x ?? 0);
      const next = indices.includes(state.mark) ? indices.indexOf(state.mark) + direction : edge + (direction > 0);
      storygen.showMark(indices.at(next % indices.length), pane);
    },
  });

  function listed(names) {
    const shown = names.length > 4 ? [...names.slice(0, 3), say("{number} more", { number: names.length - 3 })] : names;
    const [last, ...others] = shown.map((name) => element("b", "", element("bdi", "", name))).reverse();
    const rest = others.reverse().flatMap((name, rank) => (rank ? [", ", name] : [name]));
    return rest.length ? phrase("{others} and {last}", { others: rest, last }) : [last];
  }

  function summary(found) {
    const marks = isStory ? count("{n} meeting", "{n} meetings", found.length) : count("{n} trip", "{n} trips", found.length);
    if (storygen.hasTopic()) return phrase("{names}: {marks}", { names: listed([state.place ?? state.plot ?? storygen.overview.columns[state.column][0]]), marks });
    if (!state.pins.length && state.view === "overview") return [say("Click a line, a place or a column to see its scenes. Click a name to pin it.")];
    if (!state.pins.length) {
      return [isStory ? say("Click a line to pin it. Pin several to see where they meet.") : say("Click a line to pin it. Pin several to see where they run coupled.")];
    }
    const names = listed(state.pins.map((pin) => lines[pin].name));
    if (!storygen.hasMarks) return names;
    if (state.pins.length === 1) return phrase("{names}: {marks}", { names, marks });
    if (!found.length) return isStory ? phrase("{names} never meet", { names }) : phrase("{names} never run coupled", { names });
    if (state.pins.length === 2) return phrase("{names}: {marks} together", { names, marks });
    const number = found.filter((mark) => state.pins.every((pin) => mark.lines.includes(pin))).length;
    return number ? phrase("{names}: {marks} of two or more, {number} of all", { names, marks, number }) : phrase("{names}: {marks} of two or more, none of all", { names, marks });
  }

  function report() {
    const found = storygen.foundMarks();
    status.replaceChildren(...summary(found));
    steps.hidden = !found.length;
    clear.hidden = !state.pins.length && !storygen.hasTopic();
  }

  for (const [id, direction] of [["previous", -1], ["next", 1]]) {
    document.getElementById(id).addEventListener("click", () => storygen.stepThrough(storygen.foundMarks().map((mark) => mark.index), direction));
  }
  clear.addEventListener("click", () => {
    storygen.mainPane().viewport.focus({ preventScroll: true });
    storygen.clearSelection();
  });
  storygen.on("pins", () => state.pins.length && storygen.set(storygen.noTopic));
  storygen.on("view pins place plot column", report);
  storygen.on("pins", () => state.pins.length && !storygen.hasMarks && storygen.need(["marks"], report));
  report();
})();
