// Making elements. A string child becomes a text node, and nothing in the widget parses markup.

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** html("p.note.small", { lang: "en", onclick }, "text", child, [more]) */
function html(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  return filled(document.createElement(tag), { class: classes.join(" ") || null, ...attributes }, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const ICONS = {
  coupling: "M1.5 12H5m14 0h3.5M5 8.5h3V5h2.5v14H8v-3.5H5zm14 0h-3V5h-2.5v14H16v-3.5h3z",
  chat: "M6 4h12a3 3 0 0 1 3 3v7a3 3 0 0 1-3 3h-6l-5 4v-4H6a3 3 0 0 1-3-3V7a3 3 0 0 1 3-3zm2 5h8m-8 3.5h5",
  close: "M6 6l12 12M18 6L6 18",
  restart: "M12 5v14M5 12h14",
  send: "M12 19V5m-6 6l6-6 6 6",
  passed: "M5 12.5l4.5 4.5L19 7.5",
  warning: "M12 4l9.5 16h-19zm0 6v4.5m0 2.7v.1",
  report: "M6 3h8l5 5v13H6zm8 0v5h5M9.5 13h6m-6 4h6",
  up: "M3.5 10.5h4V20h-4zm4 .5L12 3.5q2.5.5 2 3l-.7 3H19q2 .3 1.6 2.3L19 18.5q-.4 1.5-2 1.5H7.5",
  down: "M3.5 13.5h4V4h-4zm4-.5l4.5 7.5q2.5-.5 2-3l-.7-3H19q2-.3 1.6-2.3L19 5.5Q18.6 4 17 4H7.5",
};

function icon(name) {
  return svg(
    "svg",
    { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", { d: ICONS[name] }),
  );
}

function button(selector, onclick, ...children) {
  return html(`button${selector}`, { type: "button", onclick }, children);
}

/** Names a control that shows no words of its own. */
function labelled(control, label) {
  return filled(control, { "aria-label": label, title: label }, []);
}
