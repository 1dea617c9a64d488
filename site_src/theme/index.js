// The gallery's instant search over titles, tags and names.
(() => {
  "use strict";
  const { fold, words } = storygen;
  const field = document.getElementById("find");
  let shelves;

  function readCard(element, section) {
    const names = (element.dataset.names ?? "").split("\n");
    const shown = [...element.querySelectorAll("h3, .valid, .description, .tags")].map((part) => part.textContent);
    return { element, names, foldedNames: names.map(fold), shown: fold([section, ...shown].join("\n")) };
  }

  function readShelves() {
    return [...document.querySelectorAll(".shelf")].map((element) => {
      const title = element.querySelector("h2:not(.unseen)")?.textContent ?? "";
      return { element, cards: [...element.querySelectorAll(".card")].map((card) => readCard(card, title)) };
    });
  }

  // A card that is found by a name says so, since it shows no names.
  function show(card, wanted) {
    const rest = wanted.filter((word) => !card.shown.includes(word));
    const hits = rest.map((word) => card.foldedNames.findIndex((name) => name.includes(word)));
    card.element.hidden = hits.includes(-1);
    card.reason?.remove();
    if (card.element.hidden || !rest.length) return;
    const whole = card.foldedNames.findIndex((name) => rest.every((word) => name.includes(word)));
    const names = [...new Set(whole < 0 ? hits : [whole])].map((hit) => card.names[hit]);
    card.reason = Object.assign(document.createElement("p"), { className: "matched", textContent: storygen.say("With {names}", { names: names.join(", ") }) });
    card.element.querySelector("h3").after(card.reason);
  }

  function filter() {
    shelves ??= readShelves();
    const wanted = words(field.value);
    let total = 0;
    for (const shelf of shelves) {
      for (const card of shelf.cards) show(card, wanted);
      const count = shelf.cards.filter((card) => !card.element.hidden).length;
      shelf.element.hidden = !count;
      shelf.element.dataset.cards = Math.min(count, 4);
      total += count;
    }
    document.getElementById("found").textContent = !wanted.length ? "" : total ? storygen.say("{number} found", { number: total }) : storygen.say("Nothing found");
  }

  function readAddress() {
    const query = new URLSearchParams(location.hash.slice(1)).get("search") ?? "";
    if (query === field.value && !query) return;
    field.value = query;
    filter();
    if (query) field.scrollIntoView({ block: "nearest" });
  }

  const writeAddress = storygen.fragmentWriter(() => field.value && `search=${encodeURIComponent(field.value)}`);
  field.addEventListener("input", () => {
    filter();
    writeAddress();
  });
  addEventListener("hashchange", readAddress);
  storygen.offerShortcut(field);
  readAddress();
})();
