// A comparison's board: flipping between the versions, stepping through the changes, and hiding the rest.
(() => {
  "use strict";
  const board = document.querySelector(".board");
  if (!board) return;
  const { element, say } = storygen;
  const [status, hider] = ["change", "changed-only"].map((id) => document.getElementById(id));
  const stepper = board.querySelector(".board-stepper");
  const state = { side: "both", only: false, change: null };
  const AIR = 24; // pixels around a box that is brought into view
  const boxesOf = (change) => [...board.querySelectorAll(`[data-change="${change}"]`)];
  const isShown = (box) => state.side === "both" || box.matches(`.in-both, .in-${state.side}`);
  // From the top row down, as they are read. A change keeps its number on every side.
  const changes = () => [...new Set([...board.querySelectorAll("[data-change]")].map((box) => box.dataset.change))];

  const writeAddress = storygen.fragmentWriter(() => {
    const keys = [state.side !== "both" && `side=${state.side}`, state.only && "only=1", state.change && `change=${state.change}`];
    return keys.filter(Boolean).join("&") || (document.getElementById(location.hash.slice(1))?.id ?? "");
  });

  // How far to scroll so that a stretch lies between two edges, or else begins at the first.
  const overhang = (start, end, first, last) => Math.min(start - AIR - first, Math.max(end + AIR - last, 0));

  // scrollIntoView knows nothing of what covers the board, and would move the page around an embed too.
  function reveal(box) {
    const pane = board.querySelector(".board-window");
    const [place, frame, ruler, name] = [box, pane, pane.querySelector(".ruler"), box.closest(".track").firstElementChild].map((each) => each.getBoundingClientRect());
    const across = box.closest("svg") ? overhang(place.left, place.right, name.right, frame.left + pane.clientWidth) : 0;
    pane.scrollBy({ left: across, top: overhang(name.top, name.bottom, ruler.bottom, frame.top + pane.clientHeight), behavior: "instant" });
    const [row, foot] = [box.closest(".track").getBoundingClientRect(), stepper.getBoundingClientRect().top];
    const whole = overhang(frame.top, frame.bottom, 0, foot);
    scrollBy({ top: whole + overhang(row.top - whole, row.bottom - whole, 0, foot), behavior: "instant" });
  }

  function set(news, picked) {
    Object.assign(state, news);
    board.dataset.side = state.side;
    board.classList.toggle("changed-only", state.only);
    hider.setAttribute("aria-pressed", state.only);
    for (const button of board.querySelectorAll("button[data-side]")) button.setAttribute("aria-pressed", button.dataset.side === state.side);
    for (const box of board.querySelectorAll(".chosen")) box.classList.remove("chosen");
    const every = boxesOf(state.change);
    const boxes = every.some(isShown) ? every.filter(isShown) : every;
    for (const box of boxes) box.classList.add("chosen");
    const box = picked ?? boxes.find((each) => !each.querySelector(".is-was")) ?? boxes[0];
    const all = changes();
    const place = () => say("Change {number} of {all}", { number: all.indexOf(state.change) + 1, all: all.length });
    const row = () => element("b", "", element("bdi", "", box.closest(".track").dataset.name));
    const text = () => [box.title ?? box.querySelector("title").textContent, ...(isShown(box) ? [] : [say("Not on this side")])].join(" · ");
    status.replaceChildren(...(box ? [`${place()} · `, row(), ` · ${text()}`] : []));
    if (box && !picked && (news.change || news.side)) reveal(box);
    writeAddress();
  }

  const withBoard = (then) => storygen.need(["board"], then);

  function step(direction) {
    const all = changes();
    const place = all.indexOf(state.change);
    if (all.length) set({ change: all.at(place < 0 ? Math.min(direction, 0) : (place + direction) % all.length) });
  }

  function readAddress() {
    const keys = new URLSearchParams(location.hash.slice(1));
    if (document.getElementById(location.hash.slice(1))) return;
    const side = ["before", "after"].find((name) => name === keys.get("side")) ?? "both";
    const change = /^\d+$/.test(keys.get("change")) ? keys.get("change") : null;
    if (change) withBoard(() => set({ side, only: keys.has("only"), change }));
    else set({ side, only: keys.has("only"), change });
  }

  document.addEventListener("click", ({ target }) => {
    const [box, link, side] = ["[data-change]", "[data-show]", "button[data-side]"].map((selector) => target.closest(selector));
    if (box) set({ change: box.dataset.change }, box);
    else if (side) set({ side: side.dataset.side });
    else if (link) withBoard(() => set({ side: "both", change: link.dataset.show }));
  });
  hider.addEventListener("click", () => set({ only: !state.only }));
  for (const [id, direction] of [["previous", -1], ["next", 1]]) {
    document.getElementById(id).addEventListener("click", () => withBoard(() => step(direction)));
  }
  new ResizeObserver(() => document.documentElement.style.setProperty("--stepper", `${stepper.offsetHeight}px`)).observe(stepper);
  addEventListener("hashchange", readAddress);
  if (board.querySelector("[data-eager]")) withBoard(readAddress);
  else readAddress();
})();
