// One uPlot chart that follows its box and the theme, with a legend that reads values out under
// the pointer or the arrow keys.

import { element, fill, span, swatch } from "./dom.js";
import { significant, ticks } from "./format.js";

const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
const BAND_OPACITY = "38"; // In hexadecimal, after a colour.
const LEAST_DRAG_PIXELS = 8;
const colourOf = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();

/** Readings as dots. Those too close to tell apart are joined, as they stand for many more. */
function dots(plot, index, first, last) {
  const path = new Path2D();
  let before = -Infinity;
  for (let i = first; i <= last; i++) {
    const value = plot.data[index][i];
    if (value === null) before = -Infinity;
    if (value == null) continue;
    const x = plot.valToPos(plot.data[0][i], "x", true);
    const y = plot.valToPos(value, "y", true);
    if (plot.data[0].length < 500 || x - before > 3 * devicePixelRatio) path.moveTo(x - 0.01, y);
    path.lineTo(x, y);
    before = x;
  }
  return { stroke: path, fill: null, clip: null };
}

const dashes = (pixels) => [pixels * devicePixelRatio, pixels * devicePixelRatio];

const KINDS = {
  dots: (colour, dense) => ({
    stroke: colour + "cc",
    width: dense ? 2.5 : 4.5,
    cap: "round",
    paths: dots,
  }),
  line: (colour) => ({ stroke: colour, width: 2 }),
  dashed: (colour) => ({ stroke: colour, width: 2, dash: dashes(8) }),
  outline: (colour) => ({ stroke: colour, width: 1, dash: dashes(3) }),
  model: (colour) => ({ stroke: colour + "99", width: 1 }),
  edge: (colour) => ({ stroke: colour + "70", width: 1 }),
  steps: (colour) => ({
    stroke: colour,
    width: 2,
    fill: colour + "22",
    paths: uPlot.paths.stepped({ align: 1 }),
  }),
};

/** The least and greatest of some values with a margin; `least` is the narrowest span to show. */
export function extent(values, least = 0) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value != null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  const margin =
    Math.max(0.07 * (high - low), (least - (high - low)) / 2) || Math.abs(high) / 20 || 1;
  return [low - margin, high + margin];
}

export class Chart {
  canvas = element("div", { className: "canvas", tabIndex: 0 });
  legend = element("div", { className: "legend" });
  placeholder = element("p", { className: "placeholder" });
  plot = null;
  shape = "";
  picture = null;

  constructor(box, placeholder) {
    this.placeholder.append(placeholder);
    this.canvas.setAttribute("role", "img");
    box.classList.add("chart");
    box.append(this.legend, this.canvas, this.placeholder);
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(this.canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.shape = "";
      if (this.picture) this.draw(this.picture);
    });
    this.canvas.addEventListener("keydown", (event) => this.step(event));
    this.canvas.addEventListener("pointerdown", (event) => this.drag(event));
    this.canvas.addEventListener("blur", () => this.plot?.setCursor({ left: -10, top: -10 }));
  }

  /**
   * Draws {title, x: {label, unit, range}, y: {range, log}, data, series}. A series is {label, kind,
   * colour, read}: `read(i)` gives its text at a point. Two edges in succession enclose a band.
   * What lies outside an optional `window` of x is dimmed, and `onDrag` takes a dragged one.
   */
  draw(picture) {
    this.picture = picture;
    const empty = !picture.data.slice(1).some((column) => column.some((value) => value != null));
    const dense = picture.data[0].length >= 500;
    const shape = JSON.stringify([empty, dense, picture.x.label, picture.series]);
    if (shape !== this.shape) {
      this.shape = shape;
      this.plot?.destroy();
      this.plot = empty ? null : new uPlot(this.options(dense), picture.data, this.canvas);
    } else {
      this.plot?.setData(picture.data);
    }
    this.placeholder.hidden = !empty;
    this.canvas.classList.toggle("draggable", Boolean(picture.onDrag));
    this.canvas.setAttribute("aria-label", `${picture.title}. Arrow keys read its values.`);
    this.describe();
  }

  size() {
    return { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
  }

  options(dense) {
    const { x, y, series } = this.picture;
    const axis = {
      font: FONT,
      stroke: colourOf("--quiet"),
      grid: { stroke: colourOf("--grid"), width: 1 },
      ticks: { show: false },
      incrs: Array.from({ length: 81 }, (_, k) =>
        Number(`${[1, 2, 5][k % 3]}e${Math.floor(k / 3) - 14}`),
      ),
      values: (plot, values, index, space, spacing) => ticks(values, spacing),
    };
    const logarithmic = {
      filter: (plot, values) => values,
      splits: (plot, index, low, high) =>
        Array.from({ length: 12 }, (_, k) => Number(`1e${k - 6}`)).filter(
          (at) => at >= low && at <= high,
        ),
      values: (plot, values) => values.map((value) => significant(value, 1)),
    };
    const edges = series.flatMap((one, i) => (one.kind === "edge" ? [i + 1] : []));
    return {
      ...this.size(),
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, points: { show: false } },
      hooks: { setCursor: [() => this.describe()], draw: [(plot) => this.dim(plot)] },
      scales: {
        x: { time: false, range: () => this.picture.x.range },
        y: { distr: y.log ? 3 : 1, range: () => this.picture.y.range },
      },
      axes: [
        { ...axis, size: 22, space: 56, label: x.label, labelFont: FONT, labelSize: 18 },
        {
          ...axis,
          size: axisWidth,
          space: (plot, index, low, high, height) => Math.min(30, height / 5.6),
          ...(y.log ? logarithmic : {}),
        },
      ],
      series: [
        {},
        ...series.map((one) => ({
          points: { show: false },
          pxAlign: 0,
          ...KINDS[one.kind](colourOf(one.colour), dense),
        })),
      ],
      bands: edges
        .filter((_, k) => k % 2 === 0)
        .map((upper) => ({
          series: [upper, upper + 1],
          fill: colourOf(series[upper - 1].colour) + BAND_OPACITY,
        })),
    };
  }

  dim(plot) {
    if (!this.picture.window) return;
    const { left, top, width, height } = plot.bbox;
    const [from, to] = this.picture.window.map((at) =>
      Math.max(left, Math.min(left + width, plot.valToPos(at, "x", true))),
    );
    plot.ctx.save();
    plot.ctx.fillStyle = colourOf("--quiet") + BAND_OPACITY;
    plot.ctx.fillRect(left, top, from - left, height);
    plot.ctx.fillRect(to, top, left + width - to, height);
    plot.ctx.restore();
  }

  /** By pointer events, since uPlot's own dragging knows no finger. */
  drag(down) {
    if (!this.picture?.onDrag || !this.plot || down.button !== 0) return;
    const valueAt = ({ clientX }) => {
      const { left, width } = this.plot.over.getBoundingClientRect();
      return this.plot.posToVal(Math.max(0, Math.min(width, clientX - left)), "x");
    };
    const first = valueAt(down);
    this.canvas.setPointerCapture(down.pointerId);
    this.canvas.onpointermove = (move) => {
      if (Math.abs(move.clientX - down.clientX) < LEAST_DRAG_PIXELS) return;
      this.picture.onDrag?.([first, valueAt(move)].sort((a, b) => a - b));
    };
    this.canvas.onlostpointercapture = () => (this.canvas.onpointermove = null);
  }

  describe() {
    const { x, data, series } = this.picture;
    const at = this.plot?.cursor.idx ?? data[0].length;
    const reading = (text) => (text ? [element("b", {}, text)] : []);
    const entries = series
      .filter((one) => this.plot && one.label)
      .map((one) =>
        span(
          "",
          swatch(one.colour, one.kind),
          one.label,
          ...reading(at < data[0].length && one.read?.(at)),
        ),
      );
    if (at < data[0].length)
      entries.push(span("", "at", ...reading(`${significant(data[0][at], 5)} ${x.unit}`)));
    fill(this.legend, ...entries);
  }

  step(event) {
    const xs = this.picture?.data[0] ?? [];
    const at = this.plot?.cursor.idx ?? xs.length;
    const stride = event.shiftKey ? Math.ceil(xs.length / 20) : 1;
    const next = { ArrowLeft: at - stride, ArrowRight: at + stride, Home: 0, End: xs.length }[
      event.key
    ];
    if (next === undefined || !this.plot) return;
    event.preventDefault();
    const left = this.plot.valToPos(xs[Math.max(0, Math.min(xs.length - 1, next))], "x");
    this.plot.setCursor({ left, top: 1 });
  }
}

/** As wide as the longest tick needs, and otherwise the same for all, so that the plots line up. */
function axisWidth(plot, labels) {
  return Math.max(52, 10 + 7.5 * Math.max(0, ...(labels ?? []).map((label) => label.length)));
}
