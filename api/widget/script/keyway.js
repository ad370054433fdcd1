// A shaft and its hub in section, to scale, with the dimensions that a machinist needs.

const RADIUS = 40;
const HUB_RADIUS = 64;
const AXIS_Y = 96;
const ARROW = 5;
let drawingsMade = 0;

/** `keyway` is one of size_keyway's results, with a shaft. */
function keywayDrawing({ key, shaft, depth_across_bore: across }, say) {
  const scale = (2 * RADIUS) / shaft;
  const half = (key.width * scale) / 2;
  const edge = -Math.sqrt(RADIUS ** 2 - half ** 2);
  // DIN measures depths from the top of the circle; ASME, at the keyway's side.
  const datum = key.standard === "din" ? -RADIUS : edge;
  const floor = datum + key.shaft_depth * scale;
  const roof = datum - key.hub_depth * scale;
  const figure = (name, value) => `${name} = ${lengthText(value, key.unit, say)}`;
  const outline = (y) => `M${-half} ${edge}V${y}H${half}V${edge}A${RADIUS} ${RADIUS} 0 1 1 ${-half} ${edge}z`;
  const ring = `M${-HUB_RADIUS} 0a1 1 0 0 0 ${2 * HUB_RADIUS} 0a1 1 0 0 0 ${-2 * HUB_RADIUS} 0z`;

  const hatch = `hatch-${++drawingsMade}`;
  const view = (x, name, path, reach, dimensions) =>
    svg(
      "g",
      { transform: `translate(${x} ${AXIS_Y})` },
      svg("path", { class: "part", d: path, fill: `url(#${hatch})` }),
      svg("path", { class: "axis", d: `M${-reach - 5} 0H${reach + 5}M0 ${-reach - 5}V${reach + 5}` }),
      dimensions,
      svg("text", { class: "name", y: HUB_RADIUS + 19 }, name),
    );

  const sizes = [
    figure("d", shaft),
    figure("b", key.width),
    figure("t1", key.shaft_depth),
    figure("t2", key.hub_depth),
  ];
  const [diameter, width, shaftDepth, hubDepth] = sizes;
  const drawing = svg(
    "svg",
    { viewBox: "0 0 378 186", role: "img", "aria-label": sizes.join(", ") },
    svg(
      "pattern",
      { id: hatch, width: 5, height: 5, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
      svg("path", { class: "hatch", d: "M1 0V5" }),
    ),
    view(48, say.shaft, outline(floor), RADIUS, [
      horizontal(half, edge, -RADIUS - 16, width),
      horizontal(RADIUS, 0, RADIUS + 20, diameter),
      vertical(datum, floor, half, RADIUS + 6, shaftDepth),
    ]),
    view(244, say.hub, ring + outline(roof), HUB_RADIUS, [
      horizontal(half, roof, -HUB_RADIUS - 10, width),
      vertical(roof, datum, half, HUB_RADIUS + 2, hubDepth),
      across && vertical(roof, RADIUS, 0, -HUB_RADIUS - 9, figure("d + t2", across)),
    ]),
  );
  return html("figure.drawing", {}, drawing, html("figcaption", {}, say.drawing(key.unit)));
}

/** From -half to half: extension lines leave the part at `from`, and the dimension line is at `y`. */
function horizontal(half, from, y, label) {
  const end = y + Math.sign(y - from) * 3;
  const out = half < 2 * ARROW ? -1 : 1;
  const lines = `M${-half} ${from}V${end}M${half} ${from}V${end}M${-half} ${y}H${half}`;
  const arrows = [-1, 1].map((side) => `M${side * half} ${y}l${-side * out * ARROW} -1.7v3.4z`);
  return dimension(lines, arrows, svg("text", { y: y - 5 }, label));
}

/** From `top` to `bottom`, at `x`. A short one has its arrows outside and its label beside it. */
function vertical(top, bottom, from, x, label) {
  const end = x + Math.sign(x) * 3;
  const middle = (top + bottom) / 2;
  const isShort = bottom - top < RADIUS;
  const tail = isShort ? ARROW + 3 : 0;
  const lines = `M${from} ${top}H${end}M${from} ${bottom}H${end}M${x} ${top - tail}V${bottom + tail}`;
  const rise = isShort ? -ARROW : ARROW;
  const arrows = [`M${x} ${top}l-1.7 ${rise}h3.4z`, `M${x} ${bottom}l-1.7 ${-rise}h3.4z`];
  const place = isShort
    ? { class: "beside", x: x + 6, y: middle + 4 }
    : { transform: `translate(${x - 5} ${middle}) rotate(-90)` };
  return dimension(lines, arrows, svg("text", place, label));
}

function dimension(lines, arrows, text) {
  return svg("g", { class: "dimension" }, svg("path", { d: lines + arrows.join("") }), text);
}

/** Inches go as a workshop's fraction where they make one. */
function lengthText(value, unit, say) {
  const decimal = value.toLocaleString(say.locale, { maximumFractionDigits: 3 });
  if (unit === "mm") return decimal;
  const denominator = [1, 2, 4, 8, 16, 32, 64].find((parts) => Number.isInteger(value * parts));
  if (!denominator) return `${decimal}″`;
  const fraction = denominator > 1 && `${(value % 1) * denominator}/${denominator}`;
  return `${[Math.floor(value), fraction].filter(Boolean).join(" ")}″`;
}
