// The theme's scripts are plain ones, which also run from file://. They share this one global.
window.storygen = {
  listeners: [],

  // The topics are the keys of a page's state, and five signals: "start" (the page is live), "leave" (another picture
  // is about to show), "layout" (panes or scale), "scroll", and "part" (more of a long page has been loaded).
  on(topics, listener) {
    storygen.listeners.push({ topics: topics.split(" "), listener });
  },

  emit(...topics) {
    for (const each of storygen.listeners) if (each.topics.some((topic) => topics.includes(topic))) each.listener();
  },

  // Calls `then` once the page has these parts. parts.js takes this over.
  need: (names, then) => then(),

  // Strings become text nodes, so nothing that an author wrote is ever parsed as markup.
  element(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  },

  // gettext's two functions, on the messages that the page carries. `phrase` is `say` for values that are nodes.
  say: (message, values) => storygen.phrase(message, values).join(""),
  phrase: (message, values) => storygen.fill(storygen.catalogue.messages?.[message]?.[0] ?? message, values),

  count(singular, plural, n, values) {
    const { messages, forms } = storygen.catalogue;
    const message = messages?.[singular]?.[forms[n < 100 ? n : 100 + (n % 100)]] ?? (n === 1 ? singular : plural);
    return storygen.fill(message, { ...values, n }).join("");
  },

  fill: (message, values) => message.split(/\{(\w+)\}/).flatMap((part, place) => (place % 2 ? values[part] : part)),
  catalogue: JSON.parse(document.getElementById("catalogue")?.textContent ?? "{}"),

  // Text as a search compares it: without case, accents or punctuation, but for the colon in a time.
  fold(text) {
    const plain = { ß: "ss", ø: "o", æ: "ae", œ: "oe", ł: "l", đ: "d", ı: "i", ς: "σ" };
    const letters = text
      .normalize("NFKD")
      .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "")
      .toLowerCase()
      .replace(/[ßøæœłđıς]/g, (letter) => plain[letter]);
    const words = letters.replace(/['’‘ʼ`]/g, "").replace(/(\d:(?=\d))|[\p{P}\s]+/gu, (_, time) => time ?? " ");
    return words.trim() || letters.trim(); // somebody may be called "?"
  },

  words: (query) => storygen.fold(query).split(" ").filter(Boolean),

  // "/" leads to the search field from anywhere but a field.
  offerShortcut(field) {
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("input, textarea")) return;
      event.preventDefault();
      field.focus();
    });
  },

  // Safari refuses frequent changes of the address, so they wait for a pause.
  fragmentWriter(fragment) {
    let timer;
    const write = () => {
      const text = fragment();
      if (text !== location.hash.slice(1)) history.replaceState(history.state, "", location.href.split("#")[0] + (text && `#${text}`));
    };
    addEventListener("storygen:reload", write); // the preview is about to reload the page
    addEventListener("popstate", () => clearTimeout(timer)); // it would overwrite the address that Back has brought
    const soon = () => {
      clearTimeout(timer);
      timer = setTimeout(write, 120);
    };
    return Object.assign(soon, { now: write });
  },
};
