// Completes the snippet for embedding on a site that does not know its own address, and says who can open that.
(() => {
  "use strict";
  const OWN_COMPUTER = /^$|(^|\.)localhost$|^(127|0)(\.\d+){3}$|^\[::1?\]$/;
  const OWN_NETWORK = /^(10\.\d+|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+){2}$|^\[f[c-e]|\.(local|lan|internal|home\.arpa)$|^[\w-]+$/;
  const field = document.getElementById("snippet");
  const address = new URL(field.value.match(/src="([^"]*)"/)[1].replaceAll("&amp;", "&"), location.href);
  field.value = field.value.replace(/^<iframe src="embed.html"/, () => `<iframe src="${address.href.replaceAll("&", "&amp;")}"`);
  field.addEventListener("focus", () => field.select());

  const warn = (text) => document.getElementById("reach")?.replaceChildren(storygen.element("strong", "warning", text));
  if (address.protocol === "file:" || OWN_COMPUTER.test(address.hostname)) {
    warn(storygen.say("Only you can open this address. Copy the snippet from the published page, or set url in storygen.yaml."));
  } else if (OWN_NETWORK.test(address.hostname)) warn(storygen.say("This address works only within your own network."));
})();
