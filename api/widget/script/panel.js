// The frame around the conversation: launcher, header, welcome and composer.

const LONGEST_MESSAGE = 4000;
const PHONE = matchMedia("(max-width: 520px), (max-height: 480px)");
const DARK = matchMedia("(prefers-color-scheme: dark)");
const TOUCH = matchMedia("(pointer: coarse)");

class Panel {
  #lastModel = null;
  #isRestored = false;

  /** `options` are the script tag's data attributes. */
  constructor(service, options) {
    this.service = service;
    this.isPage = options.layout === "page";
    // A secret key is never to be typed into another site's page.
    this.asksForKey = service.address.origin === location.origin;
    this.chat = new Chat(service, this);
    this.language = spokenLanguage(
      service.tab.get("language"),
      options.language,
      document.documentElement.lang,
      ...navigator.languages,
    );
    this.#build(options);
    this.update();
  }

  get say() {
    return PHRASES[this.language];
  }

  #build({ title = "Acopla", theme = "light", position = "right" }) {
    this.launcher = button(".launcher", () => this.open());
    this.tagline = html("p");
    this.switcher = button(".plain", () => this.#speak(this.language === "pt" ? "en" : "pt"));
    this.restarter = button(".plain", () => this.#restart(), icon("restart"));
    this.closer = button(".plain", () => this.close(), icon("close"));
    this.welcome = html("div.welcome");
    this.input = html("textarea", {
      rows: 1,
      enterkeyhint: "send",
      oninput: () => this.#fit(),
      onkeydown: (event) => this.#key(event),
    });
    this.sender = html("button.send", {}, icon("send"));
    this.excess = html("p.excess", { role: "alert" });
    this.finePrint = html("p.fine");

    const onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
    const brand = [
      html("span.logo", {}, icon("coupling")),
      html("div", {}, html(this.isPage ? "h1" : "h2", {}, title), this.tagline),
    ];
    this.frame = html(
      this.isPage ? "main.panel" : "dialog.panel",
      { "aria-label": title, tabindex: -1, onclose: () => this.#closed() },
      html("header", {}, brand, this.switcher, this.restarter, !this.isPage && this.closer),
      this.welcome,
      this.chat.log,
      html(
        "footer",
        {},
        this.excess,
        html("form.composer", { onsubmit }, this.input, this.sender),
        this.finePrint,
      ),
    );

    const onkeydown = (event) => {
      if (event.key === "Escape" && !event.isComposing) this.close();
      event.stopPropagation(); // or typing here would set off the host's shortcuts
    };
    const parts = this.isPage ? [this.frame] : [this.launcher, this.frame];
    this.root = html(
      this.isPage ? "div.root.page" : "div.root",
      { "data-position": position, onkeydown },
      parts,
    );

    const shade = () =>
      this.root.classList.toggle("dark", theme === "auto" ? DARK.matches : theme === "dark");
    DARK.addEventListener("change", shade);
    shade();
  }

  /** Once the panel is in the document. */
  start() {
    followScreen(this.root);
    if (this.isPage) return this.open();
    // The top layer is above any z-index, and out of reach of a transform on the host's body.
    if (this.root.showPopover) filled(this.root, { popover: "manual" }, []).showPopover();
    if (this.service.tab.get("open") && !PHONE.matches) {
      const focused = document.activeElement;
      this.open();
      // The visitor came to this page, not to the panel.
      this.root.getRootNode().activeElement?.blur();
      focused?.focus();
    }
  }

  async open() {
    if (!this.isPage && !this.frame.open) {
      // Filling a phone's screen, it must keep the focus from the page beneath.
      if (PHONE.matches) this.frame.showModal();
      else this.frame.show();
      this.launcher.hidden = true;
      this.service.tab.set("open", true);
    }
    this.focus();
    if (this.#isRestored) return;
    this.#isRestored = true;
    await this.chat.restore();
  }

  close() {
    if (this.frame.open) this.frame.close();
  }

  #closed() {
    if (this.frame.open) return; // the event comes late, and it has been opened again
    this.launcher.hidden = false;
    this.launcher.focus();
    this.service.tab.set("open", null);
  }

  /** On a touch screen, focus in the box would raise a keyboard over the answer. */
  focus() {
    (TOUCH.matches ? this.frame : this.input).focus({ preventScroll: true });
  }

  /** Brings the frame in line with the conversation, whose language it follows. */
  update(lastReply) {
    if (lastReply) [this.language, this.#lastModel] = [lastReply.language, lastReply.model];
    const { say, chat } = this;
    this.root.lang = say.locale;
    if (this.isPage) document.documentElement.lang = say.locale;
    labelled(this.launcher, say.open).replaceChildren(icon("chat"), html("span", {}, say.open));
    labelled(this.switcher, say.otherLanguage).textContent = this.language === "pt" ? "EN" : "PT";
    labelled(this.restarter, say.restart).disabled = chat.busy || chat.isEmpty;
    labelled(this.closer, say.close);
    labelled(this.sender, say.send).setAttribute("aria-disabled", chat.busy);
    filled(this.input, { placeholder: say.placeholder, "aria-label": say.question }, []);
    chat.log.setAttribute("aria-label", say.conversation);
    this.tagline.textContent = say.tagline;
    this.finePrint.textContent =
      this.#lastModel === "offline" ? `${say.offline} ${say.caution}` : say.caution;
    this.welcome.hidden = !chat.isEmpty;
    if (chat.isEmpty) this.#greet();
  }

  #greet() {
    const { greeting, introduction, suggestions } = this.say;
    const offers = suggestions.map(([topic, question]) =>
      button(".suggestion", () => this.#ask(question), html("b", {}, topic), " ", question),
    );
    this.welcome.replaceChildren(
      html("p.greeting", {}, greeting),
      html("p", {}, introduction),
      html("div", {}, offers),
    );
  }

  #speak(language) {
    this.language = language;
    this.service.tab.set("language", language);
    this.update();
  }

  #restart() {
    this.chat.restart();
    this.focus();
  }

  #key(event) {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    this.#submit();
  }

  /** A message that cannot go yet stays in the box. */
  #submit() {
    const message = this.input.value.trim();
    if (!message || this.chat.busy || this.excess.textContent) return;
    this.input.value = "";
    this.#fit();
    this.#ask(message);
  }

  #ask(message) {
    this.chat.ask(message);
    this.focus();
  }

  /** `maxlength` would cut a pasted text short in silence, and with it perhaps a shaft's diameter. */
  #fit() {
    const { length } = [...this.input.value.trim()];
    this.excess.textContent = length > LONGEST_MESSAGE ? this.say.tooLong(length, LONGEST_MESSAGE) : "";
    this.input.style.height = "auto";
    this.input.style.height = `${this.input.scrollHeight}px`;
  }
}

/** A phone's keyboard, or a host page that is too wide, leaves only part of the layout on the screen. */
function followScreen(element) {
  const follow = () => {
    if (visualViewport.scale > 1.01) return; // whoever zooms in wants it larger than the screen
    for (const name of ["offsetLeft", "offsetTop", "width", "height"]) {
      element.style.setProperty(`--screen-${name}`, `${visualViewport[name]}px`);
    }
  };
  visualViewport.addEventListener("resize", follow);
  visualViewport.addEventListener("scroll", follow);
  follow();
}
