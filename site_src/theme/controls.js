// The buttons around the drawing.
(() => {
  "use strict";
  const { state } = storygen;
  const MOST_DESCRIPTION = 0.14; // of the screen's height

  // Without scripts these stay plain list items.
  function intoButton(item, data) {
    const button = storygen.element("button", "", ...item.childNodes);
    Object.assign(button.dataset, data);
    item.append(button);
    return button;
  }

  function makeButtons() {
    for (const item of document.querySelectorAll("li[data-place]:not(:has(button))")) intoButton(item, { place: item.dataset.place });
    for (const item of document.querySelectorAll("li[data-cast]:not(:has(button))")) {
      const line = Number(item.dataset.cast);
      const button = intoButton(item, { pin: line });
      for (const name of ["pointerenter", "focus"]) button.addEventListener(name, () => storygen.set({ hover: line }));
      for (const name of ["pointerleave", "blur"]) button.addEventListener(name, () => storygen.set({ hover: null }));
    }
  }
  makeButtons();
  storygen.on("part", makeButtons);

  // A long description would leave the picture no room in the first screen.
  const description = document.querySelector(".heading .standfirst");
  if (description?.offsetHeight > innerHeight * MOST_DESCRIPTION) {
    const more = storygen.element("button", "link more scripted", storygen.say("Read on"));
    description.classList.add("brief");
    description.after(more);
    more.addEventListener("click", () => {
      description.classList.remove("brief");
      more.remove();
    });
  }

  function pin(button) {
    const line = Number(button.dataset.pin);
    if (state.pins.includes(line) || button.closest(".details")) storygen.toggle("pins", line);
    else storygen.showLine(line);
  }

  // selector: [what a click does, whether the button shows as pressed]
  const controls = {
    "button[data-view]": [
      ({ dataset }) => storygen.go({ view: dataset.view, compare: false, only: false, chapter: null }),
      ({ dataset }) => dataset.view === state.view && !storygen.isCut(),
    ],
    "button[data-objective]": [
      ({ dataset }) => storygen.switchTo(dataset.objective),
      ({ dataset }) => state.view === "full" && !state.compare && !storygen.isCut() && dataset.objective === state.objective,
    ],
    "#compare": [
      () => storygen.go({ view: "full", compare: !state.compare, only: false, chapter: null, zoom: state.zoom === "fit" ? "fit" : null }),
      () => state.compare,
    ],
    "#zoom-in": [() => storygen.zoomBy(1.25)],
    "#zoom-out": [() => storygen.zoomBy(0.8)],
    "#zoom-fit": [storygen.toggleFit, () => state.zoom === "fit"],
    "button[data-group]": [({ dataset }) => storygen.toggle("groups", dataset.group), ({ dataset }) => state.groups.includes(dataset.group)],
    "button[data-place]": [
      ({ dataset }) => (dataset.place === state.place ? storygen.clearSelection() : storygen.showPlace(dataset.place)),
      ({ dataset }) => dataset.place === state.place,
    ],
    "button[data-plot]": [
      ({ dataset }) => (dataset.plot === state.plot ? storygen.clearSelection() : storygen.showTopic({ plot: dataset.plot })),
      ({ dataset }) => dataset.plot === state.plot,
    ],
    "button[data-pin]": [pin, ({ dataset }) => state.pins.includes(Number(dataset.pin))],
    "[data-show-line]": [({ dataset }) => storygen.showLine(Number(dataset.showLine))],
    "[data-show-mark]": [({ dataset }) => storygen.showMark(Number(dataset.showMark))],
  };

  document.addEventListener("click", (event) => {
    for (const [selector, [act]] of Object.entries(controls)) {
      const control = event.target.closest(selector);
      if (control) storygen.start(() => act(control));
    }
  });

  storygen.on("layout pins groups place plot part", () => {
    for (const [selector, [, isPressed]] of Object.entries(controls)) {
      for (const control of isPressed ? document.querySelectorAll(selector) : []) control.setAttribute("aria-pressed", isPressed(control));
    }
  });
})();
