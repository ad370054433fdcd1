// The Markdown that answers use, as elements. Tags, links and images stay the text that they are.

const INLINE =
  /\\([!-/:-@[-`{-~])|`([^`]+)`|\*\*(?=\S)((?:\\.|[^\\])+?)\*\*|(?:^|\B)\*(?=[^\s*])((?:\\.|[^\\*])+?)\*\B/gs;
const LIST_ITEM = /^\s*(?:[-*+]|(\d{1,3})[.)])\s+/;
const HEADING = /^#{1,6}\s+/;
const TABLE_RULE = /^\s*\|?(\s*:?-+:?\s*\|)+[\s:-]*$/;

function inline(text) {
  const nodes = [];
  let done = 0;
  for (const match of text.matchAll(INLINE)) {
    const [whole, escaped, code, bold, italic] = match;
    nodes.push(text.slice(done, match.index), escaped);
    if (code) nodes.push(html("code", {}, code));
    if (bold || italic) nodes.push(html(bold ? "strong" : "em", {}, inline(bold || italic)));
    done = match.index + whole.length;
  }
  return [...nodes, text.slice(done)];
}

/** One element for each paragraph, list, table or fenced block. */
function markdown(text) {
  const lines = text.split(/\r?\n/);
  const takeWhile = (belongs) => {
    const end = lines.findIndex((line) => !belongs(line));
    return lines.splice(0, end < 0 ? lines.length : end);
  };
  const isFence = (line) => line.startsWith("```");
  const isProse = (line) =>
    line.trim() && ![LIST_ITEM, HEADING, /^\|/].some((start) => start.test(line)) && !isFence(line);

  const blocks = [];
  while (lines.length) {
    const line = lines.shift();
    if (isFence(line)) {
      blocks.push(html("pre", {}, takeWhile((next) => !isFence(next)).join("\n")));
      lines.shift();
    } else if (HEADING.test(line)) {
      blocks.push(html("p", {}, html("strong", {}, inline(line.replace(HEADING, "")))));
    } else if (LIST_ITEM.test(line)) {
      blocks.push(list([line, ...takeWhile((next) => LIST_ITEM.test(next))]));
    } else if (line.includes("|") && TABLE_RULE.test(lines[0] ?? "")) {
      lines.shift();
      blocks.push(
        table(
          line,
          takeWhile((next) => next.includes("|")),
        ),
      );
    } else if (line.trim()) {
      blocks.push(html("p", {}, inline([line, ...takeWhile(isProse)].join("\n"))));
    }
  }
  return blocks;
}

function list(lines) {
  const start = lines[0].match(LIST_ITEM)[1];
  return html(
    start ? "ol" : "ul",
    { start },
    lines.map((line) => html("li", {}, inline(line.replace(LIST_ITEM, "")))),
  );
}

function table(head, body) {
  const row = (line, tag) => {
    const cells = line
      .trim()
      .replace(/^\||\|$/g, "")
      .split("|");
    return html(
      "tr",
      {},
      cells.map((cell) => html(tag, {}, inline(cell.trim()))),
    );
  };
  return html(
    "div.wide",
    { tabindex: 0 },
    html(
      "table",
      {},
      row(head, "th"),
      body.map((line) => row(line, "td")),
    ),
  );
}
