// The whole drawing in a strip, with a frame around what the window shows.
(() => {
  "use strict";
  const strip = storygen.explorer.querySelector(".minimap");
  const canvas = strip.querySelector("canvas");
  const marker = strip.querySelector(".minimap-window");
  let painted;

  function paint() {
    const pane = storygen.mainPane();
    strip.hidden = storygen.shownPanes().every(({ viewport }) => viewport.scrollWidth <= viewport.clientWidth + 1);
    const { clientWidth: width, clientHeight: height } = strip;
    const { pins, place, plot, column, findings, time, groups } = storygen.state;
    const colours = storygen.colours();
    const key = JSON.stringify([pane.name, pane.key, width, pins, place, plot, column, findings, time, groups, colours]);
    if (strip.hidden || key === painted) return;
    painted = key;

    const context = storygen.context(canvas, width, height);
    const [across, down] = [width / pane.width, height / pane.height];
    pane.paths.forEach((path, index) => {
      const forward = pins.length ? pins.includes(index) : storygen.passesFilter(index);
      context.globalAlpha = forward ? 0.9 : 0.18;
      context.lineWidth = pins.includes(index) ? 1.8 : storygen.clamp(down * 12, 0.4, 1.1);
      context.strokeStyle = colours[index];
      context.beginPath();
      for (const { x, y, dx, dy } of path.pieces) {
        context.moveTo(x * across, y * down);
        context.lineTo((x + dx) * across, (y + dy) * down);
      }
      context.stroke();
    });
    context.globalAlpha = 1;
    context.fillStyle = getComputedStyle(strip).color;
    for (const mark of storygen.hasTopic() || pins.length > 1 ? storygen.foundMarks() : []) {
      const box = pane.markBox(mark.index);
      if (box) context.fillRect(box.x * across, height - 5, Math.max(2, box.width * across), 5);
    }
  }

  function frame() {
    const pane = storygen.mainPane();
    const { width, height, head, left, top, zoom } = pane.frame();
    const share = (pixels, whole) => `${storygen.clamp(pixels / zoom / whole, 0, 1) * 100}%`;
    Object.assign(marker.style, {
      left: share(-left, pane.width),
      width: share(width, pane.width),
      top: share(head - top, pane.height),
      height: share(height - head, pane.height),
    });
  }

  function follow(event) {
    const pane = storygen.mainPane();
    const box = strip.getBoundingClientRect();
    pane.centreOn({ x: ((event.clientX - box.left) / box.width) * pane.width, y: ((event.clientY - box.top) / box.height) * pane.height });
  }

  strip.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    strip.setPointerCapture(event.pointerId);
    follow(event);
  });
  strip.addEventListener("pointermove", (event) => strip.hasPointerCapture(event.pointerId) && follow(event));
  storygen.on("start", () => matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paint));
  storygen.on("layout pins place plot column groups", paint);
  storygen.on("layout scroll", frame);
})();
