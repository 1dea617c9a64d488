// Draws a story again with just the pinned lines, or just one chapter. It has the full drawing's signs, and
// follows the conventions of storygen/draw/toolkit/chart.py, so that it is a pane like any other.
(() => {
  "use strict";
  const { state, lines, events, element, say, phrase, shape, measures } = storygen;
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

  // One for each scene in which a kept meeting begins or a kept character dies.
  function keptScenes(full) {
    const isKept = (line) => !state.only || state.pins.includes(line);
    return events.flatMap((scene) => {
      const step = scene.index;
      const section = storygen.lastAtMost(full.sections, full.anchors[step + 1], ([x]) => x);
      const begun = scene.marks.filter((mark) => mark.events[0] === step && mark.lines.some(isKept));
      const dying = scene.dies.filter(isKept);
      if ((!begun.length && !dying.length) || (state.chapter !== null && section !== state.chapter)) return [];
      const [leading] = begun;
      const title = leading && (leading !== scene.marks[0] || !scene.title) ? withoutWord(leading.title) : scene.title || scene.number;
      return { step, section, dying, title: wrapped(title), meetings: begun.map((mark) => ({ mark, members: mark.lines.filter(isKept) })) };
    });
  }

  // Gives each column its `groups` from top to bottom, and says which lines are `arriving` from the one before.
  function columnsOf(full) {
    const columns = keptScenes(full);
    const named = (column) => [...column.meetings.flatMap(({ members }) => members), ...column.dying];
    const last = new Map(columns.flatMap((column, index) => named(column).map((line) => [line, index])));
    const death = new Map(events.flatMap((scene) => scene.dies.map((line) => [line, scene.index])).reverse());
    let above = new Map(); // each line's rank in the column before
    columns.forEach((column, index) => {
      const meeting = new Set(column.meetings.flatMap(({ members }) => members));
      // The dead show only in their flashbacks.
      column.arriving = new Set([...above.keys()].filter((line) => last.get(line) >= index && column.step <= (death.get(line) ?? Infinity)));
      const present = [...new Set([...column.arriving, ...named(column)])];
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
      const { arriving } = column;
      const rise = Math.max(0, ...[...arriving].map((line) => Math.abs(rows[index].get(line) - rows[index - 1].get(line))));
      const names = [...rows[index].keys()].filter((line) => !arriving.has(line)).map((line) => nameWidth(lines[line].name));
      const leaving = rows[index - 1]?.size > arriving.size;
      column.bend = { x: right + 3 + (leaving ? STUB + 8 : 0), dx: rise && Math.max(rise, Math.sqrt(4 * ROW * rise)) };
      column.x = Math.max(right + 20, column.bend.x + column.bend.dx + 3 + (names.length ? Math.max(...names) + 2 * STUB + 10 : 0));
      if (column.section >= 0 && column.section !== columns[index - 1]?.section) {
        column.chapter = full.sections[column.section][1];
        column.border = index ? Math.max(right + STUB + 2, chapterEnd) : MARGIN / 2;
        chapterEnd = column.border + widthOf(column.chapter, BAND_NAME) + 2 * (indent + bandInset);
        column.x = Math.max(column.x, column.border + STUB + 6);
      }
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
        ...title.map((row, rank) => label(TITLE, x + SCENE / 2 + indent, top + (rank + 0.5) * TITLE.height, row, meetings[0] && { "data-mark": meetings[0].mark.index })),
      ]),
    ];
    return { parts, height, sections: chapters.map(({ border, chapter }) => [border, chapter]) };
  }

  function drawMeetings(columns, rows, full) {
    return columns.flatMap(({ x, meetings, dying }, index) => [
      shape("path", { class: "guide", d: `M${x + SCENE / 2} 0V${rows[index].get(meetings[0]?.members[0] ?? dying[0])}` }),
      ...meetings.map(({ mark, members }) => {
        const [top, bottom] = [members[0], members.at(-1)].map((line) => rows[index].get(line));
        const classes = [...(full.markElement(mark.index)?.classList ?? [])].filter((name) => name !== "alone").join(" ");
        return shape("rect", { class: classes || "meeting", "data-mark": mark.index, x, y: top - BAND, width: SCENE, height: bottom - top + 2 * BAND, rx: SCENE / 2 });
      }),
    ]);
  }

  // The columns from which to which a line runs without a break.
  function piecesOf(line, columns, rows) {
    const pieces = [];
    columns.forEach(({ arriving }, index) => {
      if (arriving.has(line)) pieces.at(-1).last = index;
      else if (rows[index].has(line)) pieces.push({ first: index, last: index });
    });
    return pieces;
  }

  function drawPiece(line, { first, last }, columns, rows) {
    const yAt = (index) => rows[index].get(line.index);
    const [start, end] = [columns[first].x - STUB, columns[last].x + SCENE + STUB];
    const bends = columns.slice(first + 1, last + 1).map(({ bend: { x, dx } }, rank) => {
      const dy = yAt(first + rank + 1) - yAt(first + rank);
      const radius = ((dx * dx + dy * dy) / (4 * Math.abs(dy))).toFixed(1);
      const arc = (sweep) => `a${radius} ${radius} 0 0 ${Number(sweep)} ${(dx / 2).toFixed(2)} ${dy / 2}`;
      return dy ? `H${x}${arc(dy > 0)}${arc(dy < 0)}` : "";
    });
    const enters = columns[first].meetings.some(({ mark }) => mark.index === line.marks[0]);
    const name = (x, index, anchor) => label(NAME, x, yAt(index), line.name, { "text-anchor": anchor });
    const namedTwice = last === columns.length - 1 && last > first + 3;
    return {
      outline: `M${start} ${yAt(first)}${bends.join("")}H${end}`,
      signs: [...sign(enters ? measures.entrance : [], start, yAt(first)), ...sign(columns[last].dying.includes(line.index) ? measures.death : [], end, yAt(last))],
      names: [name(start - measures.nameGap, first, "end"), ...(namedTwice ? [name(end + STUB + 2, last, "start")] : [])],
    };
  }

  function drawLine(line, columns, rows, full) {
    const pieces = piecesOf(line.index, columns, rows).map((piece) => drawPiece(line, piece, columns, rows));
    const stroke = shape("path", { class: "stroke", "data-character": line.id, d: pieces.map(({ outline }) => outline).join("") });
    return [
      shape("g", { class: full.lineElements[line.index].getAttribute("class"), "data-line": line.index }, stroke, ...pieces.flatMap(({ signs }) => signs)),
      shape("g", { class: `${line.colour}-text`, "data-line": line.index }, ...pieces.flatMap(({ names }) => names)),
    ];
  }

  // An x for every scene of the story, so that the reader's place means the same in the cut and outside it.
  function anchorsOf(columns, width) {
    const points = [[(columns[0]?.step ?? 0) - 1, 0], ...columns.map(({ step, x }) => [step, x]), [(columns.at(-1)?.step ?? 0) + 1, width + 1]];
    return events.map(({ index }) => storygen.clamp(storygen.interpolate(points, index), 0, width + 1));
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
    storygen.figures.cut = { anchors: anchorsOf(columns, width), sections: axis.sections };
    return pane;
  };

  function offer() {
    const sections = storygen.figures[state.objective]?.sections ?? [];
    if (picker.length === 1) sections.forEach(([, name], index) => picker.add(new Option(name, index)));
    picker.hidden = sections.length < 2;
    picker.value = state.chapter ?? "";
    onlyButton.hidden = !state.pins.length;
    onlyButton.setAttribute("aria-pressed", state.only);
    if (state.mark !== null && !storygen.isDrawn(storygen.marks[state.mark])) storygen.set({ mark: null });
  }

  picker.addEventListener("change", () => storygen.go({ ...(picker.value ? { chapter: Number(picker.value), at: null } : { chapter: null }), compare: false }));
  onlyButton.addEventListener("click", () => storygen.go({ only: !state.only, compare: false }));
  storygen.on("layout pins", offer);
})();
