// Draws a story again with just the pinned lines, or just one chapter. It has the full drawing's signs, and
// follows the conventions of storygen/draw/toolkit/chart.py, so that it is a pane like any other.
(() => {
  "use strict";
  const { state, lines, marks, element, say, phrase, shape, measures } = storygen;
  const { row: ROW, scene: SCENE, band: BAND, stub: STUB, margin: MARGIN, headroom: HEADROOM } = measures;
  const { name: NAME, bandName: BAND_NAME, flagTitle: TITLE, bandHeight, bandInset, indent } = measures;
  const ruler = document.createElement("canvas").getContext("2d");
  const picker = document.getElementById("chapter");
  const onlyButton = document.getElementById("only");

  function widthOf(text, { font }) {
    ruler.font = `${font} ${getComputedStyle(storygen.explorer).getPropertyValue("--font-figure")}`;
    return ruler.measureText(text).width;
  }
  const nameWidth = (text) => widthOf(text, NAME);

  function wrapped(title) {
    const rows = [];
    for (const word of title.split(" ")) {
      if (rows.length && widthOf(`${rows.at(-1)} ${word}`, TITLE) <= measures.flagWidth) rows.push(`${rows.pop()} ${word}`);
      else rows.push(word);
    }
    return rows.length > measures.flagRows ? [...rows.slice(0, measures.flagRows - 1), `${rows[measures.flagRows - 1]}…`] : rows;
  }

  // One for each scene in which a kept meeting begins.
  function columnsOf(full) {
    const sectionAt = (step) => storygen.lastAtMost(full.sections, full.anchors[step + 1], ([x]) => x);
    const isKept = (line) => !state.only || state.pins.includes(line);
    const byStep = new Map();
    for (const mark of marks) {
      const [step] = mark.steps;
      if (!mark.lines.some(isKept) || (state.chapter !== null && sectionAt(step) !== state.chapter)) continue;
      if (!byStep.has(step)) byStep.set(step, { step, section: sectionAt(step), meetings: [] });
      byStep.get(step).meetings.push({ mark, members: mark.lines.filter(isKept) });
    }
    const columns = [...byStep.values()];
    const last = new Map(columns.flatMap((column, index) => column.meetings.flatMap(({ members }) => members.map((line) => [line, index]))));
    let above = new Map(); // each line's rank in the column before
    columns.forEach((column, index) => {
      const meeting = new Set(column.meetings.flatMap(({ members }) => members));
      const present = [...new Set([...above.keys(), ...meeting])].filter((line) => last.get(line) >= index);
      const heightOf = (line) => full.paths[line].pointNear(full.anchors[column.step + 1] + SCENE / 2).y;
      // Among a few lines, most of the full drawing's crossings serve no purpose. There, only a newcomer follows it.
      const asBefore = (line) => above.get(line) ?? present.filter((other) => above.has(other) && heightOf(other) < heightOf(line)).length - 0.5;
      const keys = new Map(present.map((line) => [line, state.only ? asBefore(line) : heightOf(line)]));
      const middle = (group) => group.reduce((sum, line) => sum + keys.get(line), 0) / group.length;
      for (const { members } of state.only ? column.meetings : []) members.sort((a, b) => keys.get(a) - keys.get(b));
      const alone = present.filter((line) => !meeting.has(line)).map((line) => [line]);
      column.groups = [...column.meetings.map(({ members }) => members), ...alone].sort((a, b) => middle(a) - middle(b));
      above = new Map(column.groups.flat().map((line, rank) => [line, rank]));
    });
    return columns;
  }

  // Gives each column its x. Names of entering lines stand between its bends and itself.
  function giveXs(columns, rows, full) {
    let [right, flagEnd, chapterEnd] = [MARGIN, 0, 0];
    columns.forEach((column, index) => {
      const before = rows[index - 1] ?? new Map();
      const rise = Math.max(0, ...[...rows[index]].map(([line, y]) => Math.abs(y - (before.get(line) ?? y))));
      const names = [...rows[index].keys()].filter((line) => !before.has(line)).map((line) => nameWidth(lines[line].name));
      const leaving = [...before.keys()].some((line) => !rows[index].has(line));
      column.bend = { x: right + 3 + (leaving ? STUB + 8 : 0), dx: rise && Math.max(rise, Math.sqrt(4 * ROW * rise)) };
      column.x = Math.max(right + 20, column.bend.x + column.bend.dx + 3 + (names.length ? Math.max(...names) + 2 * STUB + 10 : 0));
      if (column.section >= 0 && column.section !== columns[index - 1]?.section) {
        column.chapter = full.sections[column.section][1];
        column.border = index ? Math.max(right + STUB + 2, chapterEnd) : MARGIN / 2;
        chapterEnd = column.border + widthOf(column.chapter, BAND_NAME) + 2 * (indent + bandInset);
        column.x = Math.max(column.x, column.border + STUB + 6);
      }
      const { title } = column.meetings[0].mark;
      column.title = wrapped(withoutWord(title));
      column.x = Math.round(Math.max(column.x, flagEnd));
      flagEnd = column.x + Math.max(...column.title.map((row) => widthOf(row, TITLE))) + 14;
      right = column.x + SCENE;
    });
    const lastNames = [...(rows.at(-1)?.keys() ?? [])].map((line) => right + 2 * STUB + nameWidth(lines[line].name));
    return Math.ceil(Math.max(right, flagEnd, chapterEnd, ...lastNames) + MARGIN);
  }

  const label = (style, x, y, text, more = {}) => shape("text", { class: style.name, x, y: y + style.baseline, ...more }, text);
  const sign = (shapes, x, y) => shapes.map(([outline, classes]) => shape("path", { class: classes, d: `M${x} ${y}${outline}` }));

  function drawAxis(columns, width) {
    const chapters = columns.filter((column) => column.chapter !== undefined);
    const top = (chapters.length ? bandHeight : 0) + measures.flagAir;
    const height = top + TITLE.height * columns.reduce((most, column) => Math.max(most, column.title.length), 1) + 2;
    const parts = [
      ...chapters.flatMap(({ border, chapter }, index) => [
        shape("path", { class: "band", d: `M${border + bandInset} 0H${(chapters[index + 1]?.border ?? width - MARGIN / 2) - bandInset}v${bandHeight}H${border + bandInset}` }),
        label(BAND_NAME, border + bandInset + indent, bandHeight / 2, chapter),
      ]),
      ...columns.flatMap(({ x, title, meetings }) => [
        shape("path", { class: "flag", d: `M${x + SCENE / 2} ${top + 2}V${height}` }),
        ...title.map((row, rank) => label(TITLE, x + SCENE / 2 + indent, top + (rank + 0.5) * TITLE.height, row, { "data-mark": meetings[0].mark.index })),
      ]),
    ];
    return { parts, height, sections: chapters.map(({ border, chapter }) => [border, chapter]) };
  }

  function drawMeetings(columns, rows, full) {
    return columns.flatMap(({ x, meetings }, index) => [
      shape("path", { class: "guide", d: `M${x + SCENE / 2} 0V${rows[index].get(meetings[0].members[0])}` }),
      ...meetings.map(({ mark, members }) => {
        const [top, bottom] = [members[0], members.at(-1)].map((line) => rows[index].get(line));
        const classes = [...(full.markElement(mark.index)?.classList ?? [])].filter((name) => name !== "alone").join(" ");
        return shape("rect", { class: classes || "meeting", "data-mark": mark.index, x, y: top - BAND, width: SCENE, height: bottom - top + 2 * BAND, rx: SCENE / 2 });
      }),
    ]);
  }

  function drawLine(line, columns, rows, full) {
    const steps = [...rows.keys()].filter((step) => rows[step].has(line.index));
    const [first, last] = [steps[0], steps.at(-1)];
    const yAt = (step) => rows[step].get(line.index);
    const [start, end] = [columns[first].x - STUB, columns[last].x + SCENE + STUB];
    const bends = steps.slice(1).map((step) => {
      const [{ x, dx }, dy] = [columns[step].bend, yAt(step) - yAt(step - 1)];
      const radius = ((dx * dx + dy * dy) / (4 * Math.abs(dy))).toFixed(1);
      const arc = (sweep) => `a${radius} ${radius} 0 0 ${Number(sweep)} ${(dx / 2).toFixed(2)} ${dy / 2}`;
      return dy ? `H${x}${arc(dy > 0)}${arc(dy < 0)}` : "";
    });
    const lastMark = columns[last].meetings.find(({ members }) => members.includes(line.index)).mark;
    const dies = lastMark.index === line.marks.at(-1) && full.lineElements[line.index].querySelector(".death");
    const name = (x, step, anchor) => label(NAME, x, yAt(step), line.name, { "text-anchor": anchor });
    const namedTwice = last === columns.length - 1 && last > first + 3;
    return [
      shape(
        "g",
        { class: full.lineElements[line.index].getAttribute("class"), "data-line": line.index },
        shape("path", { class: "stroke", "data-character": line.id, d: `M${start} ${yAt(first)}${bends.join("")}H${end}` }),
        ...sign(measures.entrance, start, yAt(first)),
        ...(dies ? sign(measures.death, end, yAt(last)) : []),
      ),
      shape("g", { class: `${line.colour}-text`, "data-line": line.index }, name(start - measures.nameGap, first, "end"), ...(namedTwice ? [name(end + STUB + 2, last, "start")] : [])),
    ];
  }

  // "Scene 12" as "12", in any language.
  function withoutWord(title) {
    const [number] = title.match(/\d\S*$/) ?? [];
    return [say("Scene {number}", { number }), say("Scenes {numbers}", { numbers: number })].includes(title) ? number : title;
  }

  function caption(full, count) {
    const who = state.only ? state.pins.map((pin) => lines[pin].name).join(", ") : "";
    const where = full.sections[state.chapter]?.[1] ?? "";
    const [names, chapter] = [who, where].map((text) => element("bdi", "", text));
    const title = who && where ? phrase("Only {names}, in {chapter}.", { names, chapter }) : phrase("Only {what}.", { what: who ? names : chapter });
    const rest = count > 0 ? say("All other scenes and lines are left out.") : say("They are in no scene there.");
    return element("figcaption", "", element("span", "", element("b", "", ...title), ` ${rest}`));
  }

  storygen.drawCut = (full) => {
    const columns = columnsOf(full);
    const rows = storygen.compact(columns.map((column) => column.groups)).map((row) => new Map([...row].map(([line, y]) => [line, HEADROOM + y * ROW])));
    const width = giveXs(columns, rows, full);
    const height = rows.reduce((most, row) => Math.max(most, ...row.values()), 0) + HEADROOM;
    const axis = drawAxis(columns, width);
    const kept = lines.filter((line) => rows.some((row) => row.has(line.index))).sort((a, b) => a.marks.length - b.marks.length);
    const drawn = kept.map((line) => drawLine(line, columns, rows, full));
    const svg = (name, tall, parts, more) => parts.reduce((whole, part) => (whole.append(part), whole), shape("svg", { class: `figure ${name}`, viewBox: `0 0 ${width} ${tall}`, ...more }));
    const body = svg("body", height, [...drawMeetings(columns, rows, full), ...drawn.map(([line]) => line), ...drawn.map(([, name]) => name)]);
    const sheet = element("div", "sheet", svg("axis", axis.height, axis.parts, { "aria-hidden": "true" }), element("div", "layers", body));
    const viewport = full.viewport.cloneNode(false);
    viewport.setAttribute("aria-label", say("Drawing: a part of the story"));
    viewport.append(sheet);
    const pane = element("figure", "pane", caption(full, columns.length), element("div", "window", viewport));
    pane.dataset.figure = "cut";
    storygen.figures.cut = { anchors: columns.map((column) => column.x), sections: axis.sections };
    return pane;
  };

  function offer() {
    const sections = storygen.figures[state.objective]?.sections ?? [];
    if (picker.length === 1) sections.forEach(([, name], index) => picker.add(new Option(name, index)));
    picker.hidden = sections.length < 2;
    picker.value = state.chapter ?? "";
    onlyButton.hidden = !state.pins.length;
    onlyButton.setAttribute("aria-pressed", state.only);
  }

  picker.addEventListener("change", () => storygen.go({ chapter: picker.value ? Number(picker.value) : null, compare: false, mark: null, zoom: null }));
  onlyButton.addEventListener("click", () => storygen.go({ only: !state.only, compare: false, mark: null, zoom: null }));
  storygen.on("layout pins", offer);
})();
