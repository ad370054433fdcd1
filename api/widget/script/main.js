// Putting the widget on the page, once, wherever the script tag stands.

const tag = document.currentScript;

function mount() {
  if (document.querySelector("acopla-chat")) return;
  const panel = new Panel(new Service(new URL(".", tag.src)), tag.dataset);
  const host = html("acopla-chat");
  const shadow = host.attachShadow({ mode: "open" });
  // A constructed sheet needs no 'unsafe-inline' in the host's content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(panel.root);
  document.body.append(Object.assign(host, { open: () => panel.open(), close: () => panel.close() }));
  panel.start();
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", mount);
else mount();
