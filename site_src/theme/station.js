// Which units stand at a station at one time: the picker, their list, and a ring on each one's line.
(() => {
  "use strict";
  const { state, duties, element, shape, say, count } = storygen;
  const { DAY } = duties;
  const [stationField, weekdayField, dayField, timeField, panel] = ["station", "station-weekday", "station-day", "station-time", "standing"].map((id) => document.getElementById(id));
  const RING = 5;

  const drawnTrips = ({ off, work, onTo }) => [off, ...work, onTo].filter((trip) => trip?.mark);
  const drawnStays = () => storygen.standing()?.filter(({ unit }) => unit.duty) ?? []; // a spare has no line
  const isAsked = () => state.place !== null && state.time !== null;

  // A unit whose arrival the plan does not give may still be on its way.
  function staysAt(time) {
    const weekday = (duties.weekdays.find(({ key }) => key === weekdayField?.value) ?? duties.weekdays[0])?.number;
    const holds = ({ since, until, weekdays }) => (since ?? -Infinity) <= time && time < (until ?? Infinity) && (!weekdays.length || weekdays.includes(weekday));
    const isCertain = ({ off, work }) => !off?.mark || off.arrival !== null || work.some((trip) => trip.departure <= time);
    return duties.stays.flatMap((own) => own.find(holds) ?? []).map((stay) => ({ ...stay, certain: isCertain(stay) }));
  }

  // The next to leave comes first. Null unless the reader has chosen both a station and a time.
  storygen.standing = () => {
    if (!isAsked()) return null;
    const leaves = ({ until }) => until ?? Number.MAX_SAFE_INTEGER;
    return staysAt(state.time).filter(({ station }) => station.place === state.place).sort((a, b) => b.certain - a.certain || leaves(a) - leaves(b));
  };

  storygen.marksOfStays = () => {
    return [...new Set(storygen.standing().flatMap(drawnTrips).map((trip) => trip.mark))].sort((a, b) => a.index - b.index);
  };

  // As an address has it: 12:00, or with the key of its day, as in 2026-12-14T12:00.
  duties.timeKey = (time) => (duties.days.length ? `${duties.dayOf(time).key}T` : "") + duties.timeOfDay(time);
  duties.parseTime = (text) => {
    const [, key, hours, minutes] = text?.match(/^(?:(.+)T)?([01]?\d|2[0-3]):([0-5]\d)$/) ?? [];
    if (!hours) return null;
    const time = hours * 3600 + minutes * 60;
    if (!duties.days.length) return time + Math.ceil((duties.dawn - time) / DAY) * DAY;
    const day = key ? duties.days.find((each) => each.key === key) : duties.days[0];
    return day ? time + day.number * DAY : null;
  };

  // A typed address may name a station by its name or a code alone.
  duties.topicsOf = (values) => ({
    place: duties.stations.find(({ name, place, codes }) => place && [place, name, ...codes].includes(values.get("place")))?.place ?? null,
    findings: values.get("findings") === "1" && duties.findings.length ? true : null,
  });

  function remarks({ unit, work, certain }) {
    if (!unit.duty) return [say("Spare")];
    if (!certain) return [say("may not have arrived yet")];
    const current = work.findLast((trip) => trip.departure <= state.time && state.time < (trip.arrival ?? Infinity));
    const trip = current ?? work.find((each) => each.mark && each.departure > state.time);
    const begun = unit.duty.trips[0].departure <= state.time;
    const [start, end] = trip ? [trip.departure, trip.arrival].map((time) => (time === null ? "?" : duties.clock(time, state.time))) : [];
    const task = !trip ? [] : current ? storygen.phrase("{work} until {time}", { work: duties.link(trip), time: end }) : storygen.phrase("{work} from {time}", { work: duties.link(trip), time: start });
    return begun ? task : [say("its duty has yet to begin"), ...(trip ? [" · ", ...task] : [])];
  }

  function row(stay) {
    const { unit, station, since, off, onTo } = stay;
    const name = Object.assign(element("th", "", ...(unit.duty ? storygen.nameOf(unit) : [element("bdi", "", unit.name)]), " ", element("small", "", unit.group)), { scope: "row" });
    const came = off || since === null ? duties.neighbour(unit, off, true, station, state.time) : [element("time", "", duties.clock(since, state.time))];
    return element("tr", "", name, element("td", "", ...came, element("small", "", ...remarks(stay))), element("td", "", ...duties.neighbour(unit, onTo, false, station, state.time)));
  }

  storygen.standingSummary = () => {
    const stays = storygen.standing();
    const sure = stays.filter((stay) => stay.certain).length;
    const where = { station: duties.stations.find(({ place }) => place === state.place).name, time: duties.clock(state.time, state.time) };
    const text = count("{n} unit at {station} at {time}", "{n} units at {station} at {time}", sure, where);
    const perhaps = sure < stays.length && say("perhaps {number} more", { number: stays.length - sure });
    return [text, duties.namesDays && duties.dayOf(state.time)?.name, perhaps].filter(Boolean).join(" · ");
  };

  function fillPanel() {
    const wasHidden = panel.hidden;
    panel.hidden = !isAsked();
    const stays = storygen.standing() ?? [];
    panel.querySelector("h2").textContent = isAsked() ? storygen.standingSummary() : "";
    panel.querySelector("table").hidden = !stays.length;
    panel.querySelector("tbody").replaceChildren(...stays.map(row));
    if (wasHidden !== panel.hidden) storygen.layOut();
  }

  // Once there is a time, each station says how many units it has.
  function fillFields() {
    const stays = state.time === null ? [] : staysAt(state.time).filter((stay) => stay.certain);
    for (const option of stationField.querySelectorAll("[data-name]")) {
      const units = stays.filter(({ station }) => station.place === option.value).length;
      option.textContent = option.dataset.name + (units ? ` · ${units}` : "");
    }
    stationField.value = state.place ?? "";
    if (duties.parseTime(timeText()) === state.time) return; // or a time that is half typed would be wiped
    timeField.value = state.time === null ? "" : duties.timeOfDay(state.time);
    if (dayField && state.time !== null) dayField.value = duties.dayOf(state.time).key;
  }

  function xOfTime({ name }) {
    const { clock } = storygen.figures[name];
    return clock.length > 1 ? storygen.interpolate(clock, state.time) : (clock[0]?.[1] ?? 0);
  }

  // The ticks of a compact axis leave some play, so the ring is kept out of the trains that bring and take its unit.
  function pointOf(pane, { unit, off, onTo }) {
    const [before, after] = [off, onTo].map((trip) => pane.name !== "overview" && trip?.mark && pane.markBox(trip.mark.index));
    return pane.paths[unit.index].pointNear(storygen.clamp(xOfTime(pane), before ? before.x + before.width : 0, after ? after.x : Infinity));
  }

  function drawRings() {
    for (const pane of storygen.shownPanes()) {
      const rings = drawnStays().map((stay) => {
        const { x, y } = pointOf(pane, stay);
        return shape("circle", { class: stay.unit.colour, cx: x, cy: y, r: RING });
      });
      const rule = pane.name === "overview" && isAsked() ? [shape("path", { d: `M${xOfTime(pane)} 0V${pane.height}` })] : [];
      pane.moment.replaceChildren(...rule, ...rings);
    }
  }

  function centreOnRings() {
    const [stays, pane] = [drawnStays(), storygen.mainPane()];
    if (!stays.length) return;
    const points = stays.map((stay) => pointOf(pane, stay));
    const middle = (axis) => points.map((point) => point[axis]).sort((a, b) => a - b)[points.length >> 1];
    pane.centreOn({ x: middle("x"), y: middle("y") });
  }

  storygen.showStation = (place, time = state.time) => {
    storygen.set({ ...(place === null ? { place } : { ...storygen.noTopic, place, pins: [], mark: null }), time });
    centreOnRings();
  };

  const timeText = () => (dayField ? `${dayField.value}T` : "") + timeField.value;

  function choose() {
    const [place, time] = [stationField.value || null, timeText()];
    storygen.start(() => storygen.showStation(place, duties.parseTime(time)));
  }

  for (const field of [stationField, dayField, timeField]) field?.addEventListener("change", choose);

  // The nights of a day type differ by weekday, which the address has before its fragment.
  if (weekdayField) {
    const wanted = new URLSearchParams(location.search).get("day")?.toLowerCase();
    for (const option of weekdayField.options) option.selected = option.value === wanted;
    weekdayField.addEventListener("change", () => {
      history.replaceState(history.state, "", `?day=${weekdayField.value}${location.hash}`);
      for (const pane of storygen.shownPanes()) pane.raisedKey = null;
      storygen.emit("place");
    });
  }
  panel.querySelector(".close").addEventListener("click", () => {
    stationField.focus({ preventScroll: true });
    storygen.set({ place: null, time: null });
  });
  storygen.equip((pane) => {
    pane.moment = shape("svg", { class: "figure overlay moment", viewBox: pane.body.getAttribute("viewBox"), "aria-hidden": "true" });
    pane.body.parentNode.append(pane.moment);
  });
  storygen.on("time findings", () => storygen.emit("place")); // whoever shows a topic listens to that
  storygen.on("place", fillFields);
  storygen.on("place", fillPanel);
  storygen.on("layout place", drawRings);

  // The rings are in sight when the page opens, and in each picture that the reader goes on to.
  storygen.on("start", () => state.at === null && state.mark === null && centreOnRings());
  storygen.on("leave", () => queueMicrotask(() => state.mark === null && state.at === null && centreOnRings()));
})();
