// The chart's data, the reader's state, and small tools for the other scripts.
(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("chart-data").textContent);
  const explorer = document.querySelector(".explorer");
  const lines = data.lines.map(([id, name, colour, group, facts, also], index) => ({ index, id, name, colour, group, facts, also, marks: [] }));
  const marks = [];
  const events = []; // the scenes or trips, each with the id that an address knows it by
  const figures = {};
  const objectives = data.objectives ?? Object.keys(data.figures);

  const state = {
    view: explorer.dataset.view ?? "full", // or "overview", or "dates" for the order in which a story happens
    objective: objectives[0],
    compare: false,
    zoom: null, // a scale, "fit", or null for the one that suits the window
    at: null, // the place along the drawing, in layers, or in the overview's columns; null at its start
    down: null, // how far it is scrolled down, from 0 to 1; null where the first lines are
    away: false, // the reader has panned what is open or pinned out of sight
    pins: [], // lines
    groups: [], // the filter; empty shows all
    place: null, // a location or station
    plot: null,
    column: null, // of the overview, whose scenes are singled out
    findings: null, // true to single out a plan's trips that have any
    time: null, // in a plan, the seconds at which the units at the `place` are listed
    only: false, // the drawing is cut down to the pinned lines
    chapter: null, // or to this one of its sections
    mark: null, // the meeting or trip whose details are open
    hover: null, // a line under the pointer or with the focus
  };

  Object.assign(storygen, {
    explorer,
    lines,
    marks,
    events,
    figures,
    objectives,
    measures: data.measures, // as Python drew by them
    overview: data.overview ?? null,
    details: {},
    isStory: explorer.dataset.kind === "story",
    state,

    set(changes) {
      const changed = Object.keys(changes).filter((key) => JSON.stringify(changes[key]) !== JSON.stringify(state[key]));
      Object.assign(state, changes);
      storygen.emit(...changed);
    },

    toggle(key, item) {
      storygen.set({ [key]: state[key].includes(item) ? state[key].filter((other) => other !== item) : [...state[key], item] });
    },

    // A place, a plot, a column and the findings each single out some marks, and exclude each other.
    noTopic: { place: null, plot: null, column: null, findings: null },
    hasTopic: () => Object.keys(storygen.noTopic).some((key) => state[key] !== null),
    isCut: () => state.view === "full" && !state.compare && ((state.only && state.pins.length > 0) || state.chapter !== null),

    // The mark that an element of a drawing stands for. An overview's turning point names a scene and its meeting.
    markOf({ dataset: { mark, scene, meeting } }) {
      return mark === undefined ? (events[scene]?.meetings[meeting] ?? events[scene]?.marks[0]?.index) : Number(mark);
    },

    // A mark stands for a meeting in each scene that it stretches over.
    meetingsOf: (some, counts = () => true) => some.flatMap((mark) => (mark.lines.length ? mark.events.filter(counts) : [])).length,

    passesFilter: (index) => !state.groups.length || state.groups.includes(lines[index].group),
    clamp: (value, least, most) => Math.max(least, Math.min(value, most)),
    calm: () => matchMedia("(prefers-reduced-motion: reduce)").matches,

    shape(tag, attributes, ...children) {
      const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, value);
      shape.append(...children);
      return shape;
    },

    nameOf: (line) => [storygen.element("i", `dot ${line.colour}`), storygen.element("bdi", "", line.name)],

    // The index of the last item whose value is at most `value`, or -1.
    lastAtMost(items, value, valueOf = (item) => item) {
      let low = 0;
      for (let high = items.length; low < high; ) {
        const middle = (low + high) >> 1;
        if (valueOf(items[middle]) <= value) low = middle + 1;
        else high = middle;
      }
      return low - 1;
    },

    // The value at x of the line through ascending [x, y] points.
    interpolate(points, x) {
      const index = storygen.clamp(storygen.lastAtMost(points, x, (point) => point[0]), 0, points.length - 2);
      const [[x0, y0], [x1, y1]] = points.slice(index);
      return y0 + ((x - x0) / (x1 - x0 || 1)) * (y1 - y0);
    },

    // A canvas's context, sharp on any screen, that counts in CSS pixels.
    context(canvas, width, height) {
      canvas.width = width * devicePixelRatio;
      canvas.height = height * devicePixelRatio;
      const context = canvas.getContext("2d");
      context.scale(devicePixelRatio, devicePixelRatio);
      return context;
    },

    colours() {
      const style = getComputedStyle(explorer);
      return lines.map((line) => style.getPropertyValue(`--${line.colour}`));
    },
  });

  // What grows with a document's length may come later than the rest.
  function absorb() {
    const holder = document.getElementById("mark-data");
    const more = holder ? JSON.parse(holder.textContent) : data;
    holder?.remove();
    if (!more.marks || storygen.hasMarks) return;
    for (const [title, members, facts, note, places, steps, plots, spoken] of more.marks) {
      for (const line of members) lines[line].marks.push(marks.length);
      marks.push({ index: marks.length, title, lines: members, facts, note, places, steps, plots, spoken, events: [] });
    }
    for (const [id, mark, meetings, title, number, dies] of more.events) {
      const own = [...new Set([mark, ...meetings])].filter((index) => index !== null).map((index) => marks[index]); // the leading one first
      for (const each of own) each.events.push(events.length);
      events.push({ index: events.length, id, marks: own, meetings, title, number, dies });
    }
    Object.assign(figures, more.figures);
    Object.assign(storygen, { details: more.details, hasMarks: true });
  }

  if (data.overview) figures.overview = data.overview;
  absorb();
  storygen.on("part", absorb);
})();
