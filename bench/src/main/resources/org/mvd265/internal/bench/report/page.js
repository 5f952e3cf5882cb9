"use strict";

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
const SHAPES = ["circle", "rect", "triangle", "rectRot"];

function add(parent, tag, text = "", className = "") {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    element.className = className;
    return element;
}

function addSection(row, title, note = "") {
    const section = add(document.getElementById(row), "section");
    add(section, "h2", title);
    if (note) {
        add(section, "p", note);
    }
    return section;
}

function addChart(section, type, data, options) {
    const canvas = add(add(section, "div", "", "chart"), "canvas");
    const legend = {position: "bottom", labels: {usePointStyle: true, boxHeight: 8}};
    new Chart(canvas, {type, data, options: {animation: false, maintainAspectRatio: false, plugins: {legend}, ...options}});
    canvas.dataset.drawn = "true";
    return canvas;
}

function axis(text, more = {}) {
    return {title: {display: true, text}, ...more};
}

function styled(dataset, index) {
    const colour = COLOURS[index % COLOURS.length];
    return {...dataset, borderColor: colour, backgroundColor: colour, pointStyle: SHAPES[index % SHAPES.length]};
}

function showPlot(plot) {
    const datasets = plot.series.map(
        (series, i) => styled({...series, showLine: true, borderWidth: 2, pointRadius: series.data.length > 1 ? 4 : 7}, i));
    const scales = {x: axis(plot.x, {type: "logarithmic", ticks: {maxRotation: 0}}), y: axis(plot.y, {grace: "5%"})};
    addChart(addSection("plots", plot.title), "scatter", {datasets}, {scales});
}

function showSheet(sheet) {
    const table = add(addSection("sheets", sheet.title, sheet.note), "table");
    const addRow = (cells, tag) => {
        const row = add(table, "tr");
        cells.forEach((cell, column) => add(row, tag, cell, column < sheet.textColumns ? "" : "figure"));
    };
    if (sheet.headings.some(Boolean)) {
        addRow(sheet.headings, "th");
    }
    sheet.rows.forEach(cells => addRow(cells, "td"));
}

function showStages(encodes) {
    const stages = [...new Set(encodes.flatMap(encode => Object.keys(encode.stageSeconds)))];
    const data = {
        labels: encodes.map(encode => `${encode.settings}, ${encode.backend}`),
        datasets: stages.map((label, i) => styled({label, data: encodes.map(encode => encode.stageSeconds[label])}, i)),
    };
    const scales = {x: axis("seconds, summed over threads", {stacked: true}), y: {stacked: true}};
    const canvas = addChart(addSection("stages", "Time per stage"), "bar", data, {indexAxis: "y", scales});
    canvas.parentNode.style.height = `${110 + 26 * encodes.length}px`;
}

function showMap(map) {
    const image = add(addSection("maps", map.caption, "Coding units: intra red, inter green, skipped white."), "img");
    image.alt = map.caption;
    image.src = `data:image/png;base64,${map.png}`;
}

function show(report) {
    document.getElementById("subject").textContent = report.subject;
    report.sheets.forEach(showSheet);
    report.maps.forEach(showMap);
    report.plots.forEach(showPlot);
    if (report.encodes.length > 0) {
        showStages(report.encodes);
    }
}

