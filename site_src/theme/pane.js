// A drawing in its scrolling window.
storygen.Pane = class {
  constructor(element) {
    this.element = element;
    this.name = element.dataset.objective ?? element.dataset.figure;
    this.onItsOwn = this.name === "dates"; // the others scroll together, and the address holds where
    const { anchors, sections } = storygen.figures[this.name];
    this.window = element.querySelector(".window");
    this.viewport = element.querySelector(".viewport");
    this.sheet = element.querySelector(".sheet");
    this.body = element.querySelector(".body");
    this.axis = element.querySelector(".axis");
    this.width = this.body.viewBox.baseVal.width;
    this.height = this.body.viewBox.baseVal.height;
    this.axisHeight = this.axis?.viewBox.baseVal.height ?? 0;
    this.anchors = [0, ...anchors, this.width];
    this.sections = sections;
    this.zoom = 1;

    this.parts = [...this.body.querySelectorAll("[data-line], [data-mark], [data-area], [data-scene]")];
    this.lineElements = [];
    for (const line of this.body.querySelectorAll(".line")) this.lineElements[line.dataset.line] = line;
    this.paths = storygen.lines.map(({ index }) => {
      const stroke = this.lineElements[index]?.querySelector("[data-character]");
      return stroke ? new storygen.LinePath(stroke.getAttribute("d"), this.offsetOf(stroke)) : new storygen.LinePath("");
    });
  }

  // How far the groups around an element move it.
  offsetOf(part) {
    const offset = { x: 0, y: 0 };
    for (let node = part; node.localName !== "svg"; node = node.parentNode) {
      for (const { matrix } of node.hasAttribute("transform") ? node.transform.baseVal : []) {
        offset.x += matrix.e;
        offset.y += matrix.f;
      }
    }
    return offset;
  }

  // Layers, with fractions, are the measure of x that all objectives and the cut share.
  xOfLayer(layer) {
    const index = storygen.clamp(Math.floor(layer), 0, this.anchors.length - 2);
    return this.anchors[index] + (layer - index) * (this.anchors[index + 1] - this.anchors[index]);
  }

  layerOfX(x) {
    const index = storygen.clamp(storygen.lastAtMost(this.anchors, x), 0, this.anchors.length - 2);
    return index + (x - this.anchors[index]) / (this.anchors[index + 1] - this.anchors[index] || 1);
  }

  fullHeight(zoom) {
    return Math.ceil((this.axisHeight + this.height) * zoom + (this.axis ? 6 : 0));
  }

  // The width is set directly: a changed CSS variable would restyle every element of the drawing.
  resize(zoom, height) {
    this.zoom = zoom;
    this.sheet.style.width = `${Math.floor(this.width * zoom)}px`;
    this.viewport.style.height = `${height}px`;
    const scrollbar = this.viewport.offsetHeight - this.viewport.clientHeight;
    if (scrollbar) this.viewport.style.height = `${height + scrollbar}px`;
  }

  // How the drawing lies in the window: (x, y) shows at (left + x * zoom, top + y * zoom).
  frame() {
    const { clientWidth: width, clientHeight: height, scrollLeft, scrollTop } = this.viewport;
    const head = this.axis ? this.axisHeight * this.zoom + 6 : 0;
    const left = Math.max(0, (width - this.width * this.zoom) / 2) - scrollLeft;
    return { width, height, head, left, top: head - scrollTop, zoom: this.zoom };
  }

  pointAt(clientX, clientY) {
    const box = this.body.getBoundingClientRect();
    return { x: (clientX - box.left) / this.zoom, y: (clientY - box.top) / this.zoom };
  }

  centre() {
    const { width, height, head, left, top, zoom } = this.frame();
    return { x: (width / 2 - left) / zoom, y: ((height + head) / 2 - top) / zoom };
  }

  // The lines that pass x, from top to bottom.
  linesAt(x) {
    return this.paths
      .map((path, index) => ({ index, y: path.yAt(x) }))
      .filter(({ index, y }) => !Number.isNaN(y) && storygen.passesFilter(index))
      .sort((a, b) => a.y - b.y);
  }

  lineNearest({ x, y }, reach = Infinity) {
    const near = this.linesAt(x).filter((line) => Math.abs(line.y - y) <= reach);
    return near.sort((a, b) => Math.abs(a.y - y) - Math.abs(b.y - y))[0]?.index ?? null;
  }

  // A scene without a meeting has its mark on the axis alone.
  markElement(index) {
    if (!this.markElements) {
      const all = [...this.parts, ...(this.axis?.querySelectorAll("[data-mark]") ?? [])].reverse();
      this.markElements = new Map(all.filter((part) => part.dataset.mark).map((part) => [Number(part.dataset.mark), part]));
    }
    return this.markElements.get(index);
  }

  markBox(index) {
    const part = this.markElement(index);
    if (!part) return null;
    const [box, offset] = [part.getBBox(), this.offsetOf(part)];
    return { x: box.x + offset.x, y: box.y + offset.y, width: box.width, height: box.height };
  }

  // Pairs of a scroll position and the x that stands for it: the middle of the window, which gives way to
  // its edges near the ends. So drawings of different widths agree in the middle and reach their ends together.
  landmarks() {
    const { scrollWidth, clientWidth } = this.viewport;
    const range = scrollWidth - clientWidth;
    const ramp = Math.min(clientWidth / 2, range / 2);
    const middle = (scroll) => [scroll, ((scroll + clientWidth / 2) / scrollWidth) * this.width];
    return [[0, 0], middle(ramp), middle(range - ramp), [range, this.width]];
  }

  // The view as the state holds it.
  view() {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = this.viewport;
    const view = {};
    if (scrollWidth > clientWidth) view.at = this.layerOfX(storygen.interpolate(this.landmarks(), scrollLeft)) || null;
    if (scrollHeight > clientHeight) view.down = scrollTop / (scrollHeight - clientHeight);
    return view;
  }

  showView({ at, down }) {
    const { viewport } = this;
    viewport.scrollLeft = storygen.interpolate(this.landmarks().map((pair) => pair.reverse()), this.xOfLayer(at ?? 0));
    if (down === null) this.centreOn({ y: this.middleOfLines() });
    else viewport.scrollTop = down * (viewport.scrollHeight - viewport.clientHeight);
    this.settled = this.position();
  }

  middleOfLines() {
    const { width, left, zoom } = this.frame();
    const ys = [0.25, 0.5, 0.75, 1].flatMap((share) => this.linesAt((width * share - left) / zoom).map((line) => line.y));
    return ys.sort((a, b) => a - b)[ys.length >> 1] ?? 0;
  }

  position() {
    return `${this.viewport.scrollLeft} ${this.viewport.scrollTop}`;
  }

  centreOn({ x, y }, behavior = "instant") {
    const centre = this.centre();
    const [left, top] = [(x ?? centre.x) - centre.x, (y ?? centre.y) - centre.y].map((way) => way * this.zoom);
    this.viewport.scrollBy({ left, top, behavior });
  }
};
