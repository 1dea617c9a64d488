// Keeps the state in the address's fragment, so that a link shares it, and starts the page from there.
(() => {
  "use strict";
  const { state, lines, marks, events, figures, objectives, explorer } = storygen;
  const opening = { ...state };
  const rounded = (value, digits) => String(Number(value.toFixed(digits)));
  const KEYS = ["objective", "compare", "pin", "group", "place", "plot", "column", "findings", "time", "scene", "with", "trip", "mark", "only", "chapter", "zoom", "at", "down", "away"];

  // A mark goes by its scene or trip. Meetings share nobody, so one member tells those of a scene apart.
  function markPairs(mark) {
    const { id, marks: all } = events[mark.events[0]];
    return [storygen.isStory ? ["scene", id] : ["trip", id], ["with", all.length > 1 && lines[Math.min(...mark.lines)].id]];
  }

  function markNamed(values) {
    const id = values.get(storygen.isStory ? "scene" : "trip");
    const all = events.find((event) => event.id === id)?.marks ?? [];
    return (all.find((mark) => mark.lines.some((line) => lines[line].id === values.get("with"))) ?? all[0])?.index ?? null;
  }

  function fragment() {
    const counted = (index) => index !== null && String(index + 1);
    const pairs = [
      ["objective", state.objective !== opening.objective && state.objective],
      ["compare", state.compare && "1"],
      ...state.pins.map((pin) => ["pin", lines[pin].id]),
      ...state.groups.map((group) => ["group", group]),
      ["place", state.place ?? false],
      ["time", state.time !== null && storygen.duties.timeKey(state.time)],
      ["findings", state.findings !== null && "1"],
      ["plot", state.plot ?? false],
      ["column", counted(state.column)],
      ...(state.mark === null ? [] : markPairs(marks[state.mark])),
      ["only", state.only && "1"],
      ["chapter", counted(state.chapter)],
      ["zoom", state.zoom !== null && (state.zoom === "fit" ? "fit" : rounded(state.zoom, 4))],
      ["at", state.at !== null && rounded(state.at, 3)],
      ["down", state.down !== null && rounded(state.down, 4)],
      ["away", state.away && "1"],
    ].filter(([, value]) => value !== false);
    const implied = pairs.length ? "full" : opening.view;
    return String(new URLSearchParams([...(state.view === implied ? [] : [["view", state.view]]), ...pairs]));
  }

  // What decides which parts of the page are needed. A link without `view` means the full drawing.
  function parseView(values) {
    const offered = [...explorer.querySelectorAll("button[data-view]")].map((button) => button.dataset.view);
    const implied = KEYS.some((key) => values.has(key)) ? "full" : opening.view;
    const view = offered.includes(values.get("view")) ? values.get("view") : implied;
    return {
      view,
      objective: objectives.includes(values.get("objective")) ? values.get("objective") : opening.objective,
      compare: view === "full" && values.get("compare") === "1" && objectives.length > 1,
    };
  }

  // Whatever the page no longer has, or never had, is passed over.
  function parse(values) {
    const number = (key) => (Number.isFinite(parseFloat(values.get(key))) ? Math.max(0, parseFloat(values.get(key))) : null);
    const index = (key, items) => (items?.[number(key) - 1] ? number(key) - 1 : null);
    const all = (key) => [...new Set(values.getAll(key))];
    const used = (key, list) => (marks.some((mark) => mark[list].includes(values.get(key))) ? values.get(key) : null);
    const { view, objective, compare } = parseView(values);
    const pins = all("pin").map((id) => lines.findIndex((line) => line.id === id)).filter((line) => line >= 0);
    const topics = { place: used("place", "places"), plot: used("plot", "plots"), column: index("column", storygen.overview?.columns), ...storygen.duties?.topicsOf(values) };
    const canCut = Boolean(storygen.drawCut);
    return {
      view,
      objective,
      compare,
      pins,
      groups: all("group").filter((group) => lines.some((line) => line.group === group)),
      ...storygen.noTopic,
      ...Object.fromEntries(Object.entries(topics).filter(([, value]) => value !== null).slice(0, 1)),
      mark: markNamed(values) ?? index("mark", marks),
      time: storygen.duties?.parseTime(values.get("time")) ?? null,
      only: canCut && values.get("only") === "1" && pins.length > 0,
      chapter: canCut ? index("chapter", figures[objective]?.sections) : null,
      zoom: values.get("zoom") === "fit" ? "fit" : number("zoom") || null,
      at: number("at"),
      down: number("down"),
      away: values.get("away") === "1",
    };
  }

  // An address that the reader has been at before finds the page scrolled as it was, and leaves it so.
  function show(wanted) {
    const visited = history.state !== null;
    history.replaceState("visited", "");
    Object.assign(state, wanted);
    storygen.emit(...Object.keys(wanted));
    state.away = wanted.away;
    // A link that was typed rather than copied says what to show, but not where that is.
    const typed = !visited && wanted.at === null && wanted.mark === null && wanted.zoom !== "fit" && wanted.view !== "overview";
    const [first] = typed && wanted.place === null && storygen.hasTopic() ? storygen.foundMarks() : [];
    if (first) storygen.showMark(first.index);
    else storygen.keepInSight(visited);
  }

  const values = () => new URLSearchParams(location.hash.slice(1));
  const isLink = () => KEYS.some((key) => values().has(key));
  const neededParts = () => [...storygen.partsOf(parseView(values())), ...(isLink() ? ["marks"] : [])];

  function goLive() {
    explorer.classList.add("live");
    const opened = values();
    storygen.resume?.(opened); // the preview's, which knows what a save has moved
    show(parse(opened));
    storygen.emit("start");
    const write = storygen.fragmentWriter(fragment);
    storygen.on("view objective compare pins groups place plot column mark only chapter zoom scroll", write);
    // So that the browser's Back leads to the picture before. In a frame, Back belongs to the page around it.
    storygen.on("leave", () => {
      write.now();
      if (window === window.top) history.pushState("visited", "");
      queueMicrotask(write.now); // or a quick Back would find the same address, and change nothing
    });
    addEventListener("click", ({ target }) => target.closest("a[href]") && write.now());
    addEventListener("hashchange", () => {
      if (location.hash.includes("=") || !location.hash) return storygen.need(neededParts(), () => show(parse(values())));
      // A link to a part of the page must not cost the reader the view's address.
      history.replaceState("visited", "");
      if (fragment()) write();
    });
  }

  storygen.start = (then) => {
    if (explorer.matches(".live")) return then?.();
    storygen.need(neededParts(), () => {
      if (!explorer.matches(".live")) goLive();
      then?.();
    });
  };

  // A drawing that is too large to be loaded unasked waits for a click, or for a link into it.
  const waits = (name) => document.querySelector(`.deferred[data-part="${name}"]:not([data-eager])`);
  const startIfAsked = () => (location.hash.includes("=") || !neededParts().some(waits)) && storygen.start();
  document.addEventListener("DOMContentLoaded", startIfAsked);
  addEventListener("hashchange", startIfAsked);
})();
