// Thumbs up or down on a reply. The vote goes at once, and a comment may follow it.

const LONGEST_COMMENT = 2000;

/** `send(vote, comment)` resolves once the service has it. */
function feedbackView(given, say, send) {
  let vote = given;
  const status = html("span", { role: "status" });
  const comment = html("input", {
    maxlength: LONGEST_COMMENT,
    placeholder: say.comment,
    "aria-label": say.comment,
  });
  const form = html("form.field", { hidden: true, onsubmit }, comment, html("button.chip", {}, say.send));
  const thumbs = {};
  for (const name of ["up", "down"]) {
    thumbs[name] = labelled(
      button(".plain", () => onvote(name), icon(name)),
      say[name],
    );
  }

  function showVote() {
    for (const [name, thumb] of Object.entries(thumbs)) thumb.setAttribute("aria-pressed", name === vote);
  }

  async function record(name) {
    try {
      await send(name, comment.value.trim() || null);
    } catch {
      status.textContent = say.notSent;
      return false;
    }
    vote = name;
    status.textContent = say.thanks;
    showVote();
    return true;
  }

  async function onvote(name) {
    // Sending the same vote again would wipe a comment left on an earlier visit.
    if (name !== vote && !(await record(name))) return;
    form.hidden = false;
    form.scrollIntoView({ block: "nearest" });
  }

  async function onsubmit(event) {
    event.preventDefault();
    if (comment.value.trim() && !(await record(vote))) return;
    form.hidden = true;
    thumbs[vote].focus();
  }

  showVote();
  return html("div.feedback", {}, thumbs.up, thumbs.down, status, form);
}
