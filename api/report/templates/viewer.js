// A link cannot carry the visitor's header, and a page made by the widget would fall under its host's
// content security policy. So the widget opens this page, which fetches the report.
(async () => {
  const status = document.querySelector("[role=status]");
  const button = document.querySelector("button");
  const wanted = new URLSearchParams(location.hash.slice(1));

  // The token leaves the address at once, so that a copied link opens nothing for anyone else.
  const visitor = wanted.get("visitor") ?? history.state?.visitor;
  wanted.delete("visitor");
  history.replaceState({ visitor }, "", `#${wanted}`);

  const reply = wanted.get("reply");
  wanted.delete("reply");
  wanted.set("language", document.documentElement.lang.slice(0, 2));
  try {
    const key = visitor ? null : JSON.parse(sessionStorage.getItem(`acopla:${new URL(".", location)}:key`));
    const headers = key ? { Authorization: `Bearer ${key}` } : { "X-Acopla-Visitor": visitor ?? "" };
    const response = await fetch(`v1/replies/${encodeURIComponent(reply)}/report?${wanted}`, { headers });
    if (!response.ok) {
      status.textContent = status.dataset[[401, 403, 404].includes(response.status) ? "missing" : "failed"];
      return;
    }
    const report = new DOMParser().parseFromString(await response.text(), "text/html");
    document.title = report.title;
    document.body.append(report.querySelector("main"));
    status.textContent = status.dataset.ready;
    button.hidden = false;
    button.addEventListener("click", () => print());
  } catch {
    status.textContent = status.dataset.failed;
  }
})();
