// Which panes show, at what scale, and where they are scrolled to.
(() => {
  "use strict";
  const { state, clamp, explorer } = storygen;
  const stage = explorer.querySelector(".stage");
  const panes = new Map();
  const equipment = [];
  const MOST_ZOOM = 3;
  const LEAST_OVERVIEW = storygen.isStory ? 0.62 : 0.8; // the zoom down to which an overview shrinks to be whole in the first screen
  const BAR = 46; // kept free under it for the selection's bar
  const places = {}; // where the reader left the overview and the drawing, which count `at` differently
  let shown = [];
  let tallest; // fixed for each width, since a phone's height changes while it scrolls
  let laidOutWidth;
  let latest;

  function elementOf(name) {
    const find = () => stage.querySelector(`:scope > :is([data-objective="${name}"], [data-figure="${name}"])`);
    if (find().localName === "noscript") find().outerHTML = find().textContent;
    return find();
  }

  // The cut is drawn here, and again whenever it is to hold something else.
  function paneOf(name) {
    const key = name === "cut" ? JSON.stringify([state.only && state.pins, state.chapter]) : undefined;
    if (!panes.has(name) || panes.get(name).key !== key) {
      panes.get(name)?.element.remove();
      const pane = new storygen.Pane(key ? stage.appendChild(storygen.drawCut(paneOf(state.objective))) : elementOf(name));
      pane.viewport.addEventListener("scroll", () => scrolled(pane), { passive: true });
      panes.set(name, Object.assign(pane, { key }));
      for (const equip of equipment) equip(pane);
    }
    return panes.get(name);
  }

  function figuresOf({ view, compare, objective }) {
    if (view === "overview") return [view];
    return view === "dates" ? [objective, view] : compare ? storygen.objectives : [objective];
  }

  function scrolled(pane) {
    if (!shown.includes(pane) || pane.position() === pane.settled) return;
    pane.settled = pane.position();
    if (!pane.onItsOwn) {
      Object.assign(state, pane.view());
      for (const other of shown.filter((each) => each !== pane && !each.onItsOwn)) {
        other.showView(state);
        storygen.followSubject(pane, other);
      }
    }
    storygen.emit("scroll");
  }

  const most = (measure) => Math.max(...shown.map(measure));
  const widthFit = () => (shown[0].viewport.offsetWidth - 2) / most((pane) => pane.width);
  const heightFit = (height) => (height - 8) / most((pane) => pane.axisHeight + pane.height);
  const firstScreenFit = () => heightFit(innerHeight - scrollY - shown[0].viewport.getBoundingClientRect().top - BAR);
  const fitsFirstScreen = () => state.view === "overview" && Math.min(widthFit(), firstScreenFit()) >= LEAST_OVERVIEW;
  const wholeFit = () => Math.min(widthFit(), fitsFirstScreen() ? firstScreenFit() : heightFit(tallest), 1.5);

  // Whole if that leaves the names legible; else at its own size, or a little less to save scrolling down.
  function suitableZoom() {
    if (fitsFirstScreen()) return Math.min(wholeFit(), 1.3);
    if (state.view === "overview") return clamp(Math.min(widthFit(), Math.max(1, heightFit(tallest))), 0.8, 1.3);
    if (shown.length > 1) return clamp(Math.max(heightFit(tallest / 3), widthFit() > 0.7 ? wholeFit() : 0), 0.72, 1);
    if (wholeFit() >= 0.85) return Math.min(wholeFit(), 1.3);
    return heightFit(tallest) >= 0.85 ? Math.min(heightFit(tallest), 1) : 1;
  }

  const limited = (zoom) => clamp(zoom, Math.min(wholeFit(), 0.5), MOST_ZOOM);

  function layOut() {
    if (innerWidth !== laidOutWidth || matchMedia("(hover: hover)").matches) tallest = Math.max(260, innerHeight - 200);
    if (document.querySelector(".embedded")) tallest = stage.clientHeight;
    laidOutWidth = innerWidth;
    if (!explorer.matches(".live")) return;
    const focused = document.activeElement;
    const hadFocus = stage.contains(focused);
    shown = (storygen.isCut() ? ["cut"] : figuresOf(state)).map(paneOf);
    explorer.dataset.view = state.view;
    for (const element of stage.querySelectorAll(".pane")) element.hidden = !shown.some((pane) => pane.element === element);
    stage.classList.toggle("comparing", shown.length > 1);
    const zoom = state.zoom === "fit" ? wholeFit() : limited(state.zoom ?? suitableZoom());
    // Zooming out leaves the window's height alone, or it would slip from under the pointer.
    const roomy = state.zoom === "fit" ? zoom : Math.max(zoom, suitableZoom());
    const highest = state.view === "overview" && (storygen.isStory || fitsFirstScreen()) ? Math.max(tallest, shown[0].fullHeight(suitableZoom())) : shown.length > 1 ? tallest * 0.6 : tallest;
    for (const pane of shown) pane.resize(zoom, clamp(pane.fullHeight(roomy), 120, highest));
    for (const pane of shown) if (!pane.onItsOwn) pane.showView(state);
    if (hadFocus && !shown.some((pane) => pane.element.contains(focused))) storygen.carryFocus(focused, shown[0]);
    storygen.emit("layout");
  }

  // How another picture begins.
  function arrival(view) {
    const [from, to] = [state.view, view].map((name) => (name === "overview" ? name : "drawing"));
    places[from] = state.at;
    return { at: places[to] ?? null, down: null, zoom: null, hover: null, ...(to === "overview" && { column: null, plot: null }) };
  }

  function resized() {
    const sameWidth = innerWidth === laidOutWidth;
    layOut();
    if (!sameWidth) storygen.keepInSight(true);
  }

  Object.assign(storygen, {
    layOut,
    shownPanes: () => shown,
    mainPane: () => paneOf(state.view === "overview" ? "overview" : storygen.isCut() ? "cut" : state.objective),
    partsOf: (wanted) => (wanted.view === "overview" && storygen.isStory ? [] : ["marks", ...figuresOf(wanted)]),

    // Changes the state once the page has what that shows, unless the reader has asked for something else since.
    // What is open or pinned stays in sight, unless `then` goes somewhere itself.
    go(changes, then = storygen.keepInSight) {
      const request = (latest = {});
      storygen.need(storygen.partsOf({ ...state, ...changes }), () => {
        if (request !== latest) return;
        const leaves = ["view", "only", "chapter"].some((key) => key in changes && changes[key] !== state[key]);
        if (leaves) storygen.emit("leave");
        storygen.set({ ...(leaves && arrival(changes.view ?? state.view)), ...changes });
        if (leaves) state.away = false;
        then();
      });
    },

    // Calls these with every pane. There may be one already, if an event came between two scripts.
    equip(...functions) {
      equipment.push(...functions);
      for (const pane of panes.values()) for (const equip of functions) equip(pane);
    },

    // The point under (clientX, clientY), by default the middle, stays where it is.
    zoomBy(factor, pane = storygen.mainPane(), clientX, clientY) {
      const box = pane.viewport.getBoundingClientRect();
      const at = [clientX ?? box.left + box.width / 2, clientY ?? box.top + box.height / 2];
      const before = pane.pointAt(...at);
      storygen.set({ zoom: limited(pane.zoom * factor) });
      const after = pane.pointAt(...at);
      pane.viewport.scrollBy((before.x - after.x) * pane.zoom, (before.y - after.y) * pane.zoom);
      if (clientX === undefined) storygen.keepInSight(true);
      scrolled(pane);
    },

    toggleFit: () => storygen.go({ zoom: state.zoom === "fit" ? null : "fit" }),

    switchTo(objective) {
      if (state.view !== "full" || state.compare || storygen.isCut()) {
        storygen.go({ view: "full", objective, compare: false, only: false, chapter: null, zoom: null });
      } else if (objective !== state.objective) storygen.need([objective], () => storygen.glideTo(objective));
    },

    // The pinned line, or the one in the middle, stays level with where it was.
    glideTo(objective) {
      const old = storygen.mainPane();
      scrolled(old);
      const before = { pane: old, frame: old.frame() };
      const centre = old.centre();
      const held = state.pins.find((pin) => !Number.isNaN(old.paths[pin].yAt(centre.x))) ?? old.lineNearest(centre);
      storygen.set({ objective });
      const pane = storygen.mainPane();
      const y = pane.paths[held]?.yAt(pane.xOfLayer(old.layerOfX(centre.x)));
      if (Number.isFinite(y)) pane.centreOn({ y: y + centre.y - old.paths[held].yAt(centre.x) });
      storygen.keepInSight();
      scrolled(pane);
      storygen.morph(before, { pane, frame: pane.frame() });
    },
  });

  storygen.on("view objective compare only chapter zoom", layOut);
  storygen.on("pins", () => {
    if (!state.only) return;
    if (state.pins.length) layOut();
    else storygen.set({ only: false, down: null });
    storygen.keepInSight();
  });
  storygen.on("start", () => {
    addEventListener("resize", resized);
    // The font decides how tall the heading is, and so what it leaves of the first screen.
    document.fonts.ready.then(() => state.view === "overview" && layOut());
  });
})();
