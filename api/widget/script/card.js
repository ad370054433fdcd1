// A tool's result, drawn: a bar for each check, a drawing for each keyway, and the way to its report.

const REPORTED_TOOLS = ["select_coupling", "check_coupling"];

const drawnKeyways = (call) =>
  (call.name === "size_keyway" && call.result.keyways?.filter((way) => way.shaft)) || [];
const hasReport = (card) => REPORTED_TOOLS.includes(card.tool) && card.status === "answered";

/** Keeps a figure on one line with its unit. */
const unbroken = (text) => text.replace(/(\d) (?=%|(?:mm|µm|rpm|cv|kW|hp|kgf?|N|h)\b)/g, "$1\u00a0");

/** Any other card says no more than the answer's own text. */
function isDrawn(card, call) {
  return card.bars.length > 0 || drawnKeyways(call).length > 0 || hasReport(card);
}

/** With `folded`, the working waits behind a summary, since an LLM's prose has already told it. */
function cardView(card, call, { say, folded, openReport }) {
  // A comparison has a fact for each bar, labelled "<the bar's label> (<kind>)", which goes under that bar.
  const factOf = (bar) => card.facts.find((fact) => fact.label.startsWith(`${bar.label} (`));
  const isBar = (text) => card.bars.some((bar) => text.startsWith(`${bar.label} ${bar.text}`));
  const repeatsBars = (fact) => fact.value.split("; ").every(isBar);
  const facts = card.facts.filter((fact) => !repeatsBars(fact) && !card.bars.map(factOf).includes(fact));
  const working = [
    facts.length > 0 &&
      html(
        "dl",
        {},
        facts.map((fact) => [html("dt", {}, fact.label), html("dd", {}, unbroken(fact.value))]),
      ),
    card.lines.length > 0 &&
      html(
        "ul",
        {},
        card.lines.map((line) => html("li", {}, unbroken(line))),
      ),
  ].filter(Boolean);

  return html(
    "section.card",
    {},
    html("p.headline", {}, unbroken(card.headline)),
    card.bars.length > 0 &&
      html(
        "ul.bars",
        {},
        card.bars.map((bar) => barView(bar, factOf(bar), say)),
      ),
    drawnKeyways(call).map((keyway) => keywayDrawing(keyway, say)),
    working.length > 0 &&
      (folded
        ? html("details.working", {}, html("summary", {}, say.working), working)
        : html("div.working", {}, working)),
    hasReport(card) && reportButtons(card, call, say, openReport),
  );
}

function barView(bar, fact, say) {
  const fill = html("span");
  // Set through the object model, which a content security policy allows where it forbids the attribute.
  fill.style.width = `${100 * Math.min(bar.used ?? (bar.passed ? 0 : 1), 1)}%`;
  const verdict = html("span.verdict", { role: "img" }, icon(bar.passed ? "passed" : "close"));
  return html(
    bar.passed ? "li.passed" : "li.failed",
    {},
    html("b", {}, bar.label),
    html("span.figures", {}, bar.text, labelled(verdict, bar.passed ? say.passed : say.failed)),
    html("span.track", {}, fill),
    fact && html("small", {}, unbroken(`${fact.label.slice(bar.label.length + 2, -1)}: ${fact.value}`)),
  );
}

function reportButtons(card, call, say, openReport) {
  const { candidates } = call.result;
  if (candidates.length === 1) {
    return html(
      "div.reports",
      {},
      button(".chip", () => openReport({}), icon("report"), say.report),
    );
  }
  // A comparison has one bar for each family that fits, in the same order.
  const fitting = candidates.filter((candidate) => candidate.size);
  return html(
    "div.reports",
    { role: "group", "aria-label": say.report },
    html("span", {}, icon("report"), say.report),
    fitting.map(({ family }, place) => button(".chip", () => openReport({ family }), card.bars[place].label)),
    button(".chip", () => openReport({}), say.comparison),
  );
}
