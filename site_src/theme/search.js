// Finds a line, a place or a mark, and jumps there.
(() => {
  "use strict";
  const { lines, marks, events, element, fold, say, count, isStory } = storygen;
  const MOST_RESULTS = 10;
  const field = document.getElementById("find");
  const list = document.getElementById("results");
  let entries;
  let results = [];
  let active = 0;

  // `names` are its title and all else that it goes by.
  function entry(names, detail, more, go) {
    const folded = names.map(fold);
    const joined = folded.map((name) => name.replaceAll(" ", ""));
    return { title: names[0], detail, go, names: folded, joined, text: [...folded, fold(`${detail} ${more}`)].join(" ") };
  }

  const dotted = (...parts) => parts.filter(Boolean).join(" · ");

  // A station is written "Name (CODE, CODE)".
  function placeEntry(place, visits) {
    const [, name, codes] = (!isStory && place.match(/^(.*) \((.*?)\)$/)) || [];
    const detail = isStory ? dotted(say("Location"), count("{n} meeting", "{n} meetings", visits)) : dotted(say("Station"), count("{n} trip", "{n} trips", visits));
    return entry([place, ...(name ? [name, ...codes.split(", ")] : [])], detail, "", () => storygen.showPlace(place));
  }

  function allEntries() {
    const places = new Map();
    for (const mark of marks) for (const place of new Set(mark.places)) places.set(place, (places.get(place) ?? 0) + storygen.meetingsOf([mark]));
    const about = (mark) => dotted(...mark.facts.map((fact) => fact.join(" ")), mark.lines.map((line) => lines[line].name).join(", "));
    // A scene's title finds its leading meeting first, even where that has a title of its own.
    const titles = (mark) => [mark.title, ...mark.events.map((index) => events[index]).filter((event) => event.title && event.marks[0] === mark).map((event) => event.title)];
    return [
      ...[...lines]
        .sort((a, b) => b.marks.length - a.marks.length)
        .map((line) => entry([line.name, ...line.also], dotted(isStory ? say("Character") : say("Unit"), line.group, line.also.join(", ")), line.id, () => storygen.showLine(line.index))),
      ...[...places].map(([place, visits]) => placeEntry(place, visits)),
      ...[...new Set(marks.flatMap((mark) => mark.plots))].map((plot) => entry([plot], say("Plot"), "", () => storygen.showTopic({ plot }))),
      ...[...new Set(events.flatMap((event) => event.marks))].map((mark) => entry(titles(mark), about(mark), mark.note, () => storygen.showMark(mark.index))),
    ];
  }

  // A whole name, then whole words of one, their beginnings, whole words of the details, and any part of a name.
  function rank({ names, joined, text }, wanted) {
    const phrase = wanted.join(" ");
    if (joined.includes(wanted.join(""))) return 0;
    if (names.some((name) => ` ${name} `.includes(` ${phrase} `))) return 1;
    if (names.some((name) => ` ${name}`.includes(` ${phrase}`))) return 2;
    if (` ${text} `.includes(` ${phrase} `)) return 3;
    return joined.some((name) => wanted.every((word) => name.includes(word))) ? 4 : 5;
  }

  function option({ title, detail }, index) {
    const item = element("li", "", element("bdi", "", title), element("small", "", detail));
    item.id = `result-${index}`;
    item.setAttribute("role", "option");
    item.addEventListener("click", () => choose(index));
    return item;
  }

  function open(isOpen) {
    list.hidden = !isOpen;
    field.setAttribute("aria-expanded", isOpen);
    if (!isOpen) field.removeAttribute("aria-activedescendant");
  }

  function activate(index) {
    active = (index + list.children.length) % list.children.length;
    [...list.children].forEach((item, position) => item.setAttribute("aria-selected", position === active));
    field.setAttribute("aria-activedescendant", list.children[active].id);
  }

  function search() {
    const wanted = storygen.words(field.value);
    if (!wanted.length) return open(false);
    if (!storygen.hasMarks) return storygen.need(["marks"], search);
    entries ??= allEntries();
    results = entries
      .filter(({ text, joined }) => wanted.every((word) => text.includes(word) || joined.some((name) => name.startsWith(word))))
      .map((found) => ({ ...found, rank: rank(found, wanted) }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_RESULTS);
    list.replaceChildren(...(results.length ? results : [{ title: say("Nothing found"), detail: "" }]).map(option));
    if (!results.length) list.firstChild.setAttribute("aria-disabled", "true");
    open(true);
    activate(0);
  }

  function choose(index) {
    if (!results[index]) return;
    open(false);
    field.select();
    if (matchMedia("(hover: none)").matches) field.blur(); // or the keyboard would hide what was found
    storygen.start(results[index].go);
  }

  if (field.clientWidth < 200) field.placeholder = say("Find");
  field.addEventListener("input", search);
  field.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => event.preventDefault());
  field.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !(step || event.key === "Enter")) return;
    event.preventDefault();
    if (list.hidden) search();
    else if (step) activate(active + step);
    else choose(active);
  });
  storygen.offerShortcut(field);
})();
