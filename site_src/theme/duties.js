// A schedule's trips as its units work them (draw/schedule/script_values.py), and what a trip's card says of that.
(() => {
  "use strict";
  const { lines, element, say } = storygen;
  const DAY = 86400;
  const duties = (storygen.duties = { DAY, stations: [], days: [], weekdays: [], trips: [], stays: [], findings: [] });

  function absorb() {
    const holder = document.getElementById("duty-data");
    if (!holder) return;
    const data = JSON.parse(holder.textContent);
    holder.remove();
    const stations = data.stations.map(([name, place, codes]) => ({ name, place, codes }));
    const trips = data.trips.map(([label, from, to, departure, arrival, moves], index) => ({ mark: storygen.marks[index], label, origin: stations[from], destination: stations[to], departure, arrival, moves }));
    const staysOf = (stays, unit) => stays.map(([station, since, until, off, onTo, work, weekdays]) => ({ unit, station: stations[station], since, until, off: trips[off], onTo: trips[onTo], work: work.map((index) => trips[index]), weekdays }));
    const beyond = (nights) => nights.map(([index, days]) => ({ trip: trips[index], days }));
    for (const line of lines) {
      const { trips: own, next, before, after } = data.units[line.id];
      line.duty = { trips: own.map((index) => trips[index]), next, before: beyond(before), after: beyond(after) };
    }
    const stays = [...lines.map((line) => staysOf(data.units[line.id].stays, line)), ...data.spares.map(([name, group, own]) => staysOf(own, { name, group }))];
    const [days, weekdays] = [data.days, data.weekdays].map((list) => list.map(([number, key, name]) => ({ number, key, name })));
    Object.assign(duties, { stations, trips, stays, days, weekdays, namesDays: data.namesDays, dawn: data.dawn, findings: data.findings });
  }

  duties.dayOf = (time) => duties.days.find(({ number }) => number === Math.floor(time / DAY));
  duties.timeOfDay = (time) => new Date(time * 1000).toISOString().slice(11, time % 60 ? 19 : 16);

  // With its day, unless that is the day of `now`.
  duties.clock = (time, now) => {
    const later = Math.floor(time / DAY);
    if (!duties.namesDays || !duties.dayOf(time)) {
      const days = later - (duties.namesDays ? Math.floor(now / DAY) : 0);
      return duties.timeOfDay(time) + (days ? `${days > 0 ? "+" : "−"}${Math.abs(days)}` : "");
    }
    return later === Math.floor(now / DAY) ? duties.timeOfDay(time) : `${duties.dayOf(time).name} ${duties.timeOfDay(time)}`;
  };

  // The trips of other days are not in the drawing.
  duties.link = ({ mark, label }) => {
    if (!mark) return element("bdi", "", label);
    const button = element("button", "link", element("bdi", "", label));
    button.dataset.showMark = mark.index;
    return button;
  };

  // The trip that a unit comes off, or goes on to, as seen from a station. Without one, its duty starts or ends.
  duties.neighbour = (unit, trip, before, here, now) => {
    if (!trip && !unit.duty) return []; // a spare has no duty to start or end
    if (!trip) return [before ? say("start of duty") : [say("end of duty"), unit.duty.next].filter(Boolean).join(" · ")];
    const [time, near, far] = before ? [trip.arrival, trip.destination, trip.origin] : [trip.departure, trip.origin, trip.destination];
    const way = !trip.moves ? "" : before ? say("from {station}", { station: far.name }) : say("to {station}", { station: far.name });
    const elsewhere = near === here || !near.place || !here.place ? [] : [" ", element("strong", "warning", before ? say("ends at {station}", { station: near.name }) : say("starts at {station}", { station: near.name }))];
    return [element("time", "", time === null ? "?" : duties.clock(time, now)), " ", duties.link(trip), ` ${way}`, ...elsewhere];
  };

  // Beyond the ends of a duty, that may differ from one weekday to another.
  function waysOf(line, trip, before) {
    const { trips, next } = line.duty;
    const other = trips[trips.indexOf(trip) + (before ? -1 : 1)];
    const nights = other ? [] : line.duty[before ? "before" : "after"];
    const said = (each) => duties.neighbour(line, each, before, before ? trip.origin : trip.destination, trip.departure);
    if (!nights.length) return said(other);
    const end = before ? say("start of duty") : `${say("end of duty")} · ${next}`;
    return [end, ...nights.flatMap(({ trip: each, days }) => [element("br", ""), ...said(each), days && ` (${days})`])];
  }

  // Units that come or go together share a row, which names them unless they are the whole train.
  function rows(mark, before) {
    const parts = new Map();
    for (const line of mark.lines.map((index) => lines[index])) {
      const said = element("span", "", ...waysOf(line, duties.trips[mark.index], before));
      parts.set(said.innerHTML, { said, names: [...(parts.get(said.innerHTML)?.names ?? []), line.name] });
    }
    return [...parts.values()].map(({ said, names }) => element("dd", "", ...(parts.size > 1 ? [element("b", "", element("bdi", "", names.join(" + "))), " "] : []), said));
  }

  storygen.describeTrip = (mark) => element("dl", "detail-facts detail-duties", element("dt", "", say("Comes off")), ...rows(mark, true), element("dt", "", say("Goes on to")), ...rows(mark, false));

  absorb();
  storygen.on("part", absorb);
})();
