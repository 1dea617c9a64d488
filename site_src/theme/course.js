// A line's y as a function of x, read back from the path that draw/toolkit/geometry.py wrote.
storygen.LinePath = class {
  constructor(outline, offset) {
    this.pieces = [];
    this.starts = []; // where the line enters or returns
    let x = 0;
    let y = 0;
    for (const [, command, text] of outline.matchAll(/([MHa])([^MHa]*)/g)) {
      const values = text.match(/-?[\d.]+/g).map(Number);
      if (command === "M") {
        [x, y] = [values[0] + offset.x, values[1] + offset.y];
        this.starts.push({ x, y });
        continue;
      }
      const [rx, ry, , , sweep, dx, dy] = command === "a" ? values : [0, 0, 0, 0, 0, values[0] + offset.x - x, 0];
      // Of a bend's two arcs, the first is level at its start and the second at its end.
      this.pieces.push({ x, y, dx, dy, rx, ry, levelFirst: dy > 0 === (sweep === 1) });
      x += dx;
      y += dy;
    }
    this.end = x;
  }

  // NaN where the line is not.
  yAt(x) {
    const piece = this.pieces[storygen.lastAtMost(this.pieces, x, (each) => each.x)];
    if (!piece || x > piece.x + piece.dx + 0.01) return NaN;
    if (!piece.dy || !piece.rx) return piece.y;
    const run = piece.levelFirst ? x - piece.x : piece.x + piece.dx - x;
    const sag = Math.sign(piece.dy) * piece.ry * (1 - Math.sqrt(Math.max(0, 1 - (run / piece.rx) ** 2)));
    return piece.levelFirst ? piece.y + sag : piece.y + piece.dy - sag;
  }

  // The point of the line that is nearest to x.
  pointNear(x) {
    const y = this.yAt(x);
    if (!Number.isNaN(y)) return { x, y };
    return this.starts.find((start) => start.x > x) ?? { x: this.end, y: this.yAt(this.end) };
  }
};
