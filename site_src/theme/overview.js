// A story's overview: what lies under the pointer, and the way from there to its scenes in the full drawing.
(() => {
  "use strict";
  const { state, lines, marks, events, overview, element } = storygen;
  if (!overview) return;
  const REACH = 5; // a turning point's rings are small, so a click this many pixels beside one counts

  const scenesOf = (column) => storygen.details.overview.scenes[column];
  storygen.marksOfColumn = (column) => [...new Set(scenesOf(column).flatMap((scene) => events[scene].marks))].sort((a, b) => a.index - b.index);

  function targetOf(pane, { clientX, clientY }) {
    const under = document.elementsFromPoint(clientX, clientY).filter((part) => pane.window.contains(part));
    const onName = Boolean(under[0]?.closest("[data-line]:not(.line)"));
    const beside = [[0, 0], [-1, 0], [1, 0], [0, -1], [0, 1]].map(([dx, dy]) => document.elementFromPoint(clientX + dx * REACH, clientY + dy * REACH));
    return {
      column: Math.max(0, storygen.lastAtMost(overview.anchors, pane.pointAt(clientX, clientY).x)),
      place: overview.areas[under.map((part) => part.closest("[data-area]")).find(Boolean)?.dataset.area] || null,
      turn: onName ? null : beside.map((part) => part?.closest("[data-scene]")).find(Boolean),
      onName,
    };
  }

  const edgesOf = (pane, column) => [pane.anchors[column + 1], Math.min(pane.anchors[column + 2], pane.lastEdge)];
  const columnOf = (mark) => storygen.details.overview.scenes.findIndex((scenes) => scenes.includes(mark.events[0]));

  function shade(pane, rect, column) {
    const [left, right] = column < 0 ? [0, 0] : edgesOf(pane, column);
    rect.setAttribute("x", left);
    rect.setAttribute("width", Math.max(0, right - left));
  }

  // An overview has no marks. One that is open stands where its lines pass the column of its scene.
  function markBox(pane, index) {
    const column = columnOf(marks[index]);
    if (column < 0) return null;
    const [left, right] = edgesOf(pane, column);
    const ys = marks[index].lines.map((line) => pane.paths[line].yAt((left + right) / 2)).filter(Number.isFinite);
    const [top, bottom] = ys.length ? [Math.min(...ys), Math.max(...ys)] : [0, 0];
    return { x: left, y: top - REACH, width: right - left, height: bottom - top + 2 * REACH };
  }

  storygen.hoverOverview = (pane, line, event) => {
    const { column, place, turn } = targetOf(pane, event);
    shade(pane, pane.hovered, column);
    if (turn && marks[storygen.markOf(turn)]) return storygen.showTooltip({ line: null, mark: storygen.markOf(turn) }, event.clientX, event.clientY);
    const [scenes, titles] = overview.columns[column];
    const prose = (className, ...children) => Object.assign(element("p", className, ...children), { dir: "auto" });
    const subject = line !== null ? storygen.nameOf(lines[line]) : place ? [place] : null;
    const describe = () => [
      ...(subject ? [prose("detail-title", ...subject), prose("", scenes)] : [prose("detail-title", scenes)]),
      ...(titles.length ? [prose("detail-note", titles.join("\n"))] : []),
    ];
    storygen.tell(JSON.stringify([column, line, place]), describe, event.clientX, event.clientY);
  };

  // Where a line is only guessed, its next scene is the one that the guess rests on.
  function showLineAt(line, column, place) {
    const own = lines[line].marks.map((index) => marks[index]);
    const [first] = scenesOf(column);
    const here = storygen.marksOfColumn(column).filter((each) => own.includes(each));
    const mark = here.find((each) => each.places.includes(place)) ?? here[0] ?? own.find((each) => each.steps[1] >= first) ?? own.at(-1);
    const pins = state.pins.includes(line) ? state.pins : [...state.pins, line];
    if (mark) storygen.showMark(mark.index, undefined, { pins, ...storygen.noTopic });
    else storygen.go({ view: "full", pins }, () => storygen.revealLine(line));
  }

  // A scene with neither a meeting nor words has no mark to open. It may have a death.
  function showUnmarked({ index, dies }) {
    const locate = (pane) => pane.paths[dies[0]]?.pointNear(pane.xOfLayer(index + 1));
    storygen.go({ view: "full", only: false, chapter: null, mark: null, at: index + 1, pins: [...new Set([...state.pins, ...dies])] }, () => storygen.reveal(locate));
  }

  storygen.openTurn = (turn) => {
    storygen.need(["marks"], () => {
      const mark = storygen.markOf(turn);
      if (mark === undefined) showUnmarked(events[turn.dataset.scene]);
      else storygen.showMark(mark);
    });
  };

  storygen.clickOverview = (pane, line, event) => {
    const { column, place, turn, onName } = targetOf(pane, event);
    if (line !== null && onName) return storygen.toggle("pins", line);
    if (turn) return storygen.openTurn(turn);
    storygen.need(["marks"], () => {
      const [first] = scenesOf(column);
      const here = storygen.marksOfColumn(column);
      if (line !== null) showLineAt(line, column, place);
      else if (place) {
        const inColumn = here.some((mark) => mark.places.includes(place));
        storygen.showTopic({ place }, (mark) => (inColumn ? here.includes(mark) : mark.steps[1] >= first));
      } else if (here.length) storygen.showTopic({ column });
      else showUnmarked(events[first]);
    });
  };

  storygen.equip((pane) => {
    if (pane.name !== "overview") return;
    const newShade = () => pane.body.appendChild(storygen.shape("rect", { class: "column-shade", height: pane.height, width: 0 }));
    Object.assign(pane, { hovered: newShade(), opened: newShade(), markBox: (index) => markBox(pane, index) });
    pane.lastEdge = Math.max(overview.anchors.at(-1), ...pane.paths.map((path) => path.end)) + 7;
    pane.window.addEventListener("pointerleave", () => shade(pane, pane.hovered, -1));
  });

  storygen.on("layout mark", () => {
    const [pane] = storygen.shownPanes();
    if (pane?.name === "overview") shade(pane, pane.opened, state.mark === null ? -1 : columnOf(marks[state.mark]));
  });
})();
