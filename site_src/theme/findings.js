// Stepping through a plan's findings, from their list or from the selection's bar.
(() => {
  "use strict";
  const { state, duties, say, count } = storygen;

  // A trip may have several.
  storygen.findingsSummary = () => {
    const total = duties.findings.length;
    const [first, last] = [duties.findings.indexOf(state.mark) + 1, duties.findings.lastIndexOf(state.mark) + 1];
    if (!first) return count("{n} finding", "{n} findings", total);
    return first === last ? say("Finding {number} of {total}", { number: first, total }) : say("Findings {first} to {last} of {total}", { first, last, total });
  };

  // Before controls.js, which would show a row's trip on its own.
  document.addEventListener("click", (event) => {
    const control = event.target.closest("[data-findings], [aria-labelledby=findings] [data-show-mark]");
    if (!control) return;
    event.stopImmediatePropagation();
    const { showMark } = control.dataset;
    storygen.explorer.scrollIntoView(); // all of it, since a card with findings is tall
    storygen.start(() => storygen.showTopic({ findings: true }, (mark) => !showMark || mark.index === Number(showMark)));
  });

  // A long list is folded until a link leads to it.
  function unfold() {
    if (location.hash === "#findings") document.querySelector("[aria-labelledby=findings] details")?.setAttribute("open", "");
  }
  addEventListener("hashchange", unfold);
  storygen.on("part start", unfold);
})();
