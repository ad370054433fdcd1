// One reply: its text with the cards in their place, its sources, and the thumbs.

const WARNING_MARK = "⚠";

function replyView({ reply, vote }, service) {
  const say = PHRASES[reply.language];
  return html(
    "article.reply",
    { lang: say.locale },
    replyBody(reply, say, service),
    sourcesView(reply.citations, say),
    feedbackView(vote, say, (name, comment) => service.vote(reply.id, name, comment)),
  );
}

/**
 * The offline model's answer is its cards written out, so there a drawn card takes the place of its own
 * text. An LLM's prose is kept whole, and the card follows it.
 */
function replyBody(reply, say, service) {
  const blocks = markdown(reply.body);
  const assumptions = reply.cards.flatMap((card) => card.assumptions).map(oneLine);
  const isAssumed = (block) =>
    assumptions.length > 0 && assumptions.every((text) => block.textContent.includes(text));
  const isWarning = (block) => block.textContent.startsWith(WARNING_MARK);
  const notes = [];
  while (blocks.length > 1 && isWarning(blocks.at(-1))) notes.unshift(warningView(blocks.pop(), say));
  if (blocks.length > 1 && isAssumed(blocks.at(-1)))
    notes.unshift(html("p.assumed", {}, [...blocks.pop().childNodes]));

  reply.cards.forEach((card, place) => {
    const call = reply.tool_calls[place];
    if (!isDrawn(card, call)) return;
    const [start, length] = writtenOut(card, blocks);
    const openReport = (choice) => service.openReport(reply, { call: place, ...choice });
    blocks.splice(start, length, cardView(card, call, { say, folded: length === 0, openReport }));
  });
  return [...blocks, ...notes];
}

/** Where `blocks` say just what the card says, as a start and a length; or else their end and 0. */
function writtenOut(card, blocks) {
  const items = [...card.facts.map((fact) => `${fact.label}: ${fact.value}`), ...card.lines].map(oneLine);
  const texts = [oneLine(card.headline), items.join("")].filter(Boolean);
  const start = blocks.findIndex((_, at) =>
    texts.every((text, step) => blocks[at + step]?.textContent === text),
  );
  return start < 0 ? [blocks.length, 0] : [start, texts.length];
}

function oneLine(text) {
  return text.trim().replace(/\s+/g, " ");
}

function warningView(block, say) {
  const mark = html("span", { role: "img", "aria-label": say.warning }, icon("warning"));
  return html("p.warning", {}, mark, block.textContent.slice(WARNING_MARK.length).trim());
}

/** A line for each document, which opens to its sections' excerpts. */
function sourcesView(citations, say) {
  const documents = [...new Set(citations.map((citation) => citation.title))].map((title) => {
    const excerpts = citations
      .filter((citation) => citation.title === title)
      .map((citation) => html("li", {}, html("b", {}, citation.section), citation.excerpt));
    return html("details", {}, html("summary", {}, title), html("ul", {}, excerpts));
  });
  return documents.length > 0 && html("div.sources", {}, html("span", {}, say.sources), documents);
}
