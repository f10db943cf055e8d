// Replaces the page by a list of its faults and its visible text.
addEventListener("load", () => {
  const faults = [];
  const name = (e) => e.tagName + " " + (e.alt || e.textContent).trim().slice(0, 40);
  const all = (selector) => [...document.querySelectorAll(selector)];

  const known = /^(MAIN|H[123]|P|DIV|TABLE|TBODY|TR|TH|TD|FIGURE|FIGCAPTION|IMG)$/;
  for (const e of all("body *")) {
    if (!known.test(e.tagName)) faults.push("unexpected " + name(e));
  }
  for (const e of all("[src], [href]")) {
    if (!(e.src || e.href).startsWith("data:")) faults.push("not self-contained: " + name(e));
  }
  for (const entry of performance.getEntriesByType("resource")) faults.push("fetched " + entry.name);

  for (const image of all("img")) {
    if (!image.alt) faults.push("an image has no alt text");
    if (!image.naturalWidth) {
      faults.push("does not decode: " + name(image));
      continue;
    }
    const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const pixels = (x, y, w, h) => new Uint32Array(canvas.getImageData(x, y, w, h).data.buffer);
    const [w, h] = [image.naturalWidth, image.naturalHeight];
    if (new Set(pixels(0, 0, w, h)).size < 10) faults.push("blank: " + name(image));
    const rim = [pixels(0, 0, 1, h), pixels(w - 1, 0, 1, h), pixels(0, 0, w, 1), pixels(0, h - 1, w, 1)];
    if (rim.some((side) => side.some((pixel) => pixel !== 0xffffffff))) {
      faults.push("drawn over its edge: " + name(image));
    }
  }

  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push("the page scrolls sideways");
  const leaves = all("h1, h2, h3, p, th, td, img, figcaption");
  const boxes = leaves.map((e) => e.getBoundingClientRect());
  boxes.forEach((a, i) => {
    if (leaves[i].scrollWidth > leaves[i].clientWidth + 1) faults.push("overflows: " + name(leaves[i]));
    boxes.slice(0, i).forEach((b, j) => {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 1 && down > 1) faults.push(name(leaves[i]) + " overlaps " + name(leaves[j]));
    });
  });

  const seen = { faults, text: document.body.innerText, images: all("img").map((e) => e.alt) };
  root.textContent = "SEEN:" + encodeURIComponent(JSON.stringify(seen)) + ":SEEN";
});
