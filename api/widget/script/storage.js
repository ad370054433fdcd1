/** What the browser remembers for one service. Where storage is blocked, it lasts as long as the page. */
class Memory {
  #fallback = new Map();

  /** `area` is "localStorage" or "sessionStorage", by name, since even reading the property can throw. */
  constructor(area, address) {
    this.area = area;
    this.prefix = `acopla:${address}:`;
  }

  get(name) {
    try {
      return this.#fallback.get(name) ?? JSON.parse(window[this.area].getItem(this.prefix + name));
    } catch {
      return null;
    }
  }

  /** Null forgets it. */
  set(name, value) {
    this.#fallback.delete(name);
    try {
      if (value === null) window[this.area].removeItem(this.prefix + name);
      else window[this.area].setItem(this.prefix + name, JSON.stringify(value));
    } catch {
      this.#fallback.set(name, value);
    }
  }
}
