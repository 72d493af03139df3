// The report's explorer. Text from the data reaches the page only as text nodes, or as paint on the chart's canvas.
(async () => {
  "use strict";
  const MOST_CHOICES = 12;
  const TRUTH = "true figure";
  const INK = "#1d2430";
  // The series that marks the point that is picked.
  const RING = { id: "picked", type: "scatter", silent: true, z: 3, symbolSize: 18, itemStyle: { color: "transparent", borderColor: INK, borderWidth: 2.5, opacity: 1 } };

  const markCutTables = () =>
    document.querySelectorAll(".scroll").forEach(box => box.classList.toggle("cut", box.scrollWidth > box.clientWidth + 1));
  addEventListener("toggle", markCutTables, true);
  addEventListener("load", markCutTables);
  addEventListener("resize", markCutTables);

  const app = document.getElementById("explorer-app");
  const bytes = Uint8Array.from(atob(app.dataset.packed), letter => letter.charCodeAt(0));
  const data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  const places = data.queues.flatMap((names, system) => names.map(queue => ({ system, queue })));

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const select = (id, options) => element("select", { id }, ...options.map(text => element("option", {}, String(text))));
  const labelled = (text, ...controls) => element("label", {}, text + " ", ...controls);
  const isNumeric = key => typeof data.keys[key][0] === "number";
  const valuesOf = key => [...new Set(data.keys[key])].sort(isNumeric(key) ? (a, b) => a - b : undefined);

  /** An error in millionths, with the digits that the report's tables give it. */
  function percent(millionths) {
    const size = Math.abs(millionths);
    const digits = size < 1e10 ? (Math.round(size / 100) / 100).toFixed(2) : size < 1e19 ? (size / 1e4).toFixed(0) : (size / 1e4).toExponential(2);
    return (millionths <= -50 ? "-" : "") + digits + "%";
  }

  /** A list for a key with few values, and otherwise a range. */
  function filterOn(key) {
    const values = valuesOf(key);
    if (!isNumeric(key) || values.length <= MOST_CHOICES) {
      const choice = select("filter-" + key, ["all", ...values]);
      // The paper's tables are about its main grid, so pooling has to be asked for.
      choice.selectedIndex = key === "grid" ? 1 + values.indexOf("the main grid") : 0;
      return {
        key,
        control: labelled(key, choice),
        admits: system => choice.selectedIndex === 0 || data.keys[key][system] === values[choice.selectedIndex - 1],
      };
    }
    const [from, to] = [values[0], values.at(-1)].map(end =>
      element("input", { type: "number", step: "any", placeholder: end.toPrecision(3) }));
    return {
      key,
      control: labelled(key, from, " to ", to),
      admits: system => !(data.keys[key][system] < from.valueAsNumber || data.keys[key][system] > to.valueAsNumber),
    };
  }

  const measure = select("measure", Object.keys(data.measures));
  const against = select("against", Object.keys(data.keys));
  against.value = "load";
  const showing = select("showing", ["error", TRUTH]);
  const methods = element("div", { className: "controls", id: "methods" });
  const filters = Object.keys(data.keys).map(filterOn);
  const canvas = element("div", { id: "explorer-chart", tabIndex: 0, ariaLabel: "The chart. Arrow keys pick a point." });
  const summary = element("p", { className: "note", id: "summary" });
  const ranking = element("table", { id: "ranking" });
  const model = element("pre", { id: "model", ariaLive: "polite" });
  // The points in view from the largest, and the one that is picked.
  let points = [];
  let picked;
  app.replaceChildren(
    element("div", { className: "controls" }, labelled("Show the", showing), labelled("of the", measure), labelled("against", against)),
    methods,
    element("details", { open: innerWidth > 600 },
      element("summary", {}, "Filters"),
      element("div", { className: "controls" }, ...filters.map(filter => filter.control))),
    canvas, model, summary, element("div", { className: "scroll ranked" }, ranking));
  const chart = echarts.init(canvas);

  // JSON is YAML already. This only spreads it over lines, as the model files have it.
  function yaml(json) {
    if (!json) return "# This model is too long to show here. It is in run.json.";
    const field = ([key, value]) => `${key}: ${JSON.stringify(value, null, 1).replace(/\n */g, " ")}`;
    const { queues, ...rest } = JSON.parse(json);
    return ["queues:", ...queues.map(queue => "  - " + Object.entries(queue).map(field).join("\n    ")), ...Object.entries(rest).map(field)].join("\n");
  }

  function listMethods() {
    const all = data.measures[measure.value].methods;
    const anyShown = all.some(method => method.shown);
    methods.replaceChildren(...all.map(method => element("label", {},
      element("input", { type: "checkbox", checked: method.shown || !anyShown, value: method.name }),
      element("span", { style: "color:" + method.colour }, " \u25CF "),
      method.name)));
    if (all.length === 0) {
      showing.value = TRUTH;
    }
  }

  function curves() {
    const figures = data.measures[measure.value];
    if (showing.value === TRUTH) {
      return [{ name: measure.value, colour: INK, values: figures.truths, unit: 1 }];
    }
    const boxes = methods.querySelectorAll("input");
    return figures.methods
      .map(method => ({ name: method.name, colour: method.colour, values: method.errors, unit: 1e4 }))
      .filter((_, place) => boxes[place].checked);
  }

  function draw() {
    const key = against.value;
    const values = valuesOf(key);
    // On a grid, points would hide each other, so each value gets a band and each method a strip of it.
    const banded = !isNumeric(key) || values.length <= MOST_CHOICES;
    const band = new Map(values.map((value, place) => [value, place]));
    const admitted = data.labels.map((_, system) => filters.every(filter => filter.admits(system)));
    const shown = curves();
    const series = shown.map((curve, strip) => ({
      name: curve.name,
      type: "scatter",
      color: curve.colour,
      symbolSize: places.length > 2000 ? 5 : 9,
      itemStyle: { opacity: 0.55 },
      progressive: 0,
      progressiveThreshold: Infinity,
      data: places.flatMap(({ system }, place) => {
        const x = data.keys[key][system];
        const within = (strip + 0.1 + 0.8 * (place * 0.618034 % 1)) / shown.length - 0.5;
        return admitted[system] && Number.isFinite(curve.values[place])
          ? [[banded ? band.get(x) + 0.8 * within : x, curve.values[place] / curve.unit, place]] : [];
      }),
    }));
    const bands = { min: -1, max: values.length, interval: 1, axisLabel: { formatter: place => String(values[place] ?? ""), hideOverlap: true } };
    chart.dispatchAction({ type: "hideTip" });
    chart.setOption({
      animation: false,
      // On a layer of its own, a point under the pointer would outlast a change of the filters.
      hoverLayerThreshold: Infinity,
      grid: { left: 8, right: 16, top: 36, bottom: 32, containLabel: true },
      xAxis: { name: key, nameLocation: "middle", nameGap: 28, axisLine: { onZero: false }, ...(banded ? bands : { scale: true }) },
      yAxis: { name: showing.value === TRUTH ? measure.value : "error (%)", nameTextStyle: { align: "left" }, axisLine: { onZero: false } },
      tooltip: {
        className: "tooltip",
        confine: true,
        transitionDuration: 0,
        formatter: ({ seriesName, value }) => element("div", {}, describe(seriesName, value)),
      },
      series: [...series, RING],
    }, true);
    methods.style.display = showing.value === TRUTH ? "none" : "";
    points = series.flatMap(({ name, data: values }, seriesIndex) => values.map((value, dataIndex) => ({ name, value, seriesIndex, dataIndex })))
      .sort((a, b) => Math.abs(b.value[1]) - Math.abs(a.value[1]));
    canvas.dataset.empty = points.length > 0 ? "" : shown.length > 0 ? whyEmpty(admitted) : "Tick a method.";
    const grids = new Set(data.keys.grid?.filter((_, system) => admitted[system]));
    summary.textContent = `${admitted.filter(Boolean).length} systems` + (grids.size > 0 ? `, from ${[...grids].join(" and ")}.` : ".");
    rank(admitted);
    pick(points.find(point => point.name === picked?.name && point.value[2] === picked.value[2]));
  }

  /** The filter on the grid is set from the start, so it is the one that a reader overlooks. */
  function whyEmpty(admitted) {
    if (admitted.includes(true)) {
      return "These systems have no such figure.";
    }
    const others = filters.filter(filter => filter.key !== "grid");
    const grids = new Set(data.keys.grid?.filter((_, system) => others.every(filter => filter.admits(system))));
    return grids.size === 0
      ? "No system passes these filters."
      : `Such systems are only in ${[...grids].join(" and ")}. Set the filter "grid" to "all" to see them.`;
  }

  /** All methods, ticked or not. One that leaves out a wait gets no rank. */
  function rank(admitted) {
    const figures = data.measures[measure.value];
    const due = figures.counted.filter((counts, place) => counts && admitted[places[place].system]).length;
    const scores = figures.methods.map(({ name, errors }) => {
      const sizes = errors.filter((error, place) => admitted[places[place].system] && Number.isFinite(error)).map(Math.abs);
      // Cutting off took half a millionth from each error on average, unless that was 0.
      const total = sizes.reduce((sum, size) => sum + (size > 0 ? size + 0.5 : 0), 0);
      return { name, waits: sizes.length, mean: total / sizes.length, worst: sizes.reduce((a, b) => Math.max(a, b), 0) };
    }).filter(score => score.waits > 0).sort((a, b) => b.waits - a.waits || a.mean - b.mean);
    const row = (tag, ...cells) => element("tr", {}, ...cells.map((cell, column) => element(tag, { className: column === 1 ? "text" : "" }, String(cell))));
    ranking.replaceChildren(...scores.length === 0 ? [] : [
      row("th", "rank", "method", "waits", "mean error", "worst"),
      ...scores.map(({ name, waits, mean, worst }, place) =>
        waits === due ? row("td", place + 1, name, waits, percent(mean), percent(worst)) : row("td", "-", name, waits, "", ""))]);
  }

  function describe(name, [, figure, place]) {
    const { system, queue } = places[place];
    const error = showing.value === TRUTH ? "" : `, and ${name} errs by ${percent(Math.round(figure * 1e4))}`;
    return `Case ${data.labels[system]}, queue ${queue}:\nthe ${measure.value} is ${data.measures[measure.value].truths[place]}${error}.`;
  }

  function pick(point) {
    if (point || picked) {
      chart.setOption({ series: [{ id: RING.id, data: point ? [point.value] : [] }] });
    }
    picked = point;
    model.textContent = !point ? "" : describe(point.name, point.value).replace(/^/gm, "# ") + "\n" + yaml(data.models[places[point.value[2]].system]);
  }

  function show(point) {
    pick(point);
    chart.dispatchAction({ type: "showTip", seriesIndex: point.seriesIndex, dataIndex: point.dataIndex });
    model.scrollIntoView({ block: "nearest" });
  }

  // The chart's own click is lost if drawing many points delays the end of a tap, so the browser's click picks the point that was pressed.
  let pressed;
  canvas.addEventListener("pointerdown", () => { pressed = undefined; }, true);
  chart.on("mousedown", ({ seriesIndex, dataIndex }) => {
    pressed = points.find(point => point.seriesIndex === seriesIndex && point.dataIndex === dataIndex);
  });
  canvas.addEventListener("click", () => {
    if (pressed) {
      show(pressed);
    }
  });
  canvas.addEventListener("keydown", event => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    if (step && points.length > 0) {
      event.preventDefault();
      show(points[Math.min(points.length - 1, Math.max(0, points.indexOf(picked) + step))]);
    }
  });
  measure.addEventListener("change", listMethods);
  app.addEventListener("change", draw);
  addEventListener("resize", () => chart.resize());
  listMethods();
  draw();
})();
