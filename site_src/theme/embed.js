// Fits an embedded drawing to its frame, and finds out how much of the frame the reader can see.
(() => {
  "use strict";
  const LEAST_SHARE = 0.8; // of the frame's height, for the picture
  const STEPS = 100; // in which the page around it scrolls the frame into sight
  const { classList } = document.body;
  const more = document.getElementById("more");

  // Where the controls would take more than their share, they wait behind the button with the legend.
  function fit() {
    classList.remove("folded");
    const picture = document.querySelector(".stage, .board-window");
    classList.toggle("folded", Boolean(picture) && !classList.contains("unfolded") && picture.clientHeight < LEAST_SHARE * innerHeight);
    storygen.layOut?.();
  }

  more.addEventListener("click", () => {
    more.setAttribute("aria-expanded", classList.toggle("unfolded"));
    fit();
  });
  addEventListener("resize", fit);
  document.fonts.ready.then(fit);
  storygen.on("start view part", fit);
  fit();

  // A link that is followed would be one more step for the Back button of the page around the frame.
  addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([target])");
    if (!link) return;
    event.preventDefault();
    location.replace(link.href);
  });

  function noteSight(entries) {
    const { isIntersecting, intersectionRect } = entries.at(-1);
    Object.assign(storygen.inSight, isIntersecting ? { top: intersectionRect.top, bottom: intersectionRect.bottom } : { top: -Infinity, bottom: Infinity });
    dispatchEvent(new Event("scroll")); // which the card follows
  }
  const threshold = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  if (storygen.inSight) new IntersectionObserver(noteSight, { threshold }).observe(document.body);
})();
