// Puts the day type that the address names, as in ?day=sat, in the place of a week's first. It runs before all
// other scripts, so they know of one day type alone. storygen/site/pages/day_types.py writes the others.
(() => {
  "use strict";
  const wanted = new URLSearchParams(location.search).get("day")?.toLowerCase();
  const holder = [...document.querySelectorAll("[data-days]")].find((each) => each.dataset.days.split(" ").includes(wanted));

  window.showDayType = (markup) => {
    const main = document.querySelector("main");
    const week = main.querySelector("#week");
    main.innerHTML = markup.replaceAll("<no-script", "<noscript").replaceAll("</no-script", "</noscript");
    if (week) main.querySelector("#week").replaceWith(week);
  };

  // Only a written script holds the deferred ones back until it has loaded.
  if (holder?.dataset.source) document.write(`<script src="${holder.dataset.source}"></script>`);
  else if (holder) showDayType(holder.textContent);

  // The next day type opens with the same layout and units, and under the same heading.
  const CARRIED = ["view", "objective", "compare", "pin", "group", "place", "time", "zoom"];
  document.addEventListener("click", ({ target }) => {
    const link = target.closest(".day-types .switch a");
    if (!link) return;
    dispatchEvent(new Event("storygen:reload")); // which brings the address up to date
    const pairs = [...new URLSearchParams(location.hash.slice(1))].filter(([key]) => CARRIED.includes(key));
    link.hash = link.closest("#day-type") ? "day-type" : String(new URLSearchParams(pairs));
  });
})();
