// Keeps the lines' names and the current chapter in view at the left edge.
(() => {
  "use strict";
  const { lines, element, measures } = storygen;
  const NAME = measures.bandName; // the gutter is set like the band that it covers
  const HEIGHT = 14;
  const SEEN_FROM = 24; // scrolled less than this, the drawing's own names show

  const ruler = document.createElement("canvas").getContext("2d");
  const widths = [];
  const measure = () => {
    ruler.font = `${NAME.font} ${getComputedStyle(storygen.mainPane().body).fontFamily}`;
    for (const line of lines) widths[line.index] = ruler.measureText(line.name).width;
  };

  // Wide enough for nearly all names, so that one long name does not hide the drawing.
  function gutterWidth(room) {
    const usual = [...widths].sort((a, b) => a - b)[Math.floor(widths.length * 0.95)] ?? 0;
    return Math.round(Math.min(usual + 22, Math.max(100, room * 0.14)));
  }

  // Lines that pass the gutter's edge, and lines that start so soon after it that it hides their name.
  function candidates(pane, { left, top, head, height, zoom }, gutter) {
    const edge = (gutter - left) / zoom;
    return pane.paths
      .map((path, index) => {
        const point = path.pointNear(edge);
        const near = point.x >= edge && point.x - edge < widths[index];
        return { index, y: near && storygen.passesFilter(index) ? top + point.y * zoom : NaN };
      })
      .filter(({ y }) => y > head + 4 && y < height - 4);
  }

  // Where there is no room for all, the raised lines and then the busiest keep their names.
  function thinned(names, raised) {
    const weight = ({ index }) => (raised?.has(index) ? 1e9 : 0) + lines[index].marks.length;
    const kept = [];
    for (const name of names.sort((a, b) => weight(b) - weight(a))) {
      if (kept.every((other) => Math.abs(other.y - name.y) >= HEIGHT)) kept.push(name);
    }
    return kept;
  }

  // Names that would overlap, as they do where lines cross, move apart around their middle.
  function movedApart(names) {
    const clusters = [];
    for (const name of names.sort((a, b) => a.y - b.y)) {
      let cluster = { top: name.y, names: [name] };
      while (clusters.length && clusters.at(-1).top + clusters.at(-1).names.length * HEIGHT > cluster.top) {
        const joined = [...clusters.pop().names, ...cluster.names];
        cluster = { top: joined.reduce((sum, each, rank) => sum + each.y - rank * HEIGHT, 0) / joined.length, names: joined };
      }
      clusters.push(cluster);
    }
    return clusters.flatMap((cluster) => cluster.names.map(({ index }, rank) => ({ index, y: cluster.top + rank * HEIGHT })));
  }

  // A name that is too long loses its end, unless only that tells it from another, as in a vehicle's number.
  function fitted({ name, index }, room) {
    if (widths[index] <= room) return name;
    const letters = [...name];
    const fitting = (part) => storygen.lastAtMost([...letters.keys()], room, (count) => ruler.measureText(`…${part(count)}`).width);
    const head = (count) => letters.slice(0, Math.max(count, 0)).join("");
    const tail = (count) => letters.slice(letters.length - count).join("");
    const shown = head(fitting(head));
    return lines.some((other) => other.name !== name && other.name.startsWith(shown)) ? `…${tail(fitting(tail)).trimStart()}` : name;
  }

  function labelOf(pane, index, gutter) {
    if (!pane.labels.has(index)) {
      const label = element("span", "", element("bdi", ""));
      label.dataset.line = index;
      label.style.color = `var(--${lines[index].colour}-text)`;
      pane.labels.set(index, pane.names.appendChild(label));
    }
    const label = pane.labels.get(index);
    const key = `${gutter} ${widths[index]}`;
    if (label.fittedFor !== key) label.firstChild.textContent = fitted(lines[index], gutter - 17);
    label.fittedFor = key;
    return label;
  }

  // It is as tall as the axis's own band, and reaches over the name that stands there.
  function nameSection({ sectionName }, [x, name], { left, zoom }, gutter) {
    if (sectionName.textContent !== name) sectionName.textContent = name;
    const covered = left + (x + NAME.size + ruler.measureText(name).width) * zoom;
    Object.assign(sectionName.style, { minWidth: `${Math.round(Math.max(gutter, covered))}px`, fontSize: `${NAME.size * Math.max(zoom, 0.72)}px` });
  }

  // The tail of a story's own label would stand beside the same name in the gutter.
  function hideCutNames(pane, edge) {
    const spans = (layer) =>
      [...layer.querySelectorAll("text.name, text.repeat")].map((label) => {
        const width = widths[label.parentNode.dataset.line];
        const end = Number(label.getAttribute("x")) + (label.matches(".repeat") ? width / 2 : 0);
        return { label, start: end - width, end };
      });
    pane.nameSpans ??= spans(pane.body);
    for (const { label, start, end } of [...pane.nameSpans, ...spans(pane.filtered), ...spans(pane.raised)]) {
      label.classList.toggle("cut", start < edge && edge - 12 < end);
    }
  }

  function update(pane, frame) {
    const { left, head, height, width, zoom } = frame;
    const gutter = gutterWidth(width);
    const section = pane.sections[storygen.lastAtMost(pane.sections, (gutter - left) / zoom, ([x]) => x)];
    pane.names.hidden = -left < SEEN_FROM;
    pane.sectionName.hidden = pane.names.hidden || !section;
    hideCutNames(pane, pane.names.hidden ? -Infinity : (gutter - left) / zoom - 6);
    if (pane.names.hidden) return;
    if (section) nameSection(pane, section, frame, gutter);
    Object.assign(pane.names.style, { width: `${gutter}px`, height: `${height}px` });

    const raised = storygen.raisedLines();
    const found = candidates(pane, { ...frame, head: Math.max(head, section ? 30 : 0) }, gutter);
    const placed = new Map((zoom < 0.7 ? thinned(found, raised) : movedApart(found)).map(({ index, y }) => [index, y]));
    for (const [index, label] of pane.labels) label.hidden = !placed.has(index);
    for (const [index, y] of placed) {
      const label = labelOf(pane, index, gutter);
      label.style.transform = `translateY(${Math.round(y)}px)`;
      label.classList.toggle("faint", raised !== null && !raised.has(index));
    }
  }

  function updateAll() {
    if (!widths.length) measure();
    const framed = storygen.shownPanes().map((pane) => [pane, pane.frame()]);
    for (const [pane, frame] of framed) update(pane, frame);
  }

  storygen.equip((pane) => {
    pane.labels = new Map();
    pane.names = element("div", "names");
    pane.sectionName = element("div", "section-name");
    for (const part of [pane.names, pane.sectionName]) part.setAttribute("aria-hidden", "true");
    pane.window.append(pane.names, pane.sectionName);
  });
  storygen.on("layout scroll groups pins hover mark place plot column", updateAll);
  document.fonts.addEventListener("loadingdone", () => {
    widths.length = 0;
    if (storygen.shownPanes().length) updateAll();
  });
})();
