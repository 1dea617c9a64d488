// A story's overview: what lies under the pointer, and the way from there to its scenes in the full drawing.
(() => {
  "use strict";
  const { state, lines, marks, overview, element } = storygen;
  if (!overview) return;
  const marksByColumn = new Map();

  storygen.marksOfColumn = (column) => {
    if (!marksByColumn.has(column)) {
      const scenes = storygen.details.overview.scenes[column];
      const holds = ([first, last]) => scenes[storygen.lastAtMost(scenes, last)] >= first;
      marksByColumn.set(column, marks.filter((mark) => holds(mark.steps)));
    }
    return marksByColumn.get(column);
  };

  function targetOf(pane, { clientX, clientY }) {
    const under = document.elementsFromPoint(clientX, clientY).filter((part) => pane.window.contains(part));
    const data = (name) => under.map((part) => part.closest(`[data-${name}]`)).find(Boolean)?.dataset[name];
    return {
      column: Math.max(0, storygen.lastAtMost(overview.anchors, pane.pointAt(clientX, clientY).x)),
      place: overview.areas[data("area")] || null,
      scene: under[0]?.closest("[data-scene]") ? Number(data("scene")) : null,
      onName: Boolean(under[0]?.closest("[data-line]:not(.line)")),
    };
  }

  function shade(pane, column) {
    const [left, right] = [pane.anchors[column + 1], Math.min(pane.anchors[column + 2], pane.lastEdge)];
    pane.shade.setAttribute("x", left);
    pane.shade.setAttribute("width", Math.max(0, right - left));
  }

  storygen.hoverOverview = (pane, line, event) => {
    const { column, place } = targetOf(pane, event);
    const [scenes, titles] = overview.columns[column];
    const prose = (className, ...children) => Object.assign(element("p", className, ...children), { dir: "auto" });
    const subject = line !== null ? storygen.nameOf(lines[line]) : place ? [place] : null;
    const describe = () => [
      ...(subject ? [prose("detail-title", ...subject), prose("", scenes)] : [prose("detail-title", scenes)]),
      ...(titles.length ? [prose("detail-note", titles.join("\n"))] : []),
    ];
    shade(pane, column);
    storygen.tell(JSON.stringify([column, line, place]), describe, event.clientX, event.clientY);
  };

  // Where a line is only guessed, its next scene is the one that the guess rests on.
  function showLineAt(line, column) {
    const own = lines[line].marks.map((index) => marks[index]);
    const [first] = storygen.details.overview.scenes[column];
    const mark = own.find((each) => storygen.marksOfColumn(column).includes(each)) ?? own.find((each) => each.steps[1] >= first) ?? own.at(-1);
    const pins = state.pins.includes(line) ? state.pins : [...state.pins, line];
    if (mark) storygen.showMark(mark.index, undefined, { pins, ...storygen.noTopic });
    else storygen.go({ view: "full", pins }, () => storygen.revealLine(line));
  }

  storygen.clickOverview = (pane, line, event) => {
    const { column, place, scene, onName } = targetOf(pane, event);
    if (line !== null && onName) return storygen.toggle("pins", line);
    storygen.need(["marks"], () => {
      const called = scene !== null && marks.find(({ steps }) => steps[0] <= scene && scene <= steps[1]);
      const [first] = storygen.details.overview.scenes[column];
      const here = storygen.marksOfColumn(column);
      if (called) storygen.showMark(called.index);
      else if (line !== null) showLineAt(line, column);
      else if (place) {
        const inColumn = here.some((mark) => mark.places.includes(place));
        storygen.showTopic({ place }, (mark) => (inColumn ? here.includes(mark) : mark.steps[1] >= first));
      } else if (here.length) storygen.showTopic({ column });
      else storygen.go({ view: "full", at: first + 1 });
    });
  };

  storygen.equip((pane) => {
    if (pane.name !== "overview") return;
    pane.lastEdge = Math.max(overview.anchors.at(-1), ...pane.paths.map((path) => path.end)) + 7;
    pane.shade = pane.body.appendChild(storygen.shape("rect", { class: "column-shade", height: pane.height, width: 0 }));
    pane.window.addEventListener("pointerleave", () => pane.shade.setAttribute("width", 0));
  });
})();
