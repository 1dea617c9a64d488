// The preview server adds this to every page: it reloads the page, and shows errors over it.
(() => {
  const { events, version } = document.currentScript.dataset;

  const host = document.createElement("storygen-preview");
  const shadow = host.attachShadow({ mode: "open" });
  shadow.innerHTML = `
    <style>
      :host { all: initial; }
      [hidden] { display: none; }
      @media print { :host { display: none; } }
      section, aside { position: fixed; z-index: 2147483647; }
      section, aside > * {
        box-sizing: border-box; border-radius: 8px;
        font: 14px/1.5 system-ui, sans-serif; color: #f4f2ee; background: #26242b;
        box-shadow: 0 6px 30px #0006;
      }
      section {
        inset: auto 16px 16px; margin: auto; max-width: 60rem; max-height: 60vh; overflow: auto;
        padding: 16px 20px; border-top: 4px solid #ff7b72;
      }
      aside { top: 6px; left: 50%; display: flex; gap: 6px; width: max-content; max-width: 96vw; translate: -50%; }
      aside > * { padding: 4px 14px; }
      aside button { flex: none; border: 0; background: #b3261e; }
      h2 { margin: 0; font-size: 15px; }
      button { cursor: pointer; }
      section button {
        float: right; padding: 2px 10px; font: inherit; color: inherit;
        background: none; border: 1px solid #888; border-radius: 4px;
      }
      ul { margin: 0; padding: 0; list-style: none; }
      li { margin-top: 12px; overflow-wrap: anywhere; }
      code, pre { font: 13px/1.5 ui-monospace, Consolas, monospace; }
      code { display: block; color: #ffa198; }
      pre { margin: 4px 0 0; padding: 6px 10px; overflow: auto; background: #0005; border-radius: 4px; }
    </style>
    <aside><button hidden></button><output hidden></output></aside>
    <section role="alert" hidden><button>Hide</button><h2></h2><ul></ul></section>`;
  const panel = shadow.querySelector("section");
  const badge = shadow.querySelector("output");
  const reminder = shadow.querySelector("aside button");
  for (const button of shadow.querySelectorAll("button")) {
    button.onclick = () => {
      [panel.hidden, reminder.hidden] = [reminder.hidden, panel.hidden];
      (panel.hidden ? reminder : panel.querySelector("button")).focus();
    };
  }
  document.documentElement.append(host);

  function element(tag, text) {
    return Object.assign(document.createElement(tag), { textContent: text });
  }

  let shownErrors = "[]";
  function showErrors(errors) {
    if (JSON.stringify(errors) === shownErrors) return;
    shownErrors = JSON.stringify(errors);
    panel.hidden = !errors.length;
    reminder.hidden = true;
    reminder.textContent = `${errors.length} ${errors.length === 1 ? "error" : "errors"}`;
    shadow.querySelector("h2").textContent = `${reminder.textContent}. A broken file keeps its last good page.`;
    const items = errors.map(({ place, message, excerpt }) => {
      const item = document.createElement("li");
      item.append(element("code", place), message);
      if (excerpt) item.append(element("pre", excerpt));
      return item;
    });
    shadow.querySelector("ul").replaceChildren(...items);
  }

  function say(text) {
    badge.hidden = !text;
    badge.textContent = text;
  }

  function reload() {
    // The page writes its address, and resume.js notes the rest.
    for (const name of ["storygen:reload", "storygen:saved"]) dispatchEvent(new Event(name));
    location.reload();
  }

  // A browser keeps only six connections to a server, so a hidden tab gives its own up.
  let source = null;
  function listen() {
    source?.close();
    if (document.hidden) return;
    source = new EventSource(events);
    source.onerror = () => say("The preview server has stopped");
    source.onmessage = ({ data }) => {
      const state = JSON.parse(data);
      if (state.version !== version) {
        source.close();
        reload();
        return;
      }
      showErrors(state.errors);
      say(state.sketch ? "This layout is a sketch; a better one is on its way" : "");
    };
  }
  document.addEventListener("visibilitychange", listen);
  listen();
})();
