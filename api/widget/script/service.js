// The HTTP API, as the widget uses it.

// A stream that is alive says something every 10 s.
const SILENCE_MS = 40_000;

/** A request that failed. Status 0 means that no answer came, or that the browser withheld it. */
class Failure extends Error {
  constructor(status, retryAfter) {
    super(`Acopla: request failed with status ${status}`);
    this.status = status;
    this.retryAfter = Number(retryAfter) || 60;
  }
}

class Service {
  constructor(address) {
    this.address = address;
    this.browser = new Memory("localStorage", address);
    this.tab = new Memory("sessionStorage", address);
  }

  get key() {
    return this.tab.get("key");
  }

  set key(key) {
    this.tab.set("key", key);
  }

  /** Made at the first request, so that a visitor who never asks is never marked. */
  get visitor() {
    if (!this.browser.get("visitor")) {
      const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
      this.browser.set("visitor", bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(""));
    }
    return this.browser.get("visitor");
  }

  async turns(conversationId) {
    const response = await this.#request(`v1/conversations/${encodeURIComponent(conversationId)}`);
    return (await response.json()).turns;
  }

  async vote(replyId, vote, comment) {
    await this.#request(`v1/replies/${replyId}/feedback`, { vote, comment });
  }

  /** Resolves to the reply. `onProgress` is given a line of text as each tool starts. */
  async ask(message, conversationId, onProgress) {
    const stop = new AbortController();
    let timer;
    const heard = () => {
      clearTimeout(timer);
      timer = setTimeout(() => stop.abort(), SILENCE_MS);
    };
    try {
      heard();
      const body = { message, conversation_id: conversationId };
      const response = await this.#request("v1/chat/stream", body, stop.signal);
      for await (const [name, data] of serverEvents(response, heard)) {
        if (name === "progress") onProgress(data.text);
        if (name === "reply") return data;
        if (name === "error") throw new Failure(data.error.code === "not_found" ? 404 : 500);
      }
      throw new Failure(0);
    } finally {
      clearTimeout(timer);
    }
  }

  /** The viewer finds a key in its copy of this tab's storage, so a key is never put in an address. */
  openReport(reply, choice) {
    const wanted = new URLSearchParams({ reply: reply.id, ...choice });
    if (!this.key) wanted.set("visitor", this.visitor);
    window.open(new URL(`report?language=${reply.language}#${wanted}`, this.address));
  }

  async #request(path, body, signal = AbortSignal.timeout(SILENCE_MS)) {
    const headers = this.key ? { Authorization: `Bearer ${this.key}` } : { "X-Acopla-Visitor": this.visitor };
    if (body) headers["Content-Type"] = "application/json";
    const response = await fetch(new URL(path, this.address), {
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers,
      signal,
      // A host's "no-referrer" policy must not blank the Origin header, by which the site is allowed.
      referrerPolicy: "strict-origin",
    });
    if (!response.ok) throw new Failure(response.status, response.headers.get("Retry-After"));
    return response;
  }
}

/** Yields [name, data] for each event. EventSource can neither POST nor send a header. */
async function* serverEvents(response, onChunk) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    onChunk();
    const events = (rest + chunk.value).split("\n\n");
    rest = events.pop();
    for (const event of events) {
      const lines = event.split("\n");
      const field = (name) => lines.find((line) => line.startsWith(`${name}: `))?.slice(name.length + 2);
      if (field("data")) yield [field("event"), JSON.parse(field("data"))];
    }
  }
}
