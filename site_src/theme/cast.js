// The cast report: sorting it, moving through its grid, and showing its figures in the drawing.
(() => {
  "use strict";
  const { lines, marks } = storygen;
  const MOST_ROWS = 25; // a longer table begins with the rows that cast.css shows
  const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

  // Pins just these lines, and opens their first meeting, or the one in a given scene.
  function show(pins, step) {
    const isWanted = ({ lines: members, steps }) => pins.every((pin) => members.includes(pin)) && (step === null || steps[1] >= step && steps[0] <= step);
    const mark = step === null && pins.length === 1 ? undefined : lines[pins[0]].marks.find((index) => isWanted(marks[index]));
    storygen.set({ pins, groups: [] });
    if (mark === undefined) storygen.showLine(pins[0]);
    else storygen.showMark(mark);
  }

  function sort(heading) {
    const body = heading.closest("table").tBodies[0];
    const order = { ascending: "descending", descending: "ascending" }[heading.getAttribute("aria-sort")] ?? heading.dataset.sort;
    const names = new Intl.Collator(document.documentElement.lang, { numeric: true });
    const compare = (a, b) => (a.dataset.value ? a.dataset.value - b.dataset.value || 0 : names.compare(a.textContent, b.textContent));
    const cells = [...body.rows].map((row) => row.cells[heading.cellIndex]);
    cells.sort((a, b) => (order === "ascending" ? compare(a, b) : compare(b, a)));
    for (const cell of cells) body.append(cell.parentNode);
    for (const button of body.querySelectorAll("button")) button.tabIndex = -1; // its row may now be folded away
    heading.querySelector("button").tabIndex = 0;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", order);
  }

  // Each table is one stop for the Tab key, and the arrow keys go to its next button in their direction.
  function move(button, [down, right]) {
    const cell = button.parentNode;
    const rows = cell.closest("table").rows;
    for (let row = cell.parentNode.rowIndex + down, column = cell.cellIndex + right; rows[row]?.cells[column]; row += down, column += right) {
      const next = rows[row].cells[column].querySelector("button");
      if (!next?.offsetParent) continue;
      [button.tabIndex, next.tabIndex] = [-1, 0];
      return next.focus();
    }
  }

  function fold(parts) {
    const { length } = parts.querySelector("tbody").rows;
    if (length <= MOST_ROWS) return;
    const more = storygen.element("button", "scripted", storygen.say("Show all {number} characters", { number: length }));
    parts.classList.add("folded");
    parts.after(more);
    more.addEventListener("click", () => {
      parts.classList.remove("folded");
      parts.focus({ preventScroll: true });
      more.remove();
    });
  }

  function equip() {
    const report = document.querySelector(".cast-report:not(.equipped)");
    if (!report) return;
    report.classList.add("equipped");
    fold(report.querySelector(".cast-parts"));
    // Without scripts these stay plain text.
    for (const plain of report.querySelectorAll("[data-cast-show]")) {
      const button = storygen.element("button", "link", ...plain.childNodes);
      Object.assign(button.dataset, plain.dataset);
      plain.replaceWith(button);
    }
    for (const heading of report.querySelectorAll("[data-sort]")) heading.append(storygen.element("button", "link", ...heading.childNodes));
    for (const table of report.querySelectorAll("table")) table.querySelectorAll("button").forEach((button, index) => (button.tabIndex = index ? -1 : 0));
    report.addEventListener("click", ({ target }) => {
      const [heading, link] = ["[data-sort]", "[data-cast-show]"].map((selector) => target.closest(selector));
      if (heading) sort(heading);
      if (!link) return;
      const { castShow, step } = link.dataset;
      storygen.start(() => storygen.need(["marks"], () => show(castShow.split(" ").map(Number), step ? Number(step) : null)));
    });
    report.addEventListener("keydown", (event) => {
      if (!MOVES[event.key] || !event.target.matches("table button")) return;
      event.preventDefault();
      event.stopPropagation();
      move(event.target, MOVES[event.key]);
    });
  }

  equip();
  storygen.on("part", equip);
})();
