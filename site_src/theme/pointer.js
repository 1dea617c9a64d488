// Mouse and touch: hovering, clicking, dragging and pinching. The browser itself scrolls by wheel and finger.
(() => {
  "use strict";
  const { state, marks } = storygen;
  const DRAG_FROM = 5;
  const NOTHING = { line: null, mark: null };

  function indexAt(elements, name) {
    const holder = elements.map((element) => element.closest(`[data-${name}]`)).find(Boolean);
    return holder ? Number(holder.dataset[name]) : null;
  }

  // A line need not be hit exactly, except over a mark.
  function targetOf(pane, event) {
    const under = document.elementsFromPoint(event.clientX, event.clientY).filter((element) => pane.window.contains(element));
    const covering = under[0]?.closest(".names, .axis");
    let line = indexAt(under.slice(0, 1), "line");
    let mark = indexAt(covering ? under.slice(0, 1) : under, "mark");
    if (line === null && mark === null && !covering) {
      line = pane.lineNearest(pane.pointAt(event.clientX, event.clientY), (event.pointerType === "touch" ? 16 : 6) / pane.zoom);
    }
    if (line !== null && !storygen.passesFilter(line)) line = null;
    if (state.groups.length && !marks[mark]?.lines.some(storygen.passesFilter)) mark = null;
    return { line, mark };
  }

  function hover(pane, target, event) {
    pane.viewport.classList.toggle("pointing", target.line !== null || target.mark !== null);
    storygen.set({ hover: target.line });
    if (pane.name === "overview" && storygen.isStory && target !== NOTHING) storygen.hoverOverview(pane, target.line, event);
    else storygen.showTooltip(target, event.clientX, event.clientY);
  }

  // A finger cannot hover, so it opens a mark even where it lands on a line.
  function click(pane, event) {
    const { line, mark } = targetOf(pane, event);
    if (pane.name === "overview") storygen.clickOverview(pane, line, event, mark);
    else if (mark !== null && (line === null || event.pointerType === "touch")) {
      storygen.set({ mark: mark === state.mark ? null : mark });
      if (event.pointerType === "touch" && state.mark !== null) storygen.keepInSight();
    } else if (line !== null) storygen.toggle("pins", line);
    else if (state.mark !== null) storygen.set({ mark: null });
  }

  function listenToMouse(pane) {
    const { viewport, window: surface } = pane;
    let press = null;
    let dragged = false;
    surface.addEventListener("pointerdown", (event) => {
      const onScrollbar = event.target === viewport && (event.offsetX >= viewport.clientWidth || event.offsetY >= viewport.clientHeight);
      dragged = false;
      if (event.pointerType === "touch" || event.button || onScrollbar) return;
      press = { x: event.clientX, y: event.clientY, left: viewport.scrollLeft, top: viewport.scrollTop };
    });
    surface.addEventListener("pointermove", (event) => {
      if (event.pointerType === "touch") return;
      if (!press || !event.buttons) return hover(pane, targetOf(pane, event), event);
      const [dx, dy] = [event.clientX - press.x, event.clientY - press.y];
      if (!dragged && Math.hypot(dx, dy) < DRAG_FROM) return;
      if (!dragged) {
        viewport.setPointerCapture(event.pointerId);
        viewport.classList.add("dragging");
        hover(pane, NOTHING, event);
      }
      dragged = true;
      viewport.scrollTo(press.left - dx, press.top - dy);
    });
    for (const name of ["pointerup", "pointercancel"]) {
      surface.addEventListener(name, () => {
        press = null;
        viewport.classList.remove("dragging");
      });
    }
    surface.addEventListener("pointerleave", (event) => hover(pane, NOTHING, event));
    surface.addEventListener("click", (event) => {
      // A screen reader's click has no position.
      const line = event.detail ? null : indexAt([event.target], "line");
      if (!event.detail && event.target.closest("[data-scene]")) storygen.openTurn(event.target.closest("[data-scene]"));
      else if (line !== null) storygen.toggle("pins", line);
      else if (!dragged) click(pane, event);
    });
  }

  // Wheel and pinch events come faster than a large drawing can be laid out, so a frame takes them together.
  function zoomer(pane) {
    let pending = null;
    return (factor, x, y) => {
      if (!pending) {
        requestAnimationFrame(() => {
          storygen.zoomBy(pending.factor, pane, pending.x, pending.y);
          pending = null;
        });
      }
      pending = { factor: factor * (pending?.factor ?? 1), x, y };
    };
  }

  function listenToZoom(pane) {
    const zoom = zoomer(pane);
    const span = ([a, b]) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const listen = (name, listener) => pane.window.addEventListener(name, listener, { passive: false });
    let lastSpan;
    listen("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      zoom(Math.exp(-storygen.clamp(pixels, -25, 25) / 100), event.clientX, event.clientY);
    });
    listen("touchstart", ({ touches }) => {
      if (touches.length === 2) lastSpan = span(touches);
    });
    listen("touchmove", (event) => {
      if (event.touches.length !== 2 || !lastSpan) return;
      if (event.cancelable) event.preventDefault();
      const [a, b] = event.touches;
      zoom(span([a, b]) / lastSpan, (a.clientX + b.clientX) / 2, (a.clientY + b.clientY) / 2);
      lastSpan = span([a, b]);
    });
  }

  storygen.equip(listenToMouse, listenToZoom);
})();
