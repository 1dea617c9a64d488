// The preview server adds this to every page: it carries the reader's place over a reload. The address holds most of
// it, but a save may have renamed or moved the very scene, chapter or column that the address names.
(() => {
  "use strict";
  const key = `storygen-place:${location.pathname}`;
  const before = JSON.parse(sessionStorage.getItem(key));
  sessionStorage.removeItem(key);
  const page = window.storygen?.state && storygen; // if it has a drawing

  // Scenes that are alike have ids that differ only in a count, which an insertion changes.
  const stems = () => page.events.map(({ id }) => id.replace(/~\d+$/, ""));
  const chapters = () => page.figures[page.objectives[0]]?.sections.map(([, name]) => name) ?? [];
  const companyOf = (mark) => mark?.lines.map((line) => page.lines[line].id) ?? [];
  const ownWindow = () => page.shownPanes().find((pane) => pane.onItsOwn)?.viewport;

  // Where an item of a list is after an edit, or -1. Of several that could be it, the one whose neighbours agree furthest.
  function moved(index, old, fresh) {
    const gain = new Map();
    for (const [list, step] of [[old, -1], [fresh, 1]]) for (const item of list) gain.set(item, (gain.get(item) ?? 0) + step);
    const agree = (i, j) => old[i] === fresh[j] || (gain.get(old[i]) < 0 && gain.get(fresh[j]) > 0);
    const run = (j, way) => {
      let length = 0;
      for (let i = index + way; i >= -1 && i <= old.length && agree(i, (j += way)); i += way) length++;
      return length;
    };
    const alone = [old, fresh].every((list) => list.filter((item) => item === old[index]).length === 1);
    if (alone) return fresh.indexOf(old[index]);
    const scores = fresh.map((item, j) => {
      const runs = agree(index, j) ? [run(j, -1), run(j, 1)] : [0, 0];
      // One that has changed itself must stand between the same neighbours.
      return item === old[index] || !runs.includes(0) ? runs[0] + runs[1] : 0;
    });
    const best = scores.reduce((a, b) => Math.max(a, b), 0);
    return best ? scores.indexOf(best) : -1;
  }

  function amend(values) {
    const put = (name, value) => (value ? values.set(name, value) : values.delete(name));
    const eventAt = (index) => page.events[moved(index, before.stems, stems())];
    if (before.open !== undefined) {
      const event = eventAt(before.open);
      const shared = (mark) => companyOf(mark).filter((id) => before.company.includes(id));
      const [meeting] = [...(event?.marks ?? [])].sort((a, b) => shared(b).length - shared(a).length);
      put(page.isStory ? "scene" : "trip", event?.id);
      put("with", shared(meeting)[0]);
    }
    if (values.has("chapter")) put("chapter", moved(values.get("chapter") - 1, before.chapters, chapters()) + 1);
    if (values.has("column")) {
      const scene = eventAt(before.column)?.index;
      put("column", page.details.overview?.scenes.findIndex((scenes) => scenes.includes(scene)) + 1);
    }
    const step = Math.floor(values.get("at")) - 1;
    const middle = page.isStory && values.get("view") !== "overview" && before.stems[step] && eventAt(step);
    if (middle) put("at", Number(values.get("at")) + middle.index - step);
  }

  addEventListener("storygen:saved", () => {
    const mark = page?.marks[page.state.mark];
    const drawing = page && {
      stems: stems(),
      chapters: chapters(),
      open: mark?.events[0],
      company: companyOf(mark),
      column: page.details.overview?.scenes[page.state.column]?.[0],
      own: ownWindow() && [ownWindow().scrollLeft, ownWindow().scrollTop],
    };
    sessionStorage.setItem(key, JSON.stringify({ scroll: [scrollX, scrollY], ...drawing }));
  });

  if (!before) return;
  const scrollBack = () => scrollTo({ left: before.scroll[0], top: before.scroll[1], behavior: "instant" });
  addEventListener("load", scrollBack);
  if (!page || !before.stems) return;
  page.resume = amend;
  let laidOut = false;
  page.on("layout", () => {
    if (laidOut) return;
    laidOut = true;
    scrollBack();
    if (before.own) ownWindow()?.scrollTo(...before.own);
  });
})();
