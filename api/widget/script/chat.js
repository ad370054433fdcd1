/** The conversation: what is in the log, what is being waited for, and what to do when that fails. */
class Chat {
  log = html("div.log", { role: "log", tabindex: 0 });
  busy = false;
  #id = null;
  #length = 0;
  #notice = null;

  /** `panel` has `say`, `asksForKey`, `focus()` and `update(lastReply)`. */
  constructor(service, panel) {
    this.service = service;
    this.panel = panel;
  }

  get isEmpty() {
    return !this.log.hasChildNodes();
  }

  restart() {
    this.#remember(null, 0);
    this.service.tab.set("unanswered", null);
    this.log.replaceChildren();
    this.panel.update();
  }

  /** Shows the conversation that this browser was in, and finishes a question that a reload cut short. */
  async restore() {
    const id = this.service.browser.get("conversation");
    const unanswered = this.service.tab.get("unanswered");
    const resume = async () => {
      const turns = id ? await this.#stored(id) : [];
      // Old turns are not news, so a screen reader is not to read them all out.
      this.log.setAttribute("aria-live", "off");
      this.log.replaceChildren();
      this.#remember(turns.length ? id : null, 0);
      for (const turn of turns) this.#showReply(turn, this.#showQuestion(turn.message));
      setTimeout(() => this.log.removeAttribute("aria-live"));
      if (!unanswered) return;
      // Its turn may have ended since. It is asked again only if the visitor wants that.
      if (turns.slice(unanswered.after).some((turn) => turn.message === unanswered.message)) {
        this.service.tab.set("unanswered", null);
      } else {
        const question = this.#showQuestion(unanswered.message);
        this.#showProblem(this.panel.say.interrupted, () => this.#answer(unanswered.message, question, true));
      }
    };
    if (id || unanswered) await this.#attempt(this.panel.say.restoring, resume, () => this.restore());
  }

  async ask(message) {
    await this.#answer(message, this.#showQuestion(message), false);
  }

  async #answer(message, question, isRetry) {
    const work = async (onProgress) => {
      this.service.tab.set("unanswered", { message, after: this.#length });
      // The service finishes a turn whose listener has left, so the first try may have been answered.
      const missed = isRetry && this.#id ? (await this.service.turns(this.#id)).slice(this.#length) : [];
      const turn = missed.find((stored) => stored.message === message);
      this.#showReply(turn ?? { reply: await this.service.ask(message, this.#id, onProgress) }, question);
      this.service.tab.set("unanswered", null);
    };
    await this.#attempt(this.panel.say.waiting, work, () => this.#answer(message, question, true));
  }

  async #stored(id) {
    try {
      return await this.service.turns(id);
    } catch (error) {
      if (error.status === 404) return [];
      throw error;
    }
  }

  async #attempt(text, work, retry) {
    const label = html("span", {}, text);
    const progress = html("p.progress", {}, html("i"), label);
    this.busy = true;
    this.#showNotice(progress);
    this.panel.update();
    try {
      await work((step) => (label.textContent = step));
    } catch (error) {
      this.#explain(error, retry);
    }
    progress.remove();
    this.busy = false;
    this.panel.update();
  }

  #explain(error, retry) {
    const { say, asksForKey } = this.panel;
    if (error.status === 401 && asksForKey) return this.#askForKey(retry);
    if (error.status === 404) this.#remember(null, 0);
    if (!error.status)
      console.warn(`Acopla: is the service up, with ${origin} in ACOPLA_ALLOWED_ORIGINS?`, error);
    const wait = error.retryAfter > 90 ? `${Math.ceil(error.retryAfter / 60)} min` : `${error.retryAfter} s`;
    const known = { 401: say.refused, 403: say.refused, 404: say.expired, 429: say.limited(wait) };
    this.#showProblem(error.status ? (known[error.status] ?? say.broken) : say.unreachable, retry);
  }

  #showProblem(text, retry) {
    const again = () => {
      this.panel.focus();
      retry();
    };
    this.#showNotice(
      html(
        "div.problem",
        {},
        html("p", { role: "alert" }, text),
        button(".chip", again, this.panel.say.retry),
      ),
    );
  }

  #askForKey(retry) {
    const { say } = this.panel;
    const text = this.service.key ? say.keyWrong : say.keyNeeded;
    // A header can carry nothing but visible ASCII.
    const input = html("input", {
      type: "password",
      required: true,
      pattern: "[ -~]+",
      placeholder: say.key,
      "aria-label": say.key,
    });
    const onsubmit = (event) => {
      event.preventDefault();
      this.service.key = input.value.trim();
      this.panel.focus();
      retry();
    };
    this.service.key = null;
    const form = html("form.field", { onsubmit }, input, html("button.chip", {}, say.enter));
    this.#showNotice(html("div.problem.key", {}, html("p", { role: "alert" }, text), form));
    input.focus();
  }

  /** There is one at a time, at the end of the log. */
  #showNotice(notice) {
    this.#notice?.remove();
    this.#notice = this.log.appendChild(notice);
    this.log.scrollTop = this.log.scrollHeight;
  }

  #showQuestion(message) {
    return this.log.appendChild(
      html("p.question", {}, html("span.unseen", {}, this.panel.say.you), html("span", {}, message)),
    );
  }

  #showReply(turn, question) {
    this.log.append(replyView(turn, this.service));
    this.#remember(turn.reply.conversation_id, this.#length + 1);
    this.panel.update(turn.reply);
    // A long answer is read from its top. scrollIntoView would move the host's page as well.
    this.log.scrollTop = question.offsetTop - 12;
  }

  #remember(id, length) {
    [this.#id, this.#length] = [id, length];
    this.service.browser.set("conversation", id);
  }
}
