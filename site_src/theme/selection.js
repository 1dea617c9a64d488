// Jumping to lines, marks and places, and the bar that says what is selected.
(() => {
  "use strict";
  const { state, lines, marks, element, say, phrase, count, isStory } = storygen;
  const [status, steps, clear] = ["selection", "steps", "clear"].map((id) => document.getElementById(id));
  const bar = status.parentNode;

  // A view that shows a line or a mark: the one at hand if it does, or else the whole drawing.
  function showing(isThere) {
    if (state.view === "overview") return { view: "full", only: false, chapter: null };
    return storygen.isCut() && !isThere(storygen.mainPane()) ? { only: false, chapter: null } : {};
  }

  Object.assign(storygen, {
    clearSelection: () => storygen.set({ pins: [], mark: null, ...storygen.noTopic }),

    revealLine(index, pane = storygen.mainPane()) {
      if (pane.lineElements[index]) storygen.reveal((shown) => shown.lineElements[index] && shown.paths[index].pointNear(shown.centre().x), pane);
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
      storygen.go(changes, () => storygen.reveal((pane) => pane.paths[index].starts[0]));
    },

    showMark(index, pane, changes = {}) {
      const groups = marks[index].lines.some(storygen.passesFilter) ? state.groups : [];
      storygen.go({ ...showing((shown) => shown.markElement(index)), ...changes, mark: index, groups }, () => storygen.reveal(undefined, pane));
    },

    // `topic` is a place, a plot or a column. Its first mark is shown, of those `among` some if any is.
    showTopic(topic, among = storygen.isDrawn) {
      storygen.need(["marks"], () => {
        const changes = { ...storygen.noTopic, ...topic, pins: [] };
        const found = storygen.marksOfTopic(changes);
        const first = found.find(among) ?? found[0];
        if (first) storygen.showMark(first.index, undefined, changes);
      });
    },

    showPlace(place) {
      if (!isStory && (state.view === "overview" || state.time !== null)) storygen.showStation(place);
      else if (state.view === "overview" && storygen.overview.areas.includes(place)) storygen.set({ ...storygen.noTopic, place, pins: [] });
      else storygen.showTopic({ place });
    },

    // From the open mark if it is among them or in sight, and otherwise from the left edge of the window.
    stepThrough(indices, direction, pane = storygen.leadingPane()) {
      indices = indices.filter((index) => storygen.isDrawn(marks[index]));
      if (!indices.length) return;
      const { left, zoom } = pane.frame();
      const from = state.mark === null || state.away ? -left / zoom : pane.markBox(state.mark)?.x;
      const xOf = (index) => pane.markBox(index)?.x ?? 0;
      if (pane.onItsOwn) indices.sort((a, b) => xOf(a) - xOf(b));
      const edge = storygen.lastAtMost(indices, from, xOf);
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
    if (state.findings) return [storygen.findingsSummary()];
    if (storygen.standing?.()) return [storygen.standingSummary()];
    const inColumn = (scene) => state.column === null || storygen.details.overview.scenes[state.column].includes(scene);
    const total = storygen.meetingsOf(found, inColumn);
    const marks = isStory ? count("{n} meeting", "{n} meetings", total) : count("{n} trip", "{n} trips", total);
    if (storygen.hasTopic()) return phrase("{names}: {marks}", { names: listed([state.place ?? state.plot ?? storygen.overview.columns[state.column][0]]), marks });
    const names = listed(state.pins.map((pin) => lines[pin].name));
    if (!storygen.hasMarks) return names;
    if (state.pins.length === 1) return phrase("{names}: {marks}", { names, marks });
    if (!total && !chapterAlone()) return isStory ? phrase("{names} never meet", { names }) : phrase("{names} never run coupled", { names });
    if (!total || state.pins.length === 2) return phrase("{names}: {marks} together", { names, marks });
    const number = storygen.meetingsOf(found.filter((mark) => state.pins.every((pin) => mark.lines.includes(pin))));
    return number ? phrase("{names}: {marks} of two or more, {number} of all", { names, marks, number }) : phrase("{names}: {marks} of two or more, none of all", { names, marks });
  }

  function hint() {
    if (state.view === "overview") return ""; // its caption has one
    return isStory ? say("Click a line to pin it. Pin several to see where they meet.") : say("Click a line to pin it. Pin several to see where they run coupled.");
  }

  const chapterAlone = () => storygen.isCut() && storygen.figures[state.objective].sections[state.chapter]?.[1];

  function report() {
    const found = storygen.foundMarks();
    const selects = state.pins.length > 0 || storygen.hasTopic();
    const where = chapterAlone() ? [" · ", element("bdi", "", chapterAlone())] : [];
    status.replaceChildren(...(selects ? [...summary(found), ...where] : [hint()]));
    bar.classList.toggle("active", selects);
    steps.hidden = !found.length;
    clear.hidden = !selects;
  }

  for (const [id, direction] of [["previous", -1], ["next", 1]]) {
    document.getElementById(id).addEventListener("click", () => storygen.stepThrough(storygen.foundMarks().map((mark) => mark.index), direction));
  }
  clear.addEventListener("click", () => {
    storygen.mainPane().viewport.focus({ preventScroll: true });
    storygen.clearSelection();
  });
  storygen.on("pins", () => state.pins.length && storygen.set(storygen.noTopic));
  storygen.on("view compare only chapter pins place plot column mark", report);
  storygen.on("pins", () => state.pins.length && !storygen.hasMarks && storygen.need(["marks"], report));
  report();
})();
