// Waveforms that zoom and pan down to the sample: a uPlot for each lane, all on one time axis.
"use strict";
(() => {
  const TRACES = ["measured", "model", "residual"];
  const FEWEST_SAMPLES = 12;
  const AXIS_HEIGHT = 44;
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name);
  const capital = (word) => word[0].toUpperCase() + word.slice(1);

  function add(parent, tag, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  // A page that is opened from a disk may not fetch a file, but may run it as a script.
  function load(file) {
    return new Promise((deliver, onerror) => add(document.head, "script", { deliver, onerror, src: file }));
  }

  // The inverse of Waveforms.java, which describes the packing.
  async function unpack({ data, frames, steps }) {
    const packed = await fetch("data:application/octet-stream;base64," + data);
    const inflated = packed.body.pipeThrough(new DecompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(inflated).arrayBuffer());
    return steps.map((step, trace) => {
      const samples = new Float32Array(frames);
      const low = 2 * frames * trace;
      let slope = 0;
      let count = 0;
      for (let i = 0; i < frames; i++) {
        const folded = bytes[low + i] | (bytes[low + frames + i] << 8);
        slope = (slope + ((folded >> 1) ^ -(folded & 1))) & 0xffff;
        count = ((count + slope) << 16) >> 16;
        samples[i] = count * step;
      }
      return samples;
    });
  }

  // Each pair of points is the lowest and the highest of a run of samples, so no peak is lost.
  function thinned(samples, first, end, run, gain) {
    const points = [];
    for (let start = first; start < end; start += run) {
      let lowest = start;
      let highest = start;
      for (let i = start + 1; i < Math.min(end, start + run); i++) {
        if (samples[i] < samples[lowest]) lowest = i;
        if (samples[i] > samples[highest]) highest = i;
      }
      points.push(gain * samples[Math.min(lowest, highest)]);
      if (run > 1) points.push(gain * samples[Math.max(lowest, highest)]);
    }
    return points;
  }

  class Scope {
    constructor(figure, sound, traces) {
      this.figure = figure;
      this.sound = sound;
      this.hidden = new Set();
      this.residualGain = 1;
      this.lanes = this.lanesOf(traces);
      this.addTools();
      this.readout = add(figure.firstElementChild, "output");
      const height = Number(figure.dataset.laneHeight);
      this.lanes.forEach((lane, k) => this.addPlot(lane, height, k === this.lanes.length - 1));
      this.showAttack();
      new ResizeObserver(() => this.resize()).observe(figure);
      matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.draw());
    }

    // One channel has room to show its residual apart.
    lanesOf(traces) {
      const lanes = [];
      for (let k = 0; k < traces.length; k += 2) {
        const [measured, model] = traces.slice(k, k + 2);
        const residual = measured.map((sample, i) => sample - model[i]);
        lanes.push({ name: `${this.figure.dataset.lane} ${k / 2 + 1}`, traces: { measured, model, residual } });
      }
      if (lanes.length > 1) return lanes;
      const { measured, model, residual } = lanes[0].traces;
      return [
        { name: "Take and model", traces: { measured, model } },
        { name: "Difference", traces: { residual } },
      ];
    }

    addTools() {
      const tools = add(this.figure.firstElementChild, "div", { className: "tools" });
      const button = (textContent, title, onclick) => add(tools, "button", { textContent, title, onclick });
      button("Whole", "Show all of it", () => this.show(0, this.sound.frames));
      button("Attack", "Show the first periods", () => this.showAttack());
      button("+", "Zoom in", () => this.zoom(0.4));
      button("−", "Zoom out", () => this.zoom(2.5));
      button("←", "Earlier", () => this.pan(-0.5));
      button("→", "Later", () => this.pan(0.5));
      for (const trace of TRACES) {
        const label = add(tools, "label", { style: `border-bottom: 3px solid var(--${trace})` });
        const onchange = (event) => {
          this.hidden[event.target.checked ? "delete" : "add"](trace);
          this.draw();
        };
        add(label, "input", { type: "checkbox", checked: true, onchange });
        label.append(capital(trace));
      }
      const gains = add(tools, "select", { title: "Magnify the residual" });
      [1, 10, 100].forEach((gain) => gains.add(new Option(`× ${gain}`, gain)));
      gains.onchange = () => {
        this.residualGain = Number(gains.value);
        this.draw();
      };
    }

    addPlot(lane, height, isLast) {
      const box = add(this.figure.firstElementChild, "div", { className: "lane" });
      lane.label = add(box, "span", { textContent: lane.name });
      const line = { stroke: () => colour("rule"), width: 1 };
      const axis = { stroke: () => colour("muted"), grid: line, ticks: { ...line, size: 4 } };
      const plain = (plot, ticks) => ticks.map((tick) => String(Number(tick.toPrecision(9))));
      const timeAxis = isLast
        ? { label: this.figure.dataset.time, size: AXIS_HEIGHT - 18, labelSize: 18, values: plain }
        : { size: 0, values: (plot, ticks) => ticks.map(() => "") };
      const series = Object.keys(lane.traces).map((trace) => ({
        stroke: () => colour(trace),
        width: trace === "measured" ? 2.5 : 1,
        points: { show: () => this.to - this.from < this.figure.clientWidth / 8, size: 5, fill: () => colour(trace) },
      }));
      const options = {
        width: box.clientWidth,
        height: height + (isLast ? AXIS_HEIGHT : 0),
        padding: [16, 24, 2, 0],
        legend: { show: false },
        scales: {
          x: { time: false, range: () => [this.millisecondsAt(this.from ?? 0), this.millisecondsAt(this.to ?? 1)] },
          y: { range: () => [-(this.limit ?? 1), this.limit ?? 1] },
        },
        axes: [{ ...axis, ...timeAxis, space: 80 }, { ...axis, size: 68, splits: () => this.levels(), values: plain }],
        series: [{}, ...series],
        cursor: {
          y: false,
          points: { show: false },
          drag: { setScale: false },
          sync: { key: this.figure.dataset.samples, filters: { pub: (type) => type === "mousemove" || type === "mouseleave" } },
          bind: { dblclick: () => () => this.show(0, this.sound.frames) },
        },
        hooks: { setCursor: [(plot) => this.read(lane, plot)], setSelect: [(plot) => this.zoomToSelection(plot)] },
      };
      lane.plot = new uPlot(options, [[], ...series.map(() => [])], box);
      lane.plot.over.addEventListener("wheel", (event) => this.turnWheel(event, lane.plot), { passive: false });
      box.addEventListener("mousedown", (event) => event.shiftKey && this.drag(event, lane.plot), true);
    }

    // Zero and a round level on each side of it, however low the lane is.
    levels() {
      const most = 0.9 * (this.limit ?? 1);
      const decade = 10 ** Math.floor(Math.log10(most));
      const level = decade * Math.floor(most / decade);
      return [-level, 0, level];
    }

    millisecondsAt(frame) {
      return 1000 * (frame / this.sound.rate_hz - this.sound.zero_seconds);
    }

    frameAt(left, plot) {
      return this.from + ((this.to - this.from) * left) / plot.over.clientWidth;
    }

    showAttack() {
      const { attack_from_seconds: from, attack_to_seconds: to, rate_hz: rate } = this.sound;
      this.show(from * rate, to * rate);
    }

    zoom(factor, centre = (this.from + this.to) / 2) {
      const allowed = Math.max(factor, FEWEST_SAMPLES / (this.to - this.from));
      this.show(centre + (this.from - centre) * allowed, centre + (this.to - centre) * allowed);
    }

    pan(share) {
      const frames = share * (this.to - this.from);
      this.show(this.from + frames, this.to + frames);
    }

    zoomToSelection(plot) {
      const { left, width } = plot.select;
      this.lanes.forEach((lane) => lane.plot.setSelect({ width: 0, height: 0 }, false));
      if (width > 3) this.show(this.frameAt(left, plot), this.frameAt(left + width, plot));
    }

    // The wheel alone scrolls the page. A pinch arrives as a wheel with Ctrl.
    turnWheel(event, plot) {
      if (event.ctrlKey || event.metaKey) {
        this.zoom(Math.exp(Math.max(-1, Math.min(1, event.deltaY / 200))), this.frameAt(event.offsetX, plot));
      } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        this.pan((event.deltaX || event.deltaY) / plot.over.clientWidth);
      } else {
        return;
      }
      event.preventDefault();
    }

    drag(start, plot) {
      start.stopPropagation();
      start.preventDefault();
      let last = start.clientX;
      const move = (event) => {
        this.pan((last - event.clientX) / plot.over.clientWidth);
        last = event.clientX;
      };
      addEventListener("mousemove", move);
      addEventListener("mouseup", () => removeEventListener("mousemove", move), { once: true });
    }

    show(from, to) {
      const last = this.sound.frames - 1;
      const length = Math.min(last, Math.max(FEWEST_SAMPLES, to - from));
      this.from = Math.max(0, Math.min(last - length, from));
      this.to = this.from + length;
      this.draw();
    }

    resize() {
      for (const { plot } of this.lanes) plot.setSize({ width: this.figure.clientWidth, height: plot.height });
      this.draw();
    }

    draw() {
      const first = Math.floor(this.from);
      const end = Math.min(this.sound.frames, Math.ceil(this.to) + 1);
      const perPixel = (end - first) / Math.max(100, this.figure.clientWidth);
      const run = perPixel < 3 ? 1 : Math.floor(perPixel);
      const curves = this.lanes.map((lane) =>
        Object.entries(lane.traces).map(([trace, samples]) =>
          this.hidden.has(trace) ? [] : thinned(samples, first, end, run, trace === "residual" ? this.residualGain : 1),
        ),
      );
      const count = Math.max(...curves.flat().map((points) => points.length));
      const times = Array.from({ length: count }, (_, k) => this.millisecondsAt(first + (run > 1 ? (k * run) / 2 : k)));
      this.limit = 1.08 * curves.flat(2).reduce((peak, value) => Math.max(peak, Math.abs(value)), 1e-9);
      this.lanes.forEach((lane, k) => {
        lane.plot.setData([times, ...curves[k].map((points) => (points.length ? points : times.map(() => null)))]);
      });
      this.tellView();
    }

    tellView() {
      const [from, to] = [this.from, this.to].map((frame) => this.millisecondsAt(frame).toFixed(2));
      this.view = `${from} to ${to} ms, ${Math.round(this.to - this.from)} samples.`;
      this.readout.textContent = this.view;
    }

    // The readout is of the sample under the cursor, however the curve is thinned.
    read(lane, plot) {
      if (this.view === undefined) return;
      const inside = plot.cursor.left >= 0;
      const frame = Math.min(this.sound.frames - 1, Math.round(this.frameAt(plot.cursor.left, plot)));
      const values = () => Object.entries(lane.traces).map(([trace, samples]) => `${trace} ${samples[frame].toPrecision(4)}`);
      lane.label.textContent = inside ? `${lane.name}: ${values().join(", ")}` : lane.name;
      this.readout.textContent = this.view + (inside ? ` Sample ${frame} is at ${this.millisecondsAt(frame).toFixed(3)} ms.` : "");
    }
  }

  async function open(figure) {
    try {
      const sound = await load(figure.dataset.samples);
      const traces = await unpack(sound);
      figure.firstElementChild.replaceChildren();
      new Scope(figure, sound, traces);
    } catch (failure) {
      figure.firstElementChild.textContent = `${figure.dataset.samples} cannot be shown. Keep the report's folders beside this page.`;
      console.error(failure);
    }
  }

  // Samples are read only as their place comes into view, so a page of many takes opens at once.
  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting) {
          watcher.unobserve(target);
          open(target);
        }
      }
    },
    { rootMargin: "300px" },
  );
  document.querySelectorAll("figure.scope").forEach((figure) => watcher.observe(figure));
})();
