"use strict";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

async function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// A reel is each pixel's group, then for each frame the colour of each group.
async function loadReel(figure, frames) {
  const image = figure.querySelector("img");
  const [bytes] = await Promise.all([inflate(figure.dataset.reel), image.decode()]);
  const canvas = element("canvas", {width: image.naturalWidth, height: image.naturalHeight});
  const context = canvas.getContext("2d");
  const picture = context.createImageData(canvas.width, canvas.height);
  const pixels = new Uint32Array(picture.data.buffer);
  const groups = (bytes.length - pixels.length) / 3 / frames;
  const palette = new Uint8Array(4 * groups).fill(255);
  const colours = new Uint32Array(palette.buffer);
  image.after(canvas);
  return frame => {
    for (let group = 0, at = pixels.length + 3 * groups * frame; group < groups; group++, at += 3)
      palette.set(bytes.subarray(at, at + 3), 4 * group);
    for (let i = 0; i < pixels.length; i++)
      pixels[i] = colours[bytes[i]];
    context.putImageData(picture, 0, 0);
    canvas.hidden = frame === frames - 1;
  };
}

function addPlayer(card, figure) {
  const last = figure.dataset.frames - 1, frameTime = Number(figure.dataset.frameMs);
  const cursor = card.querySelector(".cursor");
  const button = element("button", {}, "Play");
  const slider = element("input", {type: "range", max: last, value: last, ariaLabel: "Time"});
  const clock = element("output", {});
  let reel, origin = null; // when frame 0 was due, while it plays

  function showTime(frame) {
    slider.value = frame;
    clock.value = (frame * frameTime / 1000).toFixed(2) + " s";
    cursor.setAttribute("transform", `translate(${cursor.dataset.span * frame / last})`);
    cursor.style.visibility = "visible";
  }
  async function show(frame) {
    showTime(frame);
    (await (reel ??= loadReel(figure, last + 1)))(frame);
  }
  function stop() {
    origin = null;
    button.textContent = "Play";
  }
  function tick() {
    if (origin === null)
      return;
    const frame = Math.min(Math.floor((performance.now() - origin) / frameTime), last);
    show(frame);
    if (frame < last && card.offsetParent)
      requestAnimationFrame(tick);
    else
      stop();
  }
  button.onclick = () => {
    if (origin !== null)
      return stop();
    origin = performance.now() - slider.value % last * frameTime;
    button.textContent = "Pause";
    tick();
  };
  slider.oninput = () => {
    stop();
    show(Number(slider.value));
  };
  showTime(last);
  figure.append(element("div", {className: "controls"}, button, slider, clock));
}

const cards = [...document.querySelectorAll(".card")];
const thumbs = cards.map(card => element(
  "button", {onclick: () => choose(card)},
  element("img", {src: card.querySelector("img").src, alt: ""}), card.dataset.caption));
const thumbRow = element("div", {className: "thumbs"}, ...thumbs);

function choose(chosen) {
  cards.forEach((card, index) => {
    card.classList.toggle("closed", card !== chosen);
    thumbs[index].setAttribute("aria-pressed", card === chosen);
  });
  const figure = chosen.querySelector("figure[data-reel]");
  if (figure && !figure.querySelector(".controls"))
    addPlayer(chosen, figure);
}

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target)
    return;
  if (cards.includes(target))
    choose(target);
  target.closest("details")?.setAttribute("open", "");
  target.scrollIntoView();
}

for (const glass of document.querySelectorAll(".glass:not(.small)"))
  glass.onclick = () => glass.closest(".card").classList.toggle("enlarged");
if (cards.length > 1)
  document.querySelector("#refreshes h2").after(thumbRow);
// Programs often end by clearing the panel, which is not what a reader came to see.
const first = cards.findLast(card => !card.classList.contains("blank")) ?? cards.at(-1);
choose(first);
addEventListener("load", () => {
  thumbRow.scrollLeft = thumbs[cards.indexOf(first)].offsetLeft - thumbRow.clientWidth / 2;
});
addEventListener("hashchange", reveal);
reveal();
