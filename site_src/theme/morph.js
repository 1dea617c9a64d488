// Moves the lines from where one objective has them to where another does. It draws on a canvas the
// size of the window, so it costs the same on any drawing.
(() => {
  "use strict";
  const DURATION = 700;
  const MOVING = 0.75; // the share of it in which lines move; then the new drawing fades in
  const STEP = 3; // pixels between samples
  let stopLast;

  const mix = (a, b, share) => a + (b - a) * share;
  const ease = (time) => (time < 0.5 ? 4 * time ** 3 : 1 - (2 - 2 * time) ** 3 / 2);

  function sampledLayers(sides) {
    const edges = sides.flatMap(({ pane, frame }) => [0, frame.width].map((x) => pane.layerOfX((x - frame.left) / frame.zoom)));
    const count = Math.ceil(sides[1].frame.width / STEP);
    return Array.from({ length: count + 1 }, (_, index) => mix(Math.min(...edges), Math.max(...edges), index / count));
  }

  function sample({ pane, frame }, layers) {
    const xs = layers.map((layer) => pane.xOfLayer(layer));
    return {
      xs: xs.map((x) => frame.left + x * frame.zoom),
      lines: pane.paths.map((path) => xs.map((x) => frame.top + path.yAt(x) * frame.zoom)),
    };
  }

  function trace(context, from, to, line, share) {
    let drawing = false;
    context.beginPath();
    from.xs.forEach((x, index) => {
      const y = mix(from.lines[line][index], to.lines[line][index], share);
      if (!Number.isNaN(y)) context[drawing ? "lineTo" : "moveTo"](mix(x, to.xs[index], share), y);
      drawing = !Number.isNaN(y);
    });
    context.stroke();
  }

  // Each side is a pane with its frame().
  storygen.morph = (before, after) => {
    stopLast?.();
    if (storygen.calm()) return;
    const layers = sampledLayers([before, after]);
    const [from, to] = [before, after].map((side) => sample(side, layers));
    const { width, height, zoom } = after.frame;
    const canvas = storygen.element("canvas", "morph");
    const context = storygen.context(canvas, width, height);
    const colours = storygen.colours();
    const raised = storygen.raisedLines();
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    after.pane.window.append(canvas);

    const fade = [{ opacity: 0 }, { opacity: 0, offset: MOVING * 0.9 }, { opacity: 1 }];
    const covered = after.pane.window.querySelectorAll(".sheet, .names");
    const fades = [...covered].map((part) => part.animate(fade, DURATION));
    let request;
    const stop = () => {
      cancelAnimationFrame(request);
      for (const each of fades) each.cancel();
      canvas.remove();
    };
    const paint = () => {
      if (fades[0].playState === "finished") return stop();
      const time = fades[0].currentTime / DURATION;
      canvas.style.opacity = Math.min(1, (1 - time) / (1 - MOVING));
      context.clearRect(0, 0, width, height);
      for (const { index } of storygen.lines) {
        const forward = raised ? raised.has(index) : storygen.passesFilter(index);
        context.globalAlpha = forward ? 1 : 0.2;
        context.lineWidth = (raised && forward ? 3.6 : 2.2) * zoom;
        context.strokeStyle = colours[index];
        trace(context, from, to, index, ease(Math.min(1, time / MOVING)));
      }
      request = requestAnimationFrame(paint);
    };
    stopLast = stop;
    paint();
  };
})();
