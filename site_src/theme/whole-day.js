// From a plan's whole day to its detail.
(() => {
  "use strict";
  const { state, overview, duties } = storygen;
  if (!overview) return;
  const GRAIN = 300; // seconds; a click on the axis is no more exact

  // Both drawings have the same layers and lines.
  function showDetail(pane, point) {
    const [layer, line] = [pane.layerOfX(point.x), pane.lineNearest(point)];
    storygen.go({ view: "full" }, () => {
      const detail = storygen.mainPane();
      const x = detail.xOfLayer(layer);
      detail.centreOn({ x, y: detail.paths[line]?.pointNear(x).y });
    });
  }

  function chooseTime(x) {
    const [[first], [last]] = [overview.clock[0], overview.clock.at(-1)];
    const time = storygen.clamp(storygen.interpolate(overview.clock.map(([at, where]) => [where, at]), x), first, last);
    const rounded = Math.round(time / GRAIN) * GRAIN;
    if (!duties.days.length) storygen.set({ time: duties.parseTime(duties.timeOfDay(rounded)) });
    else if (duties.dayOf(rounded)) storygen.set({ time: rounded });
  }

  // A fleet that is taller than the window is read from the top.
  storygen.equip((pane) => pane.name === "overview" && (pane.middleOfLines = () => 0));

  storygen.clickOverview = (pane, line, event, mark) => {
    const point = pane.pointAt(event.clientX, event.clientY);
    const onAxis = event.clientY < pane.axis.getBoundingClientRect().bottom;
    if (onAxis && state.place !== null) chooseTime(point.x);
    else if (mark !== null) storygen.showMark(mark);
    else if (line !== null) storygen.toggle("pins", line);
    else showDetail(pane, onAxis ? { x: point.x, y: pane.centre().y } : point);
  };
})();
